// The searches, the catalogue, roles, near misses and the history correction, in a real browser.
import { expect, test } from "vitest";
import {
  choose,
  click,
  downloaded,
  outdated,
  plotSource,
  select,
  type,
  useWorkbench,
} from "./browser-page.js";

const { open } = useWorkbench();

test("after a swap the right design is called pinned, and after Unpin none is", async () => {
  const page = await open("#base=hairer-wanner4&constantError=1&pin.base=hairer-wanner4");
  const pinnedRows = async () => {
    const { text } = await downloaded(page, "#convergence button:text('CSV')");
    return text.split("\n").filter((row) => row.includes("Pinned"));
  };
  const before = await pinnedRows();
  await click(page, "#swap");
  expect(await pinnedRows()).not.toEqual(before);
  await click(page, "#swap");
  expect(await pinnedRows()).toEqual(before);
  await click(page, "#swap");
  await click(page, "#unpin");
  expect(await pinnedRows()).toEqual([]);
});

test("the catalogue finds a GARK method, and a search does not bind the next base", async () => {
  const page = await open("#base=rk4");
  await choose(page, "sdigark3b");
  expect(await page.innerText("#title")).toMatch(/^SDIGARK3b/);
  await page.click("#optimize");
  await page.fill("#search-count", "5");
  await page.fill("#search-largest", "3");
  await click(page, "#search");
  expect([await page.inputValue("#require"), await page.isVisible("#member")]).toEqual(["", true]);
  await choose(page, "rk4");
  expect([await page.isVisible("#member"), await outdated(page)]).toEqual([false, 0]);
});

test("a base is designed, Undo takes it back, and a long search ends early", async () => {
  const page = await open("#base=rk4");
  const fill = (option, text) => page.fill(`#designer [data-option=${option}]`, text);
  await page.click("[aria-controls=designer]");
  await page.selectOption("[data-option=stability]", "L");
  await click(page, "#designer .primary");
  expect(await page.innerText("#title")).toMatch(/order 3 for SDIRK3 with 3 stages/);
  expect(await page.innerText("#designer .found")).toMatch(/alexander3[^]*Checked/);
  await click(page, "#undo");
  expect(await page.innerText("#title")).toMatch(/^GARK4/);

  await page.selectOption("[data-option=kind]", "esdirk");
  await fill("stages", "7");
  await fill("order", "5");
  await fill("stageOrder", "2");
  await page.check("[data-option=stifflyAccurate]");
  await page.click("#designer .primary");
  await page.waitForSelector("#designer .status:has-text('Starts so far')");
  await click(page, "#designer .primary:text('Cancel')");
  expect(await page.innerText("#designer .message")).toMatch(/cancelled/);
  expect(await page.innerText("#title")).toMatch(/^GARK4/);

  await page.click("#designer .primary");
  await page.waitForSelector("#designer .status:has-text('the best is')");
  await click(page, "#designer .enough");
  expect(await page.innerText("#designer .found")).toMatch(/The search was interrupted/);
});

test("arrays without roles are listed, and the offered roles can be taken or changed", async () => {
  const tableau = "p = [0 0; 1 0]; q = [1 1]; r = [0 1]; u = [0 0; 1/2 0]; v = [1/2 1/2];";
  const page = await open(`#${new URLSearchParams({ tableau })}`);
  expect(await page.innerText("#arrays")).toMatch(/p: 2 by 2, line 1\s+q: 2 entries/);
  await click(page, "#arrays button");
  expect(await page.inputValue("#map")).toMatch(/^A=p/);
  await type(page, "#map", "A=p, b=s");
  expect(await page.innerText("#map-error")).toMatch(/no array named "s"/);
  await type(page, "#map", "A=p, b=q/2");
  expect(await page.innerText("#title")).toMatch(/order 2/);
  expect(await page.innerText("#command")).toContain("--map 'A=p, b=q/2'");
  expect(await page.isVisible("#arrays")).toBe(false);
});

test("a Rosenbrock method shows its own arrays, and runs with the correction", async () => {
  const page = await open("#base=rodas4&history=auto&topic=summary");
  expect(await page.innerText("#topic")).toMatch(/C, row 6/);
  expect(await page.innerText("#convergence")).toMatch(/RODAS4 with history: order 4 is reached/);
});

test("one click accepts a near miss", async () => {
  const tableau = "g = 1-sqrt(2)/2; A = [g 0; 408/577 g]; b = [408/577 g];";
  const page = await open(`#${new URLSearchParams({ tableau })}`);
  await click(page, "#nearMiss button");
  expect(await page.innerText("#title")).toMatch(/order 2/);
  expect(await page.isVisible("#nearMiss")).toBe(false);
});

test("the history correction has its degree, its region and its export", async () => {
  const page = await open("#base=hairer-wanner4&history=auto", {
    viewport: { width: 400, height: 800 },
  });
  expect(await page.innerText("#history")).toMatch(/Stability angle\s+84.3 degrees/);
  await select(page, "history", "3");
  expect(await plotSource(page, "#history")).toContain("History 3");
  expect(await page.innerText("#command")).toMatch(/--history 3$/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
  await select(page, "history", "7");
  expect(await page.innerText("#history .message")).toMatch(/degree/);
});

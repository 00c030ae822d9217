// The main paths through the workbench, in a real browser.
import { expect, test } from "vitest";
import { exact, exportFormats, exportMethod, loadMethod } from "../../src/index.js";
import {
  clipboard,
  companionEntries,
  downloaded,
  outdated,
  select,
  plotSource,
  type,
  useWorkbench,
} from "./browser-page.js";
import { settled } from "./browser-support.js";

const { open } = useWorkbench();

async function expectCompanion(page, name) {
  const { A, b, c } = loadMethod(name).companion;
  const shown = (await companionEntries(page)).map((text) => `${exact(text)}`);
  expect(shown).toEqual([c, ...A, b].flat().map(String));
}

test("opens on a worked example, with its verdicts and every plot", async () => {
  const page = await open();
  await expectCompanion(page, "sdigark3a");
  expect(await page.innerText("#verdicts")).toMatch(/Verified exactly[^]*Confirmed by integration/);
  expect(await page.innerText("#convergence")).toMatch(/SDIRK3: order reduction/);
  expect(await plotSource(page, "#picture")).toContain("−0.7637");
  expect(await outdated(page)).toBe(0);
  expect(
    await page.evaluate(() =>
      document.fonts.ready.then((fonts) => [...fonts].some(({ status }) => status === "loaded")),
    ),
  ).toBe(true);
  const seen = new Set();
  for (const choice of ["work", "stiffness", "stability", "coefficients"]) {
    await select(page, choice === "work" ? "study" : "picture", choice);
    const card = choice === "work" ? "#convergence" : "#picture";
    await page.$eval(`${card} img`, (image) => image.decode());
    seen.add(await page.getAttribute(`${card} img`, "alt"));
  }
  expect(seen.size).toBe(4);
  expect((await downloaded(page, "#convergence button:text('CSV')")).text).toMatch(
    /^method,role,steps/,
  );
});

test("a node that is dragged snaps to a simple fraction", async () => {
  const page = await open("#base=sdirk2&nodes=0,1/4,1");
  const [zero, quarter, one] = await page.$$eval(".node", (nodes) =>
    nodes.map((node) => node.getBoundingClientRect()).map(({ x, y }) => ({ x: x + 14, y: y + 14 })),
  );
  await page.mouse.move(quarter.x, quarter.y);
  await page.mouse.down();
  await page.mouse.move((zero.x + one.x) / 2 + 5, quarter.y + 30, { steps: 12 });
  await page.mouse.up();
  await settled(page);
  expect(await page.inputValue("#nodes")).toBe("0, 1/2, 1");
  await expectCompanion(page, "sdigark2");
  await page.mouse.dblclick(2 * zero.x - one.x, zero.y);
  expect(await page.inputValue("#nodes")).toBe("-1, 0, 1/2, 1");
});

test("a design can be made by keyboard alone", async () => {
  const page = await open("#base=rk4&nodes=-2,-1,0,1");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  const tabTo = async (selector) => {
    for (let tabs = 0; !(await page.$(`${selector}:focus`)); tabs++) {
      expect(tabs).toBeLessThan(30);
      await press("Tab");
    }
  };
  await tabTo("#base");
  await press(..."sdirk2", "Enter");
  await tabTo(".node");
  await press("Delete", "PageUp", ...Array(5).fill("ArrowLeft"));
  expect(await page.inputValue("#nodes")).toBe("5/4, 0, 1");
  await press("ArrowLeft", "Shift+ArrowLeft");
  expect(await page.inputValue("#nodes")).toBe("8/11, 0, 1");
  expect(await page.innerText("#title")).toMatch(/order 2 for SDIRK2/);
});

test.each([
  "\\begin{array}{c|cccc} 0 \\\\ 1/2 & 1/2 \\\\ 1/2 & 0 & 1/2 \\\\ 1 & 0 & 0 & 1 \\\\ \\hline & \\frac16 & \\frac13 & \\frac13 & \\frac16 \\end{array}",
  "A = [0 0 0 0; 1/2 0 0 0; 0 1/2 0 0; 0 0 1 0];\nb = [1/6 1/3 1/3 1/6];",
])("a pasted tableau gives GARK4 (%#)", async (text) => {
  const page = await open("#base=sdirk2");
  await page.check("[name=pasted][value='1']");
  await type(page, "#tableau", text);
  await expectCompanion(page, "gark4");
  expect(await downloaded(page, "#save-paste")).toEqual({ name: "pasted.txt", text });
});

test("a pinned design is compared, and travels in the link", async () => {
  const page = await open("#base=sdirk3");
  await page.click("#pin");
  await page.check("#constantError");
  await settled(page);
  await page.click("#share");
  const link = await clipboard(page);
  await page.waitForURL(link);
  const other = await open(new URL(link).hash);
  await expectCompanion(other, "sdigark3b");
  expect(await other.locator("#comparison table:first-child [scope=col]").allInnerTexts()).toEqual([
    "SDIRK3",
    "SDIGARK3b",
    "Pinned: SDIGARK3a",
  ]);
  expect(await plotSource(other, "#convergence")).toContain("Pinned: SDIGARK3a");
  await other.click("#swap");
  await other.click("#unpin");
  await settled(other);
  await expectCompanion(other, "sdigark3a");
  expect(await other.innerText("main")).not.toContain("SDIGARK3b");
});

test("Back returns from an example to one's own design", async () => {
  const page = await open("#base=sdirk2");
  await type(page, "#nodes", "0, 1/3, 1");
  await page.selectOption("#examples", "GARK4: an explicit base");
  await page.waitForURL(/base=rk4/);
  await page.goBack();
  await expect.poll(() => page.inputValue("#nodes"), { timeout: 30_000 }).toBe("0, 1/3, 1");
});

test("every format can be copied and downloaded", async () => {
  const page = await open();
  for (const format of exportFormats) {
    await page.selectOption("#format", format);
    await settled(page);
    const { text } = await downloaded(page, "#download");
    await page.click("#copy");
    expect(await clipboard(page)).toBe(text);
    expect(text.trim()).toBe(exportMethod(loadMethod("sdigark3a"), format).trim());
    expect(await page.innerText("#command")).toMatch(
      new RegExp(`^gark derive sdirk3 .*--format ${format}$`),
    );
  }
});

test("follows the dark theme, and fits a narrow window", async () => {
  const page = await open("#base=rk4&pin.base=sdirk3", {
    colorScheme: "dark",
    viewport: { width: 340, height: 700 },
  });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(340);
  const paper = () => page.$eval(".card", (card) => getComputedStyle(card).backgroundColor);
  expect(await paper()).toBe("rgb(20, 24, 29)");
  expect(await plotSource(page, "#picture")).toContain("#14181d");
  await page.click("#theme");
  await settled(page);
  expect(await paper()).toBe("rgb(255, 255, 255)");
  expect(await plotSource(page, "#picture")).not.toContain("#14181d");
});

// Nodes, undo, the optimiser and the layout of large methods, in a real browser.
import { expect, test } from "vitest";
import { choose, click, companionEntries, type, useWorkbench } from "./browser-page.js";

const { open } = useWorkbench();

test("nodes follow the base and the conditions until edited, and one click mends too few", async () => {
  const page = await open();
  await click(page, "#constantError");
  expect(await page.inputValue("#nodes")).toBe("-3, -2, -1, 0, 1");
  expect(await page.innerText("#title")).toMatch(/SDIGARK3b.*order 3/);
  await click(page, "#constantError");
  await type(page, "#nodes", "0 1/3 2/3 1");
  expect(await page.isVisible("#shortage")).toBe(false);
  await choose(page, "dormand-prince5");
  expect(await page.inputValue("#nodes")).toBe("0 1/3 2/3 1");
  expect(await page.innerText("#shortage")).toMatch(/cost order.*order 3.*allows 5/);
  await click(page, "#shortage button:text('automatic')");
  expect(await page.innerText("#title")).toMatch(/order 5/);
  expect(await page.isVisible("#shortage")).toBe(false);
  await choose(page, "sdirk2");
  expect(await page.inputValue("#nodes")).toBe("-1, 0, 1");
});

test("undo and redo go by whole edits, and a drag is one", async () => {
  const page = await open("#base=sdirk2");
  const nodes = () => page.inputValue("#nodes");
  expect(await page.isDisabled("#undo")).toBe(true);
  await type(page, "#nodes", "0, 1/4, 1");
  const { x, y } = await page.locator(".node").nth(1).boundingBox();
  await page.mouse.move(x + 14, y + 14);
  await page.mouse.down();
  await page.mouse.move(x + 200, y + 14, { steps: 6 });
  await page.mouse.up();
  const dragged = await nodes();
  expect(dragged).not.toBe("0, 1/4, 1");
  await page.keyboard.press("Control+z");
  expect(await nodes()).toBe("0, 1/4, 1");
  await click(page, "#undo");
  expect([await nodes(), await page.isDisabled("#undo")]).toEqual(["-1, 0, 1", true]);
  await page.keyboard.press("Control+Shift+z");
  await click(page, "#redo");
  expect([await nodes(), await page.isDisabled("#redo")]).toEqual([dragged, true]);
});

test("the optimiser's result becomes the design, and a long search can be cancelled", async () => {
  const page = await open();
  await page.click("#optimize");
  await page.check("#search-cusp");
  await click(page, "#search");
  expect(await page.innerText("#found")).toMatch(/found.*none/);
  expect(await page.inputValue("#nodes")).not.toBe("-2, -1, 0, 1");
  expect(await page.innerText("#verdicts")).not.toContain("cusp");
  await click(page, "#undo");
  expect(await page.innerText("#verdicts")).toContain("cusp");

  await choose(page, "verner9");
  const before = await page.inputValue("#nodes");
  await page.click("#search");
  await page.waitForSelector("#optimizer progress[value]");
  await click(page, "#search:text('Cancel')");
  expect(await page.innerText("#optimizer .message")).toMatch(/cancelled/);
  expect(await page.inputValue("#nodes")).toBe(before);
});

test.each([
  ["verner9", 1440],
  ["verner9", 400],
  ["radau-iia5", 400],
])("no entry of the companion of %s is hidden at %i pixels", async (base, width) => {
  const page = await open(`#base=${base}`, { viewport: { width, height: 800 } });
  expect((await companionEntries(page)).length).toBeGreaterThan(20);
  const hidden = await page.$$eval("#entries .scroll, #comparison .result", (boxes) =>
    boxes.filter((x) => x.scrollWidth > x.clientWidth + 1 || x.scrollHeight > x.clientHeight + 1),
  );
  expect(hidden).toEqual([]);
  const last = await page.locator("#comparison [scope=col]").last().boundingBox();
  expect(last.x + last.width).toBeLessThan(width);
  await page.click("#entries summary");
  await page.waitForSelector("#entries td.base");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});

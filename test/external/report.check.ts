import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../src/design/derive.js";
import { htmlReport } from "../../src/report/html/index.js";
import { scratch } from "../cli/run.js";

let browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
afterAll(() => browser.close());

/** A4 less the margins, in pixels. */
const PRINTED_WIDTH = 680;

const methods = {
  ...Object.fromEntries(
    [
      "sdigark3b",
      "dirk3-wso3",
      "dormand-prince5",
      "gauss6",
      "crouzeix4",
      "dop853",
      "verner9",
      "ark436l2sa-esdirk",
      "rodas4",
    ].map((id) => [id, () => loadMethod(id)]),
  ),
  "free nodes": () => deriveCompanion(loadMethod("sdirk3"), { nodes: "0,p,q,1" }),
};

it.each(Object.keys(methods))(
  "the report on %s works offline, and fits paper and phones",
  async (name) => {
    const file = join(scratch(), "page.html");
    writeFileSync(file, await htmlReport(methods[name]()));
    const page = await browser.newPage({ offline: true, viewport: { width: 360, height: 800 } });
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on(
      "request",
      (request) => /^data:|page\.html$/.test(request.url()) || complaints.push(request.url()),
    );
    await page.goto(pathToFileURL(file).href);
    const fonts = await page.evaluate(async () =>
      [...(await document.fonts.ready)]
        .filter(({ status }) => status === "loaded")
        .map(({ family }) => family),
    );
    expect(fonts).toEqual(expect.arrayContaining(["KaTeX_Main", "KaTeX_Math"]));
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    expect(await width()).toBe(360);
    const firstPlot = await page.locator("figure").first().boundingBox();
    expect(firstPlot.y).toBeLessThan(2000);
    // No plot is scaled down so far that its labels are lost.
    const scales = await page.$$eval(".plot svg", (all) =>
      all.map((svg) => svg.getBoundingClientRect().width / svg.getAttribute("width")),
    );
    expect(Math.min(...scales.filter(Boolean))).toBeGreaterThan(0.68);

    // Nothing can scroll on paper, so whatever is too wide widens the page.
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: PRINTED_WIDTH, height: 1000 });
    expect(await width()).toBe(PRINTED_WIDTH);
    expect(await page.locator("table:not(:visible)").count()).toBe(0);
    expect(complaints).toEqual([]);
    await page.close();
  },
);

// One `gark ui` and one browser for a file of checks. The page must be built: `npm run build`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { command } from "../cli/run.js";
import { launchBrowser, settled } from "./browser-support.js";

export function useWorkbench() {
  const bench = { url: "", open };
  let browser, server;

  beforeAll(async () => {
    server = spawn(process.execPath, [command, "ui", "--port", "0"]);
    const [printed] = await Promise.race([once(server.stdout, "data"), server.stderr.toArray()]);
    bench.url = `${printed}`.trim();
    expect(bench.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    browser = await launchBrowser();
  });

  afterAll(async () => {
    server.kill();
    await browser?.close();
  });

  /** A fresh page. Its test fails on any error, breach of the policy or outside request. */
  async function open(fragment = "", { url = bench.url, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const faults = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(`${error.error()}`));
    context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    context.setDefaultTimeout(90_000);
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url + fragment);
    await settled(page);
    return page;
  }

  return bench;
}

/** The expressions of the companion's block of the tableau, row by row. */
export const companionEntries = (page) =>
  page.$$eval("#entries td.companion > span", (cells) => cells.map(({ title }) => title));

export async function plotSource(page, card) {
  const source = await page.getAttribute(`${card} img`, "src");
  return decodeURIComponent(source.slice(source.indexOf(",") + 1));
}

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export const outdated = (page) => page.locator('.result[data-current="false"]').count();

export async function type(page, field, text) {
  await page.fill(field, text);
  await settled(page);
}

export async function click(page, selector) {
  await page.click(selector);
  await settled(page);
}

export async function choose(page, base) {
  await page.fill("#base", base);
  await page.keyboard.press("Enter");
  await settled(page);
}

export async function downloaded(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

/** Makes a choice of the view, in a list or among buttons. */
export async function select(page, name, value) {
  if (await page.$(`select[name=${name}]`)) await page.selectOption(`[name=${name}]`, value);
  else await page.check(`[name=${name}][value=${value}]`);
  await settled(page);
}

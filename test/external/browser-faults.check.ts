// The workbench under mistakes, long computations and other hosting.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { gark } from "../cli/run.js";
import { outdated, plotSource, type, useWorkbench } from "./browser-page.js";
import { settled } from "./browser-support.js";

const bench = useWorkbench();
const { open } = bench;

test("an error stands beside its field, the input is kept, and old results are marked", async () => {
  const page = await open();
  for (const [field, text, message] of [
    ["#nodes", "0, 1/2, 1/2", /must be distinct/],
    ["#order", "4", /no companion of order 4/],
    ["#require", "b2[1]^2 = 0", /not linear/],
    ["#tolerance", "small", /not a number/],
    ["#digits", "0", /from 1 to/],
  ]) {
    const before = field === "#nodes" ? "" : await page.inputValue(field);
    await type(page, field, text);
    expect(await page.innerText(`${field}-error`)).toMatch(message);
    expect(await page.inputValue(field)).toBe(text);
    expect(await page.getAttribute("#entries", "data-current")).toBe(`${field === "#digits"}`);
    expect(await page.isDisabled("#download")).toBe(true);
    await type(page, field, before);
    expect(await page.locator(".error:visible, .message:visible").count()).toBe(0);
    expect(await outdated(page)).toBe(0);
  }
});

test("a damaged link gives a message", async () => {
  const page = await open("#check=abc&base=sdirk2&nodes=0,1/2");
  expect(await page.innerText("#damage")).toMatch(/cut short or changed/);
  expect(await page.inputValue("#nodes")).toBe("0,1/2");
  await page.evaluate(() => (location.hash = "%E0%A4%A"));
  await page.waitForSelector("#damage :text('names no base method')");
});

test("markup in a link or a paste stays text", async () => {
  const name = '<img src=x id="alien">\\href{x}{y}';
  const tableau = JSON.stringify({ name, A: [["1/2"]], b: [1] });
  const page = await open(
    `#${new URLSearchParams({ tableau, name, "pin.base": name, [name]: "1" })}`,
  );
  for (const place of ["#title", "#comparison", "#pinned", "#damage"]) {
    expect(await page.innerText(place), place).toContain("<img src=x");
  }
  expect(await plotSource(page, "#convergence")).not.toContain("<img");
  await type(page, "#nodes", name);
  expect(await page.locator("#alien, a").count()).toBe(0);
});

test("a long derivation can be cancelled, resumed and overtaken", async () => {
  const page = await open("#base=dormand-prince5");
  // A dense base of 64 stages with unrelated denominators takes minutes.
  const indices = [...Array(64).keys()];
  const entry = (k) => `${((k * 7919) % 97) + 1}/${((k * 104729) % 89) + 101}`;
  const A = indices.map((i) => indices.map((j) => entry(64 * i * i + j * j + i * j)));
  await page.check("[name=pasted][value='1']");
  await page.fill("#tableau", JSON.stringify({ A, b: indices.map(() => "1/64") }));
  await page.click("#status button:text('Cancel')");
  expect(await page.innerText("#status")).toMatch(/Cancelled/);
  expect(await page.getAttribute("#entries", "data-current")).toBe("false");
  await page.click("#status button:text('Resume')");
  await page.waitForSelector("#status :text('Deriving')");
  await type(page, "#tableau", "A = [1/2]; b = [1];");
  expect(await page.innerText("#title")).toMatch(/order 2/);
  expect(await outdated(page)).toBe(0);
});

test("a long study shows its progress, and Escape stops it", async () => {
  const page = await open("#base=radau-ia3");
  await page.selectOption("[name=problem]", "heat-sink");
  await page.waitForSelector("#status :text('step')");
  await page.keyboard.press("Escape");
  await settled(page);
  expect(await page.getAttribute("#convergence figure", "data-current")).toBe("false");
  expect(await page.getAttribute("#entries", "data-current")).toBe("true");
  // What was not stopped still works, and does not start the study again.
  await page.selectOption("#format", "python");
  await settled(page);
  expect(await page.isEnabled("#copy")).toBe(true);
  expect(await page.getAttribute("#convergence figure", "data-current")).toBe("false");
});

test("huge formulas are cut short, and a free node has no plot", async () => {
  const page = await open("#base=dormand-prince5&nodes=p,q,r,s,t,u");
  expect(await page.innerText("#entries")).toMatch(/cut short/);
  expect(await page.locator("#entries *").count()).toBeLessThan(10_000);
  expect(await page.innerText("#convergence .message")).toMatch(/give p, q, r, s, t, u a value/);
  await type(page, "#set", "p=-4, q=-3, r=-2, s=-1, t=0, u=1");
  expect(await plotSource(page, "#convergence")).toContain("Dormand");
});

test("the page runs from a folder of a plain server", async () => {
  const folder = gark(["ui", "--folder"]).stdout.trim();
  const types = {
    "": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  const server = createServer(async ({ url }, response) => {
    const name = url.split("/").at(-1);
    response.setHeader("Content-Type", types[extname(name)] ?? "font/woff2");
    response.end(await readFile(join(folder, name || "index.html")));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const page = await open("", { url: `http://127.0.0.1:${server.address().port}/some/folder/` });
  expect(await plotSource(page, "#convergence")).toContain("SDIGARK3a");
  expect(await page.getAttribute("meta[http-equiv]", "content")).toMatch(/^default-src 'none'/);
});

test("gark ui refuses a port that is in use", () => {
  const { status, stderr } = gark(["ui", "--port", new URL(bench.url).port]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: port \d+ is in use/);
});

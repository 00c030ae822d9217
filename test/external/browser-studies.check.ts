// Problems, topics and solver formats in the workbench, in a real browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { exportMethod, loadMethod } from "../../src/index.js";
import { CHOICES } from "../../src/web/state.js";
import { root } from "../cli/run.js";
import { downloaded, outdated, plotSource, select, type, useWorkbench } from "./browser-page.js";
import { settled } from "./browser-support.js";

const { open } = useWorkbench();

test("λ and the steps change the study, and a wrong one is marked", async () => {
  const page = await open("#base=sdirk3&lambda=-1");
  expect(await page.innerText("#convergence")).toMatch(/SDIRK3: order 3 is reached/);
  await type(page, "#lambda", "-1e4");
  expect(await page.innerText("#convergence")).toMatch(/SDIRK3: order reduction/);
  await type(page, "#lambda", "stiff");
  expect(await page.innerText("#lambda-error")).toMatch(/not a number/);
  await type(page, "#lambda", "");
  await type(page, "#steps", "7, 21");
  expect((await downloaded(page, "#convergence button:text('CSV')")).text).toMatch(/,7,[^]*,21,/);
});

test("the user's own problem is typed, or opened with its files", async () => {
  const page = await open("#base=sdirk3&problem=own");
  expect(await page.innerText("#convergence")).toMatch(/SDIGARK3a: order 3 is reached/);
  await type(page, "#ownProblem", '{ "L": [[-1]], "y0": [1] }');
  expect(await page.innerText("#ownProblem-error")).toMatch(/"span" is missing/);

  const file = (name) => ({
    name,
    mimeType: "text/plain",
    buffer: readFileSync(join(root, "examples", name)),
  });
  const large = {
    name: "large.json",
    mimeType: "text/plain",
    buffer: Buffer.alloc(2_000_001, " "),
  };
  await page.setInputFiles("#files", [large]);
  await page.waitForSelector("#own .error:has-text('limit of 2000000 bytes')");
  const main = file("heat.json");
  main.buffer = Buffer.from(`${main.buffer}`.replace("heat-L.mtx", "heat-L.mtx.gz"));
  await page.setInputFiles("#files", [main]);
  await page.waitForSelector("#ownProblem-error:has-text('not among the open files')");
  const packed = { ...file("heat-L.mtx"), name: "heat-L.mtx.gz" };
  await page.setInputFiles("#files", [
    { ...packed, buffer: gzipSync(packed.buffer) },
    ...["heat-left.mtx", "heat-right.mtx", "heat-y0.mtx"].map(file),
  ]);
  await page.waitForSelector("#convergence figcaption:has-text('heated rod')");
  await settled(page);
  expect(await page.locator(".error:visible, .message:visible").count()).toBe(0);
});

test("every topic and picture is shown, within a narrow window", async () => {
  const page = await open("#base=hairer-wanner4", { viewport: { width: 400, height: 800 } });
  const seen = new Set();
  for (const topic of CHOICES.topic.slice(1)) {
    await select(page, "topic", topic);
    const text = await page.innerText("#details .result");
    expect(text, topic).not.toMatch(/undefined|\\[a-z]+|NaN/);
    seen.add(text);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
  }
  for (const picture of CHOICES.picture) {
    await select(page, "picture", picture);
    seen.add(await plotSource(page, "#picture"));
  }
  expect(seen.size).toBe(CHOICES.topic.length - 1 + CHOICES.picture.length);
  expect(await outdated(page)).toBe(0);
});

test("a solver's file is offered, and a base that it cannot run is refused", async () => {
  const page = await open();
  for (const [format, name] of [
    ["arkode", "gark.h"],
    ["petsc", "gark.h"],
    ["scipy", "gark_solver.py"],
  ]) {
    await page.selectOption("#format", format);
    await settled(page);
    const text = exportMethod(loadMethod("sdigark3a"), format);
    expect(await downloaded(page, "#download")).toEqual({ name, text });
  }
  await page.selectOption("#examples", "GARK Radau IA: a fully implicit base");
  await settled(page);
  expect(await page.innerText("#export .message")).toMatch(/fully implicit/);
  expect([await page.isDisabled("#download"), await page.innerText("#output")]).toEqual([true, ""]);
});

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { analyze, parseMethod } from "../../src/index.js";
import { command, gark } from "../cli/run.js";

// A whole family has the least error here, so the seed decides which member is found.
const wish = "design --stages 4 --order 2 --format json".split(" ");

test("the result depends on the seed, and not on the threads", () => {
  const run = (...flags) =>
    spawnSync(process.execPath, [command, ...wish, "--starts", "9", ...flags], { encoding: "utf8" })
      .stdout;
  const alone = run("--threads", "1");
  expect(analyze(parseMethod(alone))).toMatchObject({ stiffOrder: 2 });
  expect(run("--threads", "3")).toBe(alone);
  const other = JSON.parse(run("--threads", "1", "--seed", "2"));
  expect(other.base).not.toEqual(JSON.parse(alone).base);
});

test("an interrupt writes the best so far", async () => {
  const terminal =
    "data:text/javascript,Object.assign(process.stderr, { isTTY: true, columns: 80 })";
  const args = ["--import", terminal, command, ...wish, "--starts", "1000000", "--threads", "1"];
  const child = spawn(process.execPath, args, { env: { ...process.env, TERM: "xterm" } });
  const interrupt = (chunk) =>
    /best \d/.test(chunk) && child.stderr.off("data", interrupt) && child.kill("SIGINT");
  child.stderr.on("data", interrupt);
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  expect([status, JSON.parse(output).design.interrupted]).toEqual([0, true]);
});

test.each([
  ["--stages 5 --order 5", 1],
  ["--stages 2 --order 2 --max-entry 0.1 --starts 3 --threads 1", 1],
  ["--stages 2", 2],
  ["rk4 --order 4", 2],
])("design %s exits %i", (flags, status) => {
  expect(gark(["design", ...flags.split(" ")])).toMatchObject({ status, stdout: "" });
});

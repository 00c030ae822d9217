// Nothing is lost: inputs stay, and a write that fails or is interrupted leaves no stray file.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { causeOf } from "../../src/node/files.js";
import { command, scratch } from "./run.js";

const FILES = {
  "m.json": '{ "A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"] }',
  "m.py": "A = [[0, 0], [1, 0]]\nb = [0.5, 0.5]\n",
  "p.json": '{ "L": -1, "y0": 0, "span": [0, 1], "g": { "table": "g.csv" } }',
  "g.csv": "0,0\n1,1\n",
};

function run(line, nodeFlags = "") {
  const cwd = scratch();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  symlinkSync("p.json", join(cwd, "link.json"));
  const script = line.replace("gark", `exec "$0" ${nodeFlags} "$1"`);
  const result = spawnSync("sh", ["-c", script, process.execPath, command], {
    cwd,
    encoding: "utf8",
  });
  const names = readdirSync(cwd).filter((name) => name !== "link.json");
  const files = Object.fromEntries(names.map((x) => [x, readFileSync(join(cwd, x), "utf8")]));
  return { ...result, files };
}

it.each([
  "gark solve rk4 --problem p.json -o link.json",
  "gark validate rk4 --problem p.json --plot ./g.csv",
  "gark analyze m.json -o m.json",
  "gark analyze - -o m.json < m.json",
  "gark export m.py -o m.py",
])("%s is refused", (line) => {
  const { status, stderr, files } = run(line);
  expect([status, files]).toEqual([2, FILES]);
  expect(stderr).toMatch(/is an input, and the result would replace it/);
});

it("a tableau may replace the tableau that it came from", () => {
  expect(JSON.parse(run("gark derive m.json -o m.json").files["m.json"]).companion).toBeDefined();
});

it("an interrupt during a write leaves the whole file, and no other", () => {
  const interrupt =
    "import fs from 'fs'; import { syncBuiltinESMExports as sync } from 'module';" +
    "fs.fsyncSync = () => process.kill(process.pid, 'SIGINT'); sync()";
  const { signal, files } = run(
    "gark export rk4 -o new",
    `--import "data:text/javascript,${interrupt}"`,
  );
  expect([signal, files]).toEqual(["SIGINT", { ...FILES, new: expect.stringMatching(/^RK4/) }]);
});

it.each(["-o m.json", "> m.json"])("a file that grows too large is named in words (%s)", (to) => {
  const { status, stderr, files } = run(
    `ulimit -f 1; gark export gauss6 --format json --digits 99 ${to}`,
  );
  expect([status, Object.keys(files).length]).toEqual([2, 4]);
  expect(stderr).toMatch(/cannot write .*: it would pass the limit on a file's size/);
});

it("errors that have no code of their own in Node get words too", () => {
  const cause = (name, code) => causeOf({ code, errno: -constants.errno[name], message: "" });
  expect(cause("EDQUOT", "UNKNOWN")).toBe("the disk quota is used up");
  expect(cause("EMFILE", "EMFILE")).toBe("too many open files");
});

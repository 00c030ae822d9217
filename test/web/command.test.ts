import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFor, PASTED_FILE } from "../../src/web/command.js";
import { designOf } from "../../src/web/state.js";
import { exportTask } from "../../src/web/worker/tasks/export.js";
import { pack, unpack } from "../../src/web/worker/packing.js";
import { companionFor } from "../../src/web/worker/resolve.js";
import { command, scratch } from "../cli/run.js";

test.skipIf(process.platform === "win32").each([
  [{ base: "sdirk3", nodes: "-2, -1, 0, 1" }, "latex", ""],
  [{ base: "Radau IA 3", constantError: true, name: `it's $HOME "mine"; \`x\`` }, "python", ""],
  [
    { base: "sdirk2", nodes: "0, 1/3, sqrt(2)/2, 1", require: "-b2[1] = 0\n", family: true },
    "json",
    "",
  ],
  [{ base: "dirk3-wso3", order: "2", tolerance: "1e-8", stifflyAccurate: true }, "c", "12"],
  [{ base: "alexander3", embedded: true, dense: true, nodes: "0 1/3 2/3 1" }, "latex", "", true],
  [{ base: "hairer-wanner4" }, "arkode", ""],
  [{ pasted: true, tableau: "u = [0 1; 0 0]; v = [1 0];", map: "A=u:transposed, b=v" }, "csv", ""],
  [{ pasted: true, tableau: "A = [1/2]; b = [1];", nodes: "gauss" }, "text", ""],
])(
  "the command for %j writes what the page exports",
  async (fields, format, digits, stageForcing?) => {
    const writing = { format, digits, stageForcing };
    const [design, cwd] = [designOf(fields), scratch()];
    writeFileSync(join(cwd, PASTED_FILE), design.tableau);
    const script = `gark() { "$NODE" "$GARK" "$@"; }; ${commandFor(design, writing)}`;
    const env = { NODE: process.execPath, GARK: command };
    const printed = execFileSync("/bin/sh", ["-c", script], {
      cwd,
      env,
      encoding: "utf8",
      stdio: "pipe",
    });
    const derived = unpack(structuredClone(pack({ own: companionFor(design) })));
    let exported;
    await exportTask({ design, ...writing }, async ({ text }) => void (exported = text), derived);
    expect(printed).toBe(exported);
  },
);

// The heat-sink study beside the same study in SciPy. --large takes 650,000 unknowns, without SciPy.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { freemem, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Figures } from "./heat-sink/workbench.js";
import { bundled, findSciPy, ONE_THREAD, wanted } from "./peers.js";

const LARGE = 650_000;
const source = (name: string): string =>
  fileURLToPath(new URL(`heat-sink/${name}`, import.meta.url));

/** Each side runs in a process of its own, so that its time and peak memory are its own. */
function measure(command: string, args: string[]): Figures | undefined {
  // A child's peak starts from its parent's size, so a small shell stands between.
  const shell = process.platform === "win32" ? [] : ["sh", "-c", '"$@"; exit $?', "sh"];
  const [program, ...rest] = [...shell, command, ...args];
  const { status, stdout, stderr } = spawnSync(program, rest, {
    encoding: "utf8",
    env: ONE_THREAD,
  });
  if (status === 0) return JSON.parse(stdout);
  console.log(`${command} failed: ${stderr.trim().split("\n").at(-1)}`);
  return undefined;
}

function row({ entries, factor, again, step, study, memory }: Figures): Record<string, number> {
  const short = (x: number): number => Number(x.toPrecision(3));
  return {
    "entries of L (millions)": short(entries / 1e6),
    "factor (s)": short(factor),
    "again (s)": short(again),
    "step (ms)": short(1000 * step),
    ...(study && { "study (s)": short(study) }),
    "memory (MB)": short(memory / 1e6),
  };
}

function compare(ours: Figures, theirs: Figures): void {
  const [a, b] = [row(ours), row(theirs)];
  const ratio = Object.fromEntries(
    Object.keys(a).map((key) => [key, +(a[key] / b[key]).toFixed(2)]),
  );
  console.table({ workbench: a, SciPy: b, ratio });
  const gap = Math.max(...ours.errors!.map((error, i) => Math.abs(error / theirs.errors![i] - 1)));
  if (!(gap < 1e-3)) throw new Error(`the errors differ: ${ours.errors} and ${theirs.errors}`);
  console.log(`The errors of the two studies agree to ${gap.toExponential(0)}, relatively.\n`);
}

export async function run(): Promise<void> {
  const python = findSciPy();
  const large = process.argv.includes("--large");
  if (large && freemem() < 5e9) throw new Error("--large needs 5 GB of free memory");
  const folder = mkdtempSync(join(tmpdir(), "gark-heat-sink-"));
  try {
    const outfile = bundled(source("workbench.ts"), folder);
    for (const unknowns of large ? [LARGE] : wanted([6500, 65_000])) {
      const ours = measure(process.execPath, [outfile, `${unknowns}`, ...(large ? [] : [folder])]);
      if (!ours) throw new Error("the workbench's own run failed");
      console.log(`${ours.unknowns} unknowns, in processor time`);
      const theirs = python && !large && measure(python, [source("peer.py"), folder]);
      if (theirs) compare(ours, theirs);
      else console.table({ workbench: row(ours) });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

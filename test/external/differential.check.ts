// The reader against the languages themselves: it gives the numbers that a program computes, or refuses.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { numbers } from "../formats/read/support.js";
import { program } from "./differential/programs.js";

const COUNT = Number(process.env.PROGRAMS ?? 600);
const folder = mkdtempSync(join(tmpdir(), "gark-differential-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(folder, name), text);
const script = ({ definitions, body }) => `${definitions}\n${body}\n`;

/** Each prints a line for each program: the rows of A and then b, or nothing if the program fails. */
const runners = {
  python: {
    text: script,
    run(programs) {
      write("programs.json", JSON.stringify(programs.map(script)));
      const driver = `import json, numpy
for text in json.load(open("programs.json")):
    names = {}
    try:
        exec(text, names)
        print(*(repr(float(x)) for key in "Ab" for x in numpy.ravel(names[key])))
    except Exception:
        print()`;
      return run("/usr/bin/python3", "-W", "ignore", "-c", driver);
    },
  },
  c: {
    text: ({ definitions, body }) => `${definitions}\nvoid tableau(void) {\n${body}\n}\n`,
    run(programs) {
      const print = `for (int k = 0; k < 12; k++) printf("%.17g ", k < 9 ? A[k / 3][k % 3] : b[k - 9]);\nputs("");`;
      const functions = programs.map(
        ({ definitions, body }, k) => `${definitions}\nvoid run${k}(void) {\n${body}\n${print}\n}`,
      );
      const headers = ["math", "stdio", "string"].map((name) => `#include <${name}.h>`);
      const main = `int main(void) {${programs.map((_, k) => `run${k}();`).join("")}}`;
      write("programs.c", [...headers, ...functions, main].join("\n"));
      run("gcc", "-w", "programs.c", "-o", "programs", "-lm");
      return run("./programs");
    },
  },
  octave: {
    text: script,
    run(programs) {
      programs.forEach((one, k) => write(`program${k}.m`, `1;\n${script(one)}`));
      const print = `source(sprintf("program%d.m", k)); printf("%.17g ", A', b);`;
      const loop = `for k = 0:${programs.length - 1}, clear A b g; try, ${print} end, printf("\\n"); end`;
      return run("octave-cli", "--quiet", "--norc", "--eval", loop);
    },
  },
};

it.each(Object.keys(runners))("reads what %s computes, or refuses", (language) => {
  const programs = Array.from({ length: COUNT }, (_, seed) => program(language, seed));
  const lines = runners[language].run(programs).split("\n");
  const [wrong, outcomes] = [[], { read: 0, refused: 0 }];
  programs.forEach((one, k) => {
    const computed = lines[k].trim().split(" ").map(Number);
    if (computed.length !== 12 || !computed.every(Number.isFinite)) return;
    const text = runners[language].text(one);
    for (const map of [undefined, "A=A,b=b"]) {
      try {
        const { A, b } = numbers(text, map);
        const read = [...A.flat(), ...b];
        const isNear = (x, i) => Math.abs(x - computed[i]) <= 1e-9 * (1 + Math.abs(x));
        if (read.length !== 12 || !read.every(isNear))
          wrong.push({ map, changes: one.changes, text, read, computed });
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!/line \d/.test(error.message))
          wrong.push({ map, changes: one.changes, text, refusal: error.message });
        outcomes.refused++;
      }
    }
  });
  expect(wrong.slice(0, 3)).toEqual([]);
  // A reader that refuses everything would pass the rest.
  expect(outcomes.read).toBeGreaterThan(COUNT / 4);
});

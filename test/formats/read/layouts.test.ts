import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/errors.js";
import { readSource } from "../../../src/formats/read/index.js";
import { expectRefusal } from "./support.js";

// Real methods have the patterns of zeros, signs and widths that small samples lack.
const folder = new URL("../../../tableaux/", import.meta.url);
const bases = readdirSync(folder)
  .filter((file) => file.endsWith(".json"))
  .map((file) => [file, readSource(readFileSync(new URL(file, folder))).base])
  .filter(([, base]) => base)
  .filter(([, { A, b, c, bHat = [] }]) => c && [A, b, c, bHat].flat(2).every(isPlain));

function isPlain(entry) {
  return /^-?[\d.]+(?:e-?\d+|\/\d+)?$/.test(entry);
}

const blank = (entry) => (entry === "0" ? "" : entry);
const weights = ({ b, bHat }) => (bHat ? [b, bHat] : [b]);
const grid = (m, corner = "") => [
  ...m.A.map((row, i) => [m.c[i], ...row]),
  ...weights(m).map((row) => [corner, ...row]),
];
const vectors = ({ b, c, bHat }) => Object.entries({ b, c, ...(bHat && { bHat }) });

function drawn(m, pad) {
  const width = Math.max(...grid(m).flatMap((row) => row.map((entry) => entry.length))) + 2;
  const lines = grid(m).map(
    ([c, ...row]) => `${c.padEnd(width)}|${row.map((x) => pad(blank(x), width)).join("")}`,
  );
  return lines.toSpliced(m.A.length, 0, "_".repeat(20)).join("\n");
}

const numRuns = Number(process.env.FUZZ_RUNS ?? 60);

/** Entries are sixteenths, many of them zero. Weights add up to 1, and c holds the row sums. */
const randomBase = fc.integer({ min: 1, max: 5 }).chain((s) => {
  const entry = fc.oneof(
    fc.constant(0),
    fc.constantFrom(16, 32, 8),
    fc.integer({ min: -40, max: 40 }),
  );
  const row = fc.array(entry, { minLength: s, maxLength: s });
  const sum = (list) => list.reduce((x, y) => x + y, 0);
  const texts = (list) => list.map((x) => `${x / 16}`);
  const unit = row.map((list) => texts(list.with(0, 16 - sum(list.slice(1)))));
  return fc
    .tuple(
      fc.array(row, { minLength: s, maxLength: s }),
      fc.constantFrom(0, 1, s),
      unit,
      fc.option(unit, { freq: 2 }),
    )
    .map(([rows, band, b, bHat]) => {
      const A = rows.map((list, i) => list.map((x, j) => (j < i + band ? x : 0)));
      return { A: A.map(texts), b, c: texts(A.map(sum)), ...(bHat && { bHat }) };
    });
});

const writers = {
  "NodePy's text": (m) => drawn(m, (x, width) => (x[0] === "-" ? x : ` ${x}`).padEnd(width)),
  "right-aligned text": (m) => drawn(m, (x, width) => x.padStart(width)),
  "NodePy's LaTeX": (m) => {
    const cell = (x) => blank(x).replace(/(\d+)\/(\d+)/, " \\frac{$1}{$2}");
    const rows = grid(m).map((row) => `${row.map(cell).join(" & ")}\\\\`);
    const body = rows.toSpliced(m.A.length, 0, "\\hline").join("\n");
    return `\\begin{array}{c|${"c".repeat(m.A.length)}}\n${body}\n\\end{array}`;
  },
  "a spreadsheet with decimal commas": (m) =>
    grid(m)
      .map(([c, ...row]) => [c, ...row.map(blank)].join("\t").replaceAll(".", ","))
      .join("\n"),
  "CSV with a filler": (m) => grid(m, "0").join("\n"),
  "ARKODE's printout": (m) =>
    [
      "A =",
      ...m.A.map((row) => row.join("  ")),
      ...vectors(m).map(([name, list]) => `${name} = ${list.join("  ")}`),
    ].join("\n"),
  MATLAB: (m) =>
    `A = [${m.A.map((row) => row.join(" ")).join("\n")}];\n` +
    vectors(m)
      .map(([name, list]) => `${name} = [${list.join("; ")}];`)
      .join("\n"),
  Mathematica: (m) =>
    `RK[{{${m.A.join("},{")}}}, {${vectors(m)
      .map(([, list]) => list)
      .join("},{")}}]`.replace(/e(?=-?\d)/g, "*^"),
  "a list": (m) =>
    [
      ...m.A.flatMap((row, i) => row.map((x, j) => `a[${i + 1},${j + 1}] = ${x}`)),
      ...vectors(m).flatMap(([name, list]) => list.map((x, j) => `${name}[${j + 1}] = ${x}`)),
    ].join("\n"),
};

describe.each(Object.entries(writers))("%s", (name, write) => {
  it("gives back the entries of rational methods of the catalogue", () => {
    expect(bases.length).toBeGreaterThan(50);
    // Each layout takes a different quarter of them.
    const first = Object.keys(writers).indexOf(name);
    for (const [file, base] of bases.filter((_, k) => (k + first) % 4 === 0)) {
      const isUnused = (j) => [...base.A, ...weights(base)].every((row) => row[j] === "0");
      const text = write(base);
      // Where a column other than the last is blank throughout, a drawing cannot show it.
      if (text.includes("____") && base.b.slice(0, -1).some((_, j) => isUnused(j))) {
        expect(() => readSource(text), file).toThrow(/write the zeros/);
      } else expect(attempt(text), file).toEqual(base);
    }
  });

  it("reads a random sparse tableau as it was written, or refuses it", () => {
    let accepted = 0;
    const property = fc.property(randomBase, (base) => {
      let read;
      try {
        read = readSource(write(base)).base;
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      accepted++;
      expect({ c: base.c, ...read }).toEqual(base);
    });
    fc.assert(property, { seed: 3, numRuns });
    expect(accepted).toBeGreaterThan(numRuns / 2);
  });
});

function attempt(text) {
  try {
    return readSource(text).base;
  } catch (error) {
    return error.message;
  }
}

it.each([
  ["0\n1/2 1/2\n1/2 0 1/2\n1 0 0.1 1\n1/6 1/3 1/3 1/6", "0,0.1,1,0", "1/6,1/3,1/3,1/6"],
  ["0\n1/2 1/2\n1/2 0 1/2\n1 0 0 1\n1/6 1/3 1/3 1/5", "0,0,1,0", "1/6,1/3,1/3,1/5"],
])("reads bare rows with one typo as they stand: %s", (text, row, b) => {
  const { base, warnings } = readSource(text);
  expect([`${base.A[3]}`, `${base.b}`]).toEqual([row, b]);
  expect(warnings.join()).toMatch(/one sum does not fit/);
});

it("refuses a function of single weights, whose lines look like a table", () =>
  expectRefusal("function f(T)\n  b1 = convert(T,1//3)\n  return b1,b3,b4\nend\n", /./));

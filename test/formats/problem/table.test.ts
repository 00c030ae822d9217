import { describe, expect, test } from "vitest";
import { parseProblem } from "../../../src/formats/problem/parse-problem.js";

const parse = (term, more, csv) =>
  parseProblem(JSON.stringify({ L: -1, y0: 0, g: [term], span: [0, 1], ...more }), {
    readFile: () => csv,
  });

/** On uneven times from 0 to 1. */
const sampled = (f, count) =>
  Array.from({ length: count }, (_, k) => (k / (count - 1)) ** 1.2).map((t) => [t, f(t)]);

const largestError = ({ g }, f) =>
  Math.max(...sampled(f, 997).map(([t, value]) => Math.abs(g(t)[0] - value)));

describe("interpolation", () => {
  test.each([2, 3, 4, 5, 6, 7, 30])("on %d rows is exact for polynomials", (count) => {
    const f = (t) => (t - 0.3) ** Math.min(count - 1, 5);
    expect(largestError(parse({ table: sampled(f, count) }), f)).toBeLessThan(1e-14);
  });

  test.each([
    ["quintic", 6, 4],
    ["cubic", 4, 2],
    ["linear", 2, undefined],
    ["constant", 1, undefined],
  ])("%s has order %d", (interpolation, order, smoothness) => {
    const f = (t) => Math.exp(3 * t);
    const [coarse, fine] = [41, 81].map((n) => parse({ table: sampled(f, n), interpolation }));
    expect(Math.log2(largestError(coarse, f) / largestError(fine, f))).toBeCloseTo(order, 0);
    expect([fine.smoothness, fine.warnings]).toEqual([smoothness, undefined]);
    // Without smoothness, every inner row is a breakpoint.
    expect(fine.breakpoints?.filter((t) => t < 1).length).toBe(smoothness ? undefined : 79);
  });

  const even = (f) => Array.from({ length: 21 }, (_, k) => [k / 20, f(k / 20)]);

  test("warns where a spline rings, and not once the jump is declared", () => {
    const step = (t) => (t < 0.41 ? t : 3);
    expect(parse({ table: even(step) }).warnings[0]).toMatch(/g: term 1: .* "breakpoints"/);
    const declared = parse({ table: even(step) }, { breakpoints: [0.41] });
    expect([declared.warnings, declared.breakpoints]).toEqual([undefined, [0.41]]);
    expect(largestError(declared, step)).toBeLessThan(1e-13);
  });

  test("follows a kink at a row", () => {
    const kink = (t) => Math.abs(t - 0.35);
    const problem = parse({ table: even(kink) }, { breakpoints: ["7/20"] });
    expect(largestError(problem, kink)).toBeLessThan(1e-14);
  });

  test("keeps a ramp of two rows across the breakpoint of another term", () => {
    const problem = parse({ table: sampled((t) => t, 2) }, { breakpoints: [0.3] });
    expect(largestError(problem, (t) => t)).toBeLessThan(1e-15);
  });

  test.each(["quintic", "linear"])("%s takes a repeated time as a jump", (interpolation) => {
    const table = [
      [0, 0],
      [0.5, 1],
      [0.5, 4],
      [1, 2],
    ];
    const problem = parse({ table, interpolation });
    expect(problem.breakpoints).toEqual([0.5]);
    expect(largestError(problem, (t) => (t < 0.5 ? 2 * t : 6 - 4 * t))).toBeLessThan(1e-14);
  });

  test("does not extrapolate", () => {
    expect(() => parse({ table: even(Math.sin) }, { span: [0, 2] })).toThrow(/must cover the span/);
    expect(() => parse({ table: even(Math.sin) }).g(-0.1)).toThrow(/no value at t = -0.1/);
  });
});

describe("a CSV file", () => {
  const read = (csv, more) => parse({ table: "data.csv", ...more }, {}, csv);
  const valuesOf = ({ g }) => [0, 0.5, 1].map((t) => Number(g(t)[0].toPrecision(12)));

  test.each([
    "0,1.5\n0.5,-2\n1,1250",
    "\ufeffsep=;\r\nZeit;Wert\r\n0;1,5\r\n0,5;-2\r\n1;1.250\r\n;\r\n",
    'Run 7\nRate,100\n\nt,T\ns,K\n"0","1.5"\n"0.5","−2"\n"1","1,250"\n\nEnd of data\n',
    '"0","1,5"\n"0,5","-2"\n"1","1 250"',
    "# t u\n  0.0   1.5D0\n  0.5  -2.0D0\n  1.0   1.25D3\n",
    "0 1,5\n0,5 -2\n1 1250",
    "0, 1.5\n0.5, -2\n1, 1250",
    "\tt\tu\n\t0\t1.5\t\n\t.5\t-2\t\n\t1\t1250\t\n",
    ",t,u\n0,0,1.5\n1,0.5,-2\n2,1,1250",
    "T,time (s),note\n1250,1,ok\n-2,0.5,\n1.5,0,cold",
    "| t | u |\n|---|--:|\n| 0 | 1.5 |\n| 0.5 | -2 |\n| 1 | 1250 |",
  ])("%j is read", (csv) => expect(valuesOf(read(csv))).toEqual([1.5, -2, 1250]));

  test("gives the column that is named", () => {
    const csv = "t,left,right\n0,1,4\n0.5,2,5\n1,3,6";
    expect(() => read(csv)).toThrow(/set "column" to "left" or "right"/);
    for (const column of ["right", 3]) expect(valuesOf(read(csv, { column }))).toEqual([4, 5, 6]);
  });

  const rising = (headings) => `${headings}\n0,0\n2,0.5\n3,1`;

  test.each([
    "volume,Elapsed time",
    "volume,ElapsedTime",
    "volume,sim_time_s",
    "volume,duration [s]",
    "volume,hours",
    "mass [t],t",
    "T,t/s",
    "residence time,Time",
  ])("headed %s has its times in the second column", (headings) =>
    expect(valuesOf(read(rising(headings)))).toEqual([0, 2, 3]),
  );

  test.each(["volume,x", "dwell time,wall time", "T,u"])("headed %s needs a choice", (headings) => {
    const [first, second] = headings.split(",");
    expect(() => read(rising(headings))).toThrow(`set "timeColumn" to "${first}" or "${second}"`);
    for (const choice of [{ timeColumn: second }, { timeColumn: 2 }, { column: first }])
      expect(valuesOf(read(rising(headings), choice))).toEqual([0, 2, 3]);
  });

  test("needs no choice if only its first column is in order", () =>
    expect(valuesOf(read("x,u\n0,1\n0.5,3\n1,2"))).toEqual([1, 3, 2]));

  test("names a row that it leaves out", () =>
    expect(read("0,1\n1,2\nTotal,3").warnings[0]).toMatch(/data.csv: line 3 is left out/));

  test.each([
    ["0,1\n0.5,\n1,2", /data.csv: line 2: a cell is empty/],
    ["0,1\n0.5,#N/A\n1,2", /line 2: "#N\/A" is not a number/],
    ["0,1\n#REF!,1\n1,2", /line 2: "#REF!" is not a number/],
    ["0,1\n0.5,1\n1,2x", /line 3: "2x" is not a number/],
    ["0,1\n0.7,1\n0.5,1\n1,2", /line 3: the time 0.5 is out of order/],
    ["0;1,250\n1;2", /line 1: "1,250" may have a decimal mark/],
    ["0;1,5\n0.5;1\n1;2", /line 1: "1,5" has a decimal comma, but line 2/],
    ["0,1\n0,5,2\n1,3", /2 columns of values \(see line 2\)/],
    ["t,u\nNaN,1\n0.5,1\n1,2", /line 2: "NaN" is not a number/],
    ["12:00,1\n12:01,2", /give times as numbers/],
    ["time,value", /expected rows of numbers/],
  ])("%j is refused", (csv, message) => expect(() => read(csv)).toThrow(message));
});

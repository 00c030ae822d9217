// Every part of an input keeps its meaning, or is named in a warning or a refusal.
import { describe, expect, it } from "vitest";
import { readSource } from "../../../src/formats/read/index.js";
import { expectMethod, expectRefusal, methods, numbers } from "./support.js";

const { heun, heunEuler, kutta } = methods;
const warningsOf = (text) => `${readSource(text).warnings}`;

describe("JSON", () => {
  it("keeps β and beta apart", () => {
    const form = '"williamson": {"A": [0, -1], "B": ["β", "beta"]}';
    expectMethod(`{"let": {"beta": "1/2", "β": "1"}, ${form}}`, heun);
  });

  it("takes a blank after a function's name", () => {
    expectMethod('{"A": [[], ["sqrt (1)"]], "b": [0.5, 0.5], "b_hat": [1, 0]}', heunEuler);
  });

  it("names the lists that a Rosenbrock method has no use for", () => {
    const block = '{"gamma": 0.5, "a": [[], [2]], "C": [[], [-4]], "m": [3, 1], "c": [0, 1]}';
    const warnings = warningsOf(`{"rosenbrock": ${block}, "bHat": [1, 0]}`);
    expect(warnings).toMatch(/"bHat" is left out.*"c" is left out/);
  });

  it.each([
    ['{"williamson": {"A": [0, "1)+(2"], "B": [0.5, 1]}}', /in A.*closes nothing/],
    ['{"A": [[1]], "b": [1], "b": [2], "note": "from np.array(x)"}', /given twice/],
  ])("refuses %s", (text, message) => expectRefusal(text, message));
});

describe("YAML", () => {
  const file =
    "A: [[0,0],[1,0]]\nb: [1/2, 1/2]\ncompanion:\n  A: [[0,0],[1/2,1/2]]\n  b: [1/2,1/2]";

  it.each(["- stable where |z| < 1", '- n\\"aherungsweise', "- for h = 1"])(
    "stays YAML with the remark %s",
    (remark) => {
      const source = readSource(`notes:\n  ${remark}\n${file}\n  c: [0,1]`);
      expect(source.companion.c).toEqual(["0", "1"]);
    },
  );

  it("yields to a drawn tableau", () => {
    expectMethod("Orders: [2]\ntable: >\n  0 │\n  1 │ 1\n  ──┼────────\n    │ 1/2 1/2", heun);
  });
});

describe("tables", () => {
  it("finds the list of free parameters after a sentence about them", () => {
    const prose = "With one free parameter, t\nFree parameters: t\nt = 0 is excluded\n";
    expect(readSource(`${prose}0 |\nt | t\n--+----\n  | 1-t t`).parameters).toEqual(["t"]);
  });

  it("takes a row e that sums to 1 for embedded weights", () => {
    expectMethod("0 |\n1 | 1\n--+--------\nb | 1/2 1/2\ne | 1 0", heunEuler);
  });

  it.each([
    "a3,a2,a1,c\n0,0,0,0\n0,0,1/2,1/2\n0,2,-1,1\n1/6,2/3,1/6,b",
    "c,a2,a1,a3\n0,0,0,0\n1/2,0,1/2,0\n1,2,-1,0\nb,2/3,1/6,1/6",
  ])("orders the columns by their headings", (text) => expectMethod(text, kutta));

  it("passes over a row that numbers the weights", () => {
    const stages = "|i|c|a1|a2|a3|\n|-|-|-|-|-|\n|1|0|0|0|0|\n|2|1/2|1/2|0|0|\n|3|1|-1|2|0|";
    expectMethod(`${stages}\n\n|j|1|2|3|\n|-|-|-|-|\n|b_j|1/6|2/3|1/6|`, kutta);
  });
});

describe("code", () => {
  const lists = "mix = [1/6, 1/3, 1/3, 1/6]\ntimes = [0, 1/2, 1/2, 1]";

  it("does not rebuild a mistyped or unknown matrix from the nodes", () => {
    const mistyped = `links = [[], [.5], [0, .4], [0, 0, 2]]\n${lists}`;
    expectRefusal(mistyped, /links: 4 rows/);
    expect(numbers(mistyped, "A=links,b=mix").A[2][1]).toBe(0.4);
    expectRefusal(`A = np.loadtxt("a.txt")\n${lists}`, /line 1, in A/);
  });

  it("refuses a 2R form with an entry beyond its weights", () => {
    const text = "a21=0.5\na32=0.5\na43=1\na54=0.3\nb=[1/6,1/3,1/3,1/6]";
    expectRefusal(text, /line 1/, "A=a:2R,b=b");
  });

  it("refuses a matrix for a companion's weights", () => {
    const companion = "A12 = [0 0 0 0; 1 0 0 0]; c2 = [0 1 2 3];\nb2 = [.25 .25; .25 .25];";
    expectRefusal(`A = [0 0; 1 0]; b = [.5 .5]; ${companion}`, /line 2, in b2/);
  });

  it("reads past a matrix that forms no Shu-Osher pair", () => {
    expect(warningsOf("A = 0.25*[1 0; 2 1]; b = [0.5 0.5]; M = [1 0; 0 1];")).toMatch(/M is left/);
  });

  it.each(["b1p", "b_emb", "at21"])("names the whole number %s that it leaves out", (name) => {
    expect(warningsOf(`a21 = 0.5; b1 = 0; b2 = 1\n${name} = 1`)).toContain(`${name} is left out`);
  });

  it("says how it takes error weights that sum to 1", () => {
    const text = "A = [[0,0],[1,0]]\nb = [1/2,1/2]\nerror_weights = [1/2,1/2]";
    expect(warningsOf(text)).toMatch(/error_weights is read as bHat/);
  });

  it.each(["A=A,b=b@2/2", "A=A: as-written,b=b/2"])("follows --map %s", (map) => {
    expect(numbers("A = [0 0; 1 0];\nb = [1 1];", map).b).toEqual(heun.b);
  });
});

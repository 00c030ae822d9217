import { describe, expect, it } from "vitest";
import { parseMethod } from "../../../../src/formats/parse-method.js";
import { expectRefusal } from "../support.js";

const raw = String.raw;
const texts = (part) => part.map((x) => (Array.isArray(x) ? texts(x) : `${x}`));
const block = ({ A, b }) => ({ A: texts(A), b: texts(b) });

describe("an IMEX pair", () => {
  // prettier-ignore
  const pairs = [
  ["YAML", raw`# a pair
method:
  name: ARS
  implicit:
    A:
      - - 0
        - 0
      - - 0
        - 1/2
    b: [0, 1]
  explicit:
    A: [[0, 0], [1/2, 0]]
    b:
      - 0
      - 1`],
  ["two tables", raw`Explicit
0   | 0   0
1/2 | 1/2 0
----+-------
    | 0   1

Implicit
0   | 0  0
1/2 | 0  1/2
----+-------
    | 0  1`],
  ["two tables side by side", raw`/*
 0   | 0   0        0   | 0  0
 1/2 | 1/2 0        1/2 | 0  1/2
 ----+-------       ----+-------
     | 0   1            | 0  1
*/`],
    ["JSON", '{"implicit": {"A": [[0], [0, "1/2"]], "b": [0, 1]}, "explicit": {"A": [[], ["1/2"]], "b": [0, 1]}}'],
    ["names with a suffix", "Ae = [0 0; 1/2 0]; be = [0 1]; Ai = [0 0; 0 1/2]; bi = [0 1];"],
    ["shared weights", "double A[2][2] = {{0, 0}, {1./2, 0}}, At[2][2] = {{0, 0}, {0, 1./2}}, b[2] = {0, 1};"],
    ["two functions", "def f():\n    A = [[0, 0], [1/2, 0]]\n    b = [0, 1]\ndef g():\n    A = [[0, 0], [0, 1/2]]\n    b = [0, 1]"],
    ["two LaTeX arrays", raw`\begin{array}{c|cc} 0 \\ 1/2 & 1/2 \\ \hline & 0 & 1 \end{array} \quad \begin{array}{c|c} 1/2 & 1/2 \\ \hline & 1 \end{array}`],
  ];

  it.each(pairs)("is read from %s", (_, text) => {
    const { base, explicit } = parseMethod(text);
    // prettier-ignore
    expect([block(base), block(explicit)]).toEqual([
      { A: [["0", "0"], ["0", "1/2"]], b: ["0", "1"] },
      { A: [["0", "0"], ["1/2", "0"]], b: ["0", "1"] },
    ]);
  });

  it("is not made of two unrelated methods", () => {
    expectRefusal("P = [0 0; 1 0]; u = [1 1]/2;\nQ = [1/4 0; 1/2 1/4];", /2 tableaux/);
  });
});

describe("an interpolant", () => {
  const heun = "A = np.array([[0, 0], [1, 0]])\nb = np.array([1/2, 1/2])\n";

  // prettier-ignore
  const interpolants = [
  ["polynomials in LaTeX", raw`\begin{array}{c|cc} 0 \\ 1 & 1 \\ \hline & 1/2 & 1/2 \end{array}
$b_1(\theta) = \theta - \frac{\theta^2}{2}$, $b_2(\theta) = \frac12 \theta^2$`],
  ["polynomials in text", raw`0 |
1 | 1
--+-----
  | 1/2 1/2
b1(θ) = θ(1 - θ/2)
b2(θ) = θ²/2`],
    ["a row of a table", "0 |\n1 | 1\n--+---\nb | 1/2  1/2\nb(θ) | θ-θ^2/2  θ^2/2"],
    ["rising powers", `${heun}P = np.array([[1, -1/2], [0, 1/2]])`],
    ["falling powers", `${heun}P = np.array([[-1/2, 1, 0], [1/2, 0, 0]])`],
    ["a column for each stage", `${heun}P = np.array([[0, 0], [1, 0], [-1/2, 1/2]])`],
    ["numbered names", "a21 = 1; b1 = 1/2; b2 = 1/2; r11 = 1; r12 = -1/2; r22 = 1/2"],
  ];

  it.each(interpolants)("is read from %s", (_, text) => {
    expect(texts(parseMethod(text).base.dense).join(";")).toBe("1,-1/2;0,1/2");
  });

  it("is kept with a typo, which a warning names", () => {
    const { base, warnings } = parseMethod(`${heun}P = np.array([[1, -1/2], [0, 1/3]])`);
    expect(texts(base.dense).join(";")).toBe("1,-1/2;0,1/3");
    expect(warnings.join()).toMatch(/line 3: P looks mistyped.*stage 2/);
  });
});

describe("a low-storage form", () => {
  // prettier-ignore
  const williamson = [
  ["columns of text", raw`Williamson's scheme
i   A_i        B_i
1   0          1/3
2   -5/9       15/16
3   -153/128   8/15`],
  ["a LaTeX table", raw`\begin{tabular}{c|cc} $i$ & $A_i$ & $B_i$ \\ \hline 1 & 0 & 1/3 \\ 2 & -5/9 & 15/16 \\ 3 & -153/128 & 8/15 \end{tabular}`],
  ["two vectors", raw`rk4a = [0 -5/9 -153/128];
rk4b = [1/3 15/16 8/15];
rk4c = [0 1/3 3/4];`],
    ["JSON", '{"williamson": {"A": [0, "-5/9", "-153/128"], "B": ["1/3", "15/16", "8/15"]}}'],
    ["the other sign", "a = [0, 5/9, 153/128]; b = [1/3, 15/16, 8/15];"],
    ["numbered names", "A2 = -5/9; A3 = -153/128; B1 = 1/3; B2 = 15/16; B3 = 8/15"],
  ];

  it.each(williamson)("gives Williamson's tableau from %s", (_, text) => {
    const { A, b } = block(parseMethod(text).base);
    expect([A.join(";"), b.join()]).toEqual(["0,0,0;1/3,0,0;-3/16,15/16,0", "1/6,3/10,8/15"]);
  });

  // prettier-ignore
  const shuOsher = [
  ["a printout", raw`alpha =
 1 0 0
 3/4 1/4 0
 1/3 0 2/3
beta =
 1 0 0
 0 1/4 0
 0 0 2/3`],
  ["NumPy", raw`alpha = np.array([[0,0,0],[1,0,0],[3/4,1/4,0],[1/3,0,2/3]])
beta = np.array([[0,0,0],[1,0,0],[0,1/4,0],[0,0,2/3]])`],
    ["JSON", '{"shuOsher": {"alpha": [[], [1], ["3/4", "1/4"], ["1/3", 0, "2/3"]], "beta": [[], [1], [0, "1/4"], [0, 0, "2/3"]]}}'],
    ["numbered names", "β10 = 1; α20 = 3/4; α21 = 1/4; β21 = 1/4; α30 = 1/3; α32 = 2/3; β32 = 2/3"],
  ];

  it.each(shuOsher)("gives SSPRK3 from %s", (_, text) => {
    const { A, b } = block(parseMethod(text).base);
    expect([A.join(";"), b.join()]).toEqual(["0,0,0;1,0,0;1/4,1/4,0", "1/6,1/6,2/3"]);
  });

  it("takes its allowances from the digits as written", () => {
    const form = { A: ["0", "-0.555556", "-1.195313"], B: ["0.333333", "0.937501", "0.533333"] };
    const { written } = parseMethod(JSON.stringify({ williamson: form }));
    // a31 = B1 + A2 B2 has twelve decimals, and is known to six.
    expect(written.base.A[2][0].radius).toBeGreaterThan(1e-6);
    expect(written.base.A[2][0].radius).toBeLessThan(4e-6);
  });
});

describe("error weights", () => {
  const bs3 = "A = [[0, 0, 0], [1/2, 0, 0], [0, 3/4, 0]]\nB = [2/9, 1/3, 4/9]\n";

  it.each(["[5/72, -1/12, -1/9, 1/8]", "[-5/72, 1/12, 1/9, -1/8]"])(
    "give Bogacki and Shampine's bHat from %s, on one more stage",
    (E) => {
      const { base } = parseMethod(`${bs3}E = ${E}`);
      expect(texts(base.bHat)).toEqual(["7/24", "1/4", "1/3", "1/8"]);
      expect(texts(base.A[3])).toEqual(["2/9", "1/3", "4/9", "0"]);
    },
  );
});

// prettier-ignore
it.each([
  ["two sets of weights of one order", "A = [0 0 0; 1/2 0 0; 1 0 0]; u = [0 1 0]; v = [1/2 0 1/2];", /two readings.*A=A,b=u and A=A,b=v/],
  ["RK4 without its weights", "a21 = 1/2; a32 = 1/2; a43 = 1", /no weights b/],
  ["a Nyström method", "c = [0 1/2 1]; A = [0 0 0; 1/8 0 0; 0 1/2 0]; b = [1/6 1/3 0];", /Nyström/],
  ["weights in a table of other rows", "A = [0 0 0; 1 0 0; 1/4 1/4 0]; B = [1 0 0; 0 1/4 0; 0 0 2/3];", /no weights b/],
  ["a diagonal that fits nowhere", "gamma = 0.3; a21 = 0.1; b1 = 0.5; b2 = 0.5", /gamma may belong to the method/],
])("refuses %s", (_, text, message) => expectRefusal(text, message));

it("does not take b A⁻¹ for embedded weights", () => {
  const { base, warnings } = parseMethod(
    "rkA = [5/12 -1/12; 3/4 1/4]; rkB = [3/4 1/4]; rkD = [0 1];",
  );
  expect([base.bHat, warnings.join()]).toEqual([
    undefined,
    expect.stringMatching(/rkD is left out/),
  ]);
});

it("keeps a tableau under its usual names, whatever its numbers", () => {
  const { base } = parseMethod("A = [0 1; 0 0]; b = [0.4 0.5]; c = [0 0];");
  expect([texts(base.A).join(";"), texts(base.c).join()]).toEqual(["0,1;0,0", "0,0"]);
});

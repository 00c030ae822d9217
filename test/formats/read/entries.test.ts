import { expect, it } from "vitest";
import { readSource } from "../../../src/formats/read/index.js";
import { buildMethod } from "../../../src/tableau/build.js";

const raw = String.raw;
const latex = (cell) => raw`\begin{array}{c|c} 1 & ${cell} \\ \hline & 1 \end{array}`;

it.each([
  ["A = [0.248000E0]; b = [1];", "0.248000E0"],
  ["a[1,1] = .6d-1\nb[1] = 1", ".6e-1"],
  [
    "B->A[0][0] = RC(-1767732205903.0) / RC(4055673282236.0); B->b[0] = 1;",
    "-1767732205903/4055673282236",
  ],
  ["{{{0.4358665215`10.*^-3}}, {1}}", "0.4358665215e-3"],
  ["{{{-(7/40) (1+Sqrt[2])}}, {1}}", "-7/40*(1+sqrt(2))"],
  ["{{{1234\\\n  5678/9 2 3^(1/3)}}, {1}}", undefined],
  ["{{{1234\\\n  5678/9 3^(1/3)}}, {1}}", "12345678/9*3^(1/3)"],
  ["a(1,1) = 1.0d0/3.0d0\nb(1) = 1", "1/3"],
  ['A = reshape([BigFloat("0.50",precision=300)], 1, 1)\nb = [1//1]', "0.50"],
  ["A = [1/2//3]; b = [1//1]", "1/(2/3)"],
  ["A = [-2^2 - (1 - 3)]; b = [1]", "-2^2-(1-3)"],
  ["A = [(-2)^2]; b = [1]", "(-2)^2"],
  [latex(raw`1.250 \times 10^{-3}`), "1.250e-3"],
  [latex(raw`1.250\mathrm{e}{-3}`), "1.250e-3"],
  [latex(raw`0.435\,866\,50\ldots`), "0.43586650"],
  [latex(raw`\frac{1}{2\sqrt[3]{2}}`), "1/(2*cbrt(2))"],
  [latex(raw`\frac12\sqrt[4]{3}`), "1/2*3^(1/4)"],
  [latex(raw`2^23`), undefined],
  [latex(raw`\frac{\sqrt3}{3}\cos\frac{\pi}{18}`), "sqrt(3)/3*cos(pi/18)"],
  [latex(raw`\operatorname{root}\left(2x^{3} - x - 2, 1.17\right)`), "root(2*x^3-x-2, 1.17)"],
])("translates %s", (text, entry) => {
  if (entry) expect(readSource(text).base.A).toEqual([[entry]]);
  else expect(() => readSource(text)).toThrow(/expected (an operator|",")/);
});

it("takes Mathematica's Root in ascending order, and exactly", () => {
  const root = (k) => `Root[1-4 #1+2 #1^2&,${k}]`;
  const { base } = buildMethod(
    readSource(`{{{${root(1)} - 1 + 1/Sqrt[2], 0}, {0, ${root(2)} - 1 - 1/Sqrt[2]}}, {1, 0}}`),
  );
  expect(base.A.flat().map((entry) => entry.isZero())).toEqual([true, true, true, true]);
});

it("keeps the constants that are used, each after those that it needs", () => {
  const text = "unused = rand(); A = [g]; b = [1]; g = 1 - z; z = sqrt(2)/2;";
  const source = readSource(text);
  expect(Object.entries(source.let)).toEqual([
    ["z_", "sqrt(2)/2"],
    ["g", "1-z_"],
  ]);
  expect(buildMethod(source).base.A[0][0].toNumber()).toBeCloseTo(1 - Math.SQRT1_2, 14);
});

it("keeps a c that differs from the row sums, for the warning to name its row", () => {
  const { warnings } = buildMethod(readSource("0 |\n0.7 | 1\n---\n| 1/2 1/2"));
  expect(warnings.join()).toMatch(/row 2|c\[2\]/);
});

it.each([
  ["A = [0 0; 1 0]; b = [1 1]/2; other = [1 0];", /other is left out/],
  [
    "a[2,1] = 1\nb[1] = 0\nb[2] = 1\n# dense output\na[3,1] = 1",
    /stage 3 never reaches the result/,
  ],
])("says what it leaves out of %s", (text, warning) => {
  const { base, warnings } = readSource(text);
  expect([base.A.length, base.bHat]).toEqual([2, undefined]);
  expect(warnings.join()).toMatch(warning);
});

it.each(["Free parameters: g", "g ≈ 0.5"])("takes no name from the line %s", (line) => {
  expect(readSource(`${line}\ng | g\n--+--\n  | 1`).name).toBeUndefined();
});

it("reads the paper's two-block layout", () => {
  const { base, companion } = readSource(raw`
    \begin{butchertableau}{c|cc}
      \frac{1}{2} & \btentry{-1} & \btentry{0} \\ \hline
      \frac{1}{2} & \btentry{2 \sqrt{2} }-\frac{5}{2} & \btentry{3-2\sqrt{2}} \\ \hline
      \btentry{1} & -\frac{1}{2} & \frac{3}{2} \\
    \end{butchertableau},`);
  expect(base).toEqual({ A: [["1/2"]], b: ["1"], c: ["1/2"] });
  expect(companion).toEqual({
    A: [["2*sqrt(2)-5/2", "3-2*sqrt(2)"]],
    b: ["-1/2", "3/2"],
    c: ["-1", "0"],
  });
});

it("keeps a free parameter free, whatever a remark says of it", () => {
  const source = readSource("t | t\n--+--\n  | 1\nFree parameters: t\nIt breaks down where t = 0.");
  expect([source.base.A, source.parameters]).toEqual([[["t"]], ["t"]]);
});

it("takes the value that a sentence gives to a free parameter", () => {
  const source = readSource("θ | θ\n--+--\n  | 1\nThe free parameter is θ = 1/2.");
  expect([source.let, source.parameters]).toEqual([{ theta: "1/2" }, undefined]);
});

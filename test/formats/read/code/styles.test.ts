// Short pastes, in which little shows the language, and the second try at code that is not evaluated.
import { describe, expect, it } from "vitest";
import { parseMethod } from "../../../../src/index.js";
import { expectMethod, expectRefusal, methods, numbers } from "../support.js";

const { heun, kutta, radau } = methods;

// prettier-ignore
it.each([
  ["Java in a case", "case HEUN: {\n  A = new double[][] {{0, 0}, {1, 0}};\n  b = new double[] {0.5, 0.5};\n  break;\n}", heun],
  ["C# after using", "using System;\nclass Heun {\n  private double[][] A = { new double[] {1.0} };\n  private double[] b = {0.5, 0.5};\n}", heun],
  ["a C# rectangle", "public static Scheme Heun() {\n  r.a = new double[2, 2];\n  r.a[1, 0] = 1;\n  r.b[0] = 0.5;\n  r.b[1] = 0.5;\n}", heun],
  ["Kotlin", "val a: Rows = arrayOf(doubleArrayOf(), doubleArrayOf(1.0))\nval b = doubleArrayOf(0.5, 0.5)", heun],
  ["TypeScript", "const A: readonly number[][] = [[], [1]];\nconst B: readonly number[] = [0.5, 0.5];", heun],
  ["designated initialisers", "Tableau heun{\n  .a = {{0, 0}, {1, 0}}, //b follows\n  .b = {0.5, 0.5}\n};", heun],
  ["Rust's question marks", "let half = N::from_u8(2)?.recip();\nlet a = Matrix2::new(0.0, 0.0, 1.0, 0.0);\nlet b = Vector2::new(half, half);", heun],
  ["R's rep", "A <- matrix(rep(0, times = 4), 2, 2)\nA[2, 1] <- 1\nb <- c(1/2, 1/2)", heun],
  ["R's list", "heun <- list(A = rbind(c(0, 0), c(1, 0)), b = c(1/2, 1/2))", heun],
  ["one entry of a dictionary", '"radau":\n{\n  "a": np.array([[5/12, -1/12], [3/4, 1/4]]),\n  "b": np.array([3/4, 1/4]),\n}', radau],
  ["an inner constructor", 'function Heun(::Type{T}) where {T}\n  new("Heun", 2, [0 0; 1 0], [0.5, 0.5])\nend', heun],
  ["nodes paired with rows", "import numpy\nrows = [(0, []), (1/2, [1/2]), (1, [-1, 2])]\nw = [1/6, 2/3, 1/6]", kutta],
  ["nodes in column 0", "c20 = 1/2; c21 = 1/2; c30 = 1; c31 = -1; c32 = 2; w1 = 1/6; w2 = 2/3; w3 = 1/6;", kutta],
  ["a number for the shortest row", "a2 = 1/2; a3 = [0 1/2]; a4 = [0 0 1]; b = [1 2 2 1]/6;", methods.rk4],
  ["a node in place of a21", "c2 = 1/2; c3 = 1; a31 = -1; a32 = 2; b1 = 1/6; b2 = 2/3; b3 = 1/6;", kutta],
  ["lists that start with an unused 0", "double[][] a = new double[][] {{0}, {0}, {0, .5}, {0, -1, 2}};\ndouble[] b = {0, 1./6, 2./3, 1./6};", kutta],
  ["a loop that only clears", "void f() {\n  for (int i = 0; i < n; i++) b[i] = 0.0;\n  A[1][0] = 1.0; b[0] = 0.5; b[1] = 0.5;\n}", heun],
  ["a lambda over the weights", "import numpy\na = [[], [1]]\nb = [.5, .5]\ndy = map(lambda w, k: w * k, b, ks)", heun],
  ["an interval that ends at b", "[a, b] = interval();\nA = [5/12 -1/12; 3/4 1/4]; vb = [3/4 1/4];", radau],
  ["nodes named b, with two stages", "a = [5/12 -1/12; 3/4 1/4]; c = [3/4 1/4]; b = [1/3 1];", radau],
  ["an initial value", "A = [[0,0,0],[1/2,0,0],[-1,2,0]]\nb = [1/6,2/3,1/6]\nu0 = [0.0, 1.0, 0.0]", kutta],
  ["a factor before a matrix", String.raw`$A = \frac{1}{12}\begin{pmatrix} 5&-1\\ 9&3 \end{pmatrix}$, $b = (3/4, 1/4)$`, radau],
  ["LaTeX in Markdown", "| 0 | 0 | 0 |\n|---|---|---|\n| 1 | 1 | 0 |\n| | $\\frac{1}{2}$ | $\\frac12$ |", heun],
  ["a dash for a minus", String.raw`\begin{tabular}{c|ccc} 0\\ 1/2&1/2\\ 1&--1&2\\ \hline &1/6&2/3&1/6\end{tabular}`, kutta],
])("reads %s", (_, text, method) => expectMethod(text, method));

it("reads superscripts in Julia's names as indices", () => {
  const text =
    "function f(x::T) where {T}\n γ¹ = 8//15; γ² = 5//12; γ³ = 3//4\n ζ² = -17//60; ζ³ = -5//12\nend";
  expect(numbers(text).b).toEqual([1 / 4, 0, 3 / 4].map((x) => expect.closeTo(x, 14)));
});

// prettier-ignore
it.each([
  ["A = [[0]*2]*2\nA[1][0] = 1\nb = [1/2, 1/2]", /line 2.*rows are one list/],
  ["A = np.array([[0, 0], [0, 0]])\nA[1, 0] = 1/2\nb = [0, 1]", /line 2.*drops the fraction/],
  ["A = np.zeros((2, 2), dtype=int)\nA[1, 0] = 1/2\nb = [0, 1]", /line 2.*drops the fraction/],
  ["A = np.array([[0, 0], [1, 0]])\nb = bhat = np.zeros(2)\nb[:] = [.5, .5]\nbhat[:] = [1, 0]", /line 3: a change to b may change bhat/],
  ["A = [0 0; 1.0 0]\nb = [1/2, 1/2]\nrow = @view A[2, :]\nrow[1] = 2", /line 4: a change to row/],
  ["const A = [[], [2/3]];\nconst b = [1/4, 3/4];\nconst r = b.reverse();", /line 3: reverse changes b/],
  ["A = np.array([[0, 0], [1, 0]])\nb = [.5, .5]\nfrom weights import b", /line 3.*changes b/],
  ["A = np.array([[0, 0], [1, 0]])\nb = [.5, .5]\nglobals().update(more)", /line 3.*changes/],
  ["A = [0 0; 1 0]; b = [1/2 1/2];\nAi = [g() 0; 1-2*g() g()];", /line 2, in Ai/],
  ["A = [1/4 0; 1/2 1/4]; b = [1/2 1/2];\nAe = [0 0; 1 0 0]; be = [1/2 1/2];", /line 2: Ae looks like the other part/],
  ["A = [0 0 0; 0 5 0 0; -1 2 0];\nb = [1 4 1]/6;", /row 2 of A has 4 entries/],
  [String.raw`\begin{array}{c|ccc} 0\\ 1/2&1/8\\ 1&0&1/2\\ \hline &1/6&1/3&0\end{array}`, /Nyström/],
])("refuses %s", (text, message) => expectRefusal(text, message));

it("leaves a column alone in fliplr", () => {
  expect(numbers("A = [0 0; 2/3 0]; b = fliplr([1/4; 3/4]);").b).toEqual([1 / 4, 3 / 4]);
  expect(numbers("A = [0 0; 2/3 0]; b = fliplr([3/4 1/4]);").b).toEqual([1 / 4, 3 / 4]);
});

it("says where a default value is taken", () => {
  const text = "def rk2(x=0.5):\n    A = [[0, 0], [x, 0]]\n    b = [1 - 1/(2*x), 1/(2*x)]";
  expect(parseMethod(text).warnings.join()).toMatch(/line 1: x is read with its default value/);
});

describe("the second try", () => {
  const wrapped =
    "const double a21 = coeff(1, 2), a31 = coeff(-1), a32 = coeff(2), b1 = coeff(1, 6), b2 = coeff(2, 3), b3 = b1;";

  it("takes unknown functions of numbers as written, and says so", () => {
    expectRefusal(wrapped, /"coeff" is not known[^]*try --map 'A=a:as-written,b=b'/);
    const map = "A=a:as-written,b=b";
    expect(numbers(wrapped, map).A).toEqual(kutta.A);
    expect(parseMethod(wrapped, { map }).warnings.join()).toMatch(/coeff is not run/);
  });

  it("is not suggested where what is written is no method", () => {
    const text = "A <- matrix(0, 2, 2)\nA[cbind(2, 1)] <- 1\nb <- c(1, 1)/2";
    expectRefusal(text, /^line 2(?![^]*as-written)/);
  });

  it("gives a name a value", () => {
    const text = "double A[4], b[2] = {.5, .5};\nA[1 + n * 0] = 1.0;";
    expectRefusal(text, /line 2/);
    expect(numbers(text, "let.n=2,A=A:flat:transposed")).toEqual(heun);
    expectRefusal("A = [0 0; 1 0]; b = [1 1]/2;", /let.n: the code does not use/, "let.n=2");
  });

  it("is suggested for both parts of a pair that nothing marks", () => {
    const text = "A = [1/4 0; 1/2 1/4]; b = [1/2 1/2];\nAh = [0 0; 1 0]; bh = [1/2 1/2];";
    expectRefusal(text, /try --map 'A=A,b=b,explicit.A=Ah,explicit.b=bh'/);
  });
});

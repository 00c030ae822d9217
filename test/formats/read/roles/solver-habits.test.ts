// Ways in which solvers store a tableau, each on a small method.
import { expect, it } from "vitest";
import { readSource } from "../../../../src/formats/read/index.js";
import { expectMethod, expectRefusal, methods } from "../support.js";

const { gauss, heun, heunEuler, kutta, radau } = methods;
const kuttaText = "A = [0 0 0; 1/2 0 0; -1 2 0]; b = [1 4 1]/6;";
const kuttaPair = { ...kutta, bHat: [0, 1, 0] };
const fill = "void fill() { A[1][0] = 1.0; b[0] = 0.5; b[1] = 0.5; }";

// prettier-ignore
it.each([
  ["error weights that leave place 0 empty", "double a2[] = {.5}, a3[] = {-1, 2}, b[] = {1./6, 2./3, 1./6}, ec[] = {0, 1./6, -1./3, 1./6};", kuttaPair],
  ["weights that are named for their higher order", "A = [0 0; 1 0]; weights = [1 0]; higher_order_weights = [1/2 1/2];", heunEuler],
  ["a third set of weights named e", `${kuttaText} d = [0 1 0]; e = [1 0 0];`, kuttaPair],
  ["a table of two sets of error weights", `${kuttaText} E = [1/6 -1/3 1/6; -5/6 2/3 1/6];`, kuttaPair],
  ["nodes in the first column, and no row of weights", "import numpy as np\nstages = np.array([[1/3, 5/12, -1/12], [1, 3/4, 1/4]])", radau],
  ["a number in braces", "double r{sqrt(3.0)/6};\ndouble A[2][2] = {{.25, .25 - r}, {.25 + r, .25}}, b[2] = {.5, .5};", gauss],
  ["a formula in a type", "std::array<double, (s * s + s) / 2> a{{0, 1., 0}};\nstd::array<double, s> b{{.5, .5}};", heun],
  ["a function that two branches call", `${fill}\nvoid f() { if (p) fill(); }\nvoid g() { if (q) fill(); }\ndouble unused;`, heun],
  ["one array that goes to a base class", "class M(Base):\n    def __init__(self):\n        rows = np.array([[.5, 0, 0], [-1, 2, 0], [1/6, 2/3, 1/6]])\n        super().__init__(rows)", kutta],
  ["arrays that initialise a tableau", "double A[2][2] = {{0, 0}, {1, 0}}, b[2] = {.5, .5};\nsolver->initializeButcherTableau(A, b);", heun],
  ["arrays that a method is generated from", "import numpy as np\nA = np.array([[0, 0], [1, 0]])\nb = np.array([.5, .5])\nmethod = generate_rk(A, b)", heun],
  ["a variable that is named as a keyword", "methods(2).A = [0, 0;\n 1, 0];\nmethods(2).b = [1/2, 1/2];", heun],
  ["a structure that is named as a keyword", "properties.A = [0, 0;\n 1, 0];\nproperties.b = [1/2, 1/2];", heun],
])("reads %s", (_, text, method) => expectMethod(text, method));

it("refuses an entry that a branch may change", () =>
  expectRefusal(
    `double A[2][2], b[2];\n${fill}\nvoid f() { fill(); if (q) A[1][0] = 2.0; }`,
    /line 3/,
  ));

it("reads a 2N form with a positive entry, whose nodes are named b", () =>
  expectMethod("a = [0 -4 1/27]; b = [0 1 1/3]; c = [1 2/9 3/4];", {
    A: [[0, 0, 0], [1, 0, 0], [1 / 9, 2 / 9, 0]], // prettier-ignore
    b: [0, 1 / 4, 3 / 4],
    c: [0, 1, 1 / 3],
  }));

it("keeps an interpolant that is only evaluated", () => {
  const text = `import numpy as np
A = np.array([[0, 0], [1, 0]])
b = np.array([.5, .5])
dense = np.array([[1, -.5], [0, .5]])
y = vmap_polyval(dense, t)`;
  expect(readSource(text).base.dense).toHaveLength(2);
});

it("finds the interpolant of a method that is written twice", () => {
  const routine = (name, body) => `@inline function ${name}()\n  ${body};\nend\n`;
  const method = (half) => `A = [0 0 0; ${half} 0 0; -1 2 0]; b = [1 4 1]/6`;
  const table = (one) => `P = [${one} -5/6; 0 2/3; 0 1/6]`;
  const bodies = [method("0.5"), method("1/2"), table("1.0"), table("1")];
  const text = bodies
    .map((body, k) => routine(["one_a", "two_a", "slopes", "more"][k], body))
    .join("");
  expect(readSource(text).base.dense).toHaveLength(3);
});

it("leaves out a list that reaches order 2 only with a changed entry and a further stage", () =>
  expectMethod("A = [1 -1; 1 1]/2; b = [1 1]/2; rkE = [0.1 0.2 0.3];", methods.lobatto));

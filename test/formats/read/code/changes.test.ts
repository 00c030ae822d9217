import { describe, expect, it } from "vitest";
import { readSource } from "../../../../src/formats/read/index.js";
import { expectMethod, expectRefusal, methods, numbers } from "../support.js";

const kutta = {
  c: "double A[3][3] = {{0,0,0},{.5,0,0},{-1,2,0}};\ndouble b[3] = {1./6,2./3,1./6};\n",
  python: "A = np.array([[0,0,0],[.5,0,0],[-1,2,0]])\nb = np.array([1/6,2/3,1/6])\n",
  matlab: "A = [0 0 0; 1/2 0 0; -1 2 0];\nb = [1/6 2/3 1/6];\n",
  julia: "A = Float64[0 0 0; 1/2 0 0; -1 2 0]\nb = [1/6, 2/3, 1/6]\n",
  r: "A <- rbind(c(0,0,0), c(1/2,0,0), c(-1,2,0))\nb <- c(1/6,2/3,1/6)\n",
  fortran:
    "real(8) :: A(3,3) = 0, b(3) = [1d0/6, 2d0/3, 1d0/6]\nA(2,1) = 0.5d0; A(3,1) = -1; A(3,2) = 2\n",
};

describe("a change that does not name the array as its target", () => {
  it.each([
    ["c", "double *p = &A[2][0]; *p = 3;"],
    ["c", "double &x = A[2][0]; x = 3;"],
    ["c", "*(b + 1) = 3;"],
    ["c", "std::swap(b[0], b[1]);"],
    ["python", "f = A.ravel(); f[3] = 1"],
    ["python", "for x in (A, b):\n    x *= 2"],
    ["matlab", "eval('A(3,1) = 5');"],
    ["julia", "v = @view A[3, :]; v .= 0"],
    ["r", "A * 2 -> A"],
    ["fortran", "p => A(3,:); p(1) = 7"],
  ])("is refused in %s: %s", (language, statement) => {
    expectMethod(kutta[language], methods.kutta);
    expectRefusal(kutta[language] + statement, /line 3\b.*change/);
  });

  it("leaves a pointer that only reads", () => {
    expectMethod(`${kutta.c}const double *p = &A[2][0];\ny = *p * 2; p += 1;`, methods.kutta);
  });
});

it.each([
  ["python", "b = np.zeros(3)"],
  ["python", "b = np.zeros(n)"],
  ["python", "b = []"],
  ["python", "b = None"],
  ["matlab", "b = [];"],
  ["fortran", "where (b > 0.5) b = 0"],
])("refuses an array that is emptied later in %s: %s", (language, statement) => {
  expectRefusal(kutta[language] + statement, /line 3: b is given twice/);
  if (language !== "fortran") expectMethod(`${statement}\n${kutta[language]}`, methods.kutta);
});

describe("an object that holds the arrays", () => {
  it.each([
    ["python", "t = Tableau(A, b); t.halve()"],
    ["python", "t = Tableau(A, b); u = t; x = halve(u)"],
    ["python", "t = Tableau(A, b); t.weights[0] = 1"],
    ["python", 't = {"A": A, "b": b}; halve(t)'],
    ["julia", "t = Tableau(A, b); halve!(t)"],
    ["c", "Tableau t(A, b); t.halve();"],
    ["c", "t.b = b; halve(&t);"],
  ])("may change them in %s: %s", (language, statement) =>
    expectRefusal(kutta[language] + statement, /line 3\b.*change/),
  );

  it.each(["t.step(f, y)", "t.plot_stability_region()", "y = advance(f, t)"])(
    "is used with a warning by %s",
    (statement) => {
      const text = `${kutta.python}t = Tableau(A, b)\n${statement}`;
      expectMethod(text, methods.kutta);
      expect(readSource(text).warnings.join()).toMatch(/line 4: \w+ is not run/);
    },
  );
});

it.each([
  ["matlab", "load weights.mat"],
  ["matlab", "run('weights.m');"],
  ["matlab", "eval(['x' text]);"],
  ["python", "exec(text)"],
  ["python", "from weights import *"],
  ["julia", 'include("weights.jl")'],
  ["r", 'source("weights.R")'],
  ["fortran", "include 'weights.inc'"],
  ["c", '  n = 3;\n#include "weights.h"'],
])(
  "lets a file or a text that is run change what is set before it in %s: %s",
  (language, statement) => {
    expectRefusal(kutta[language] + statement, /line [34]\b.*change[^]*as-written/);
    expectMethod(`${statement}\n${kutta[language]}`, methods.kutta);
  },
);

describe("a function that the text does not define", () => {
  it.each([
    ["python", "x = overwrite_last_row(A)"],
    ["python", "print_and_halve(A)"],
    ["python", "ok = check_and_patch(A, b)"],
    ["python", "Halve(A, b)"],
    ["python", "x = b.pop()"],
    ["python", "create_embedded(A, b)"],
    ["python", "np.dot(A, b, b)"],
    ["python", "[halve(row) for row in A]"],
    ["python", "list(map(halve, A))"],
    ["python", "halve(np.atleast_2d(A))"],
    ["python", "with halved(A): pass"],
    ["c", "ierr = ScaleTableau(A, b);"],
    ["c", "x = transpose(A);"],
    ["c", "x = inv(A);"],
    ["c", "n = fread(b, 8, 3, file);"],
    ["julia", "x = halve(A)"],
    ["fortran", "call halve(b(1))"],
  ])("may change an array in %s: %s", (language, statement) => {
    expectRefusal(kutta[language] + statement, /line 3\b.*change[^]*as-written/);
    const { A, b } = numbers(kutta[language] + statement, "A=A:as-written,b=b:as-written");
    expect(A[2]).toEqual(methods.kutta.A[2]);
    expect(b).toEqual(methods.kutta.b);
  });

  it.each([
    ["python", "y = np.linalg.solve(A, b)"],
    ["python", "method = rk.ExplicitRungeKuttaMethod(A, b)"],
    ["python", "print_tableau(A, b)"],
    ["python", "method = dict(A=A, b=b)"],
    ["python", "R = stability_function(A, b); print(A.cumprod())"],
    ["c", "TSRKRegister(name, 3, 3, &A[0][0], b);"],
    ["c", "Kutta method(A, b);"],
    ["c", "rk3_step(f, y, A, b);"],
  ])("is known by its whole name in %s: %s", (language, statement) =>
    expectMethod(kutta[language] + statement, methods.kutta),
  );

  it("is no cast or array of zeros by a part of its name", () => {
    expectRefusal(`${kutta.c}b[0] = PetscAbsReal(-0.5);`, /line 3.*"PetscAbsReal" is not known/);
    expectRefusal("A = np.array([[0, 0], [1, 0]])\nb = nonzero_weights(2)\nb[0] = 1", /line 2/);
    const b = "PetscReal A[1][1] = {{1}}, b[1] = {PetscSqrtScalar(4.0)};";
    expect(numbers(b, "A=A,b=b").b).toEqual([2]);
  });
});

it.each([
  ["python", 'A = A.ravel(order="F").reshape(3, 3)'],
  ["python", "b = b.astype(int)"],
  ["python", "b[0] = pow(2, 3, 5)"],
  ["python", "b[0] = sum(b, 1)"],
  ["r", "b <- append(b[2:3], b[1], 0)"],
  ["fortran", "associate (w => b); w(1) = 3; end associate"],
])("drops no argument of a library function in %s: %s", (language, statement) =>
  expectRefusal(kutta[language] + statement, /line 3\b/),
);

it("reads a Fortran matrix that asks for its own shape", () => {
  const text = "real(8), parameter :: A(2,2) = reshape([0d0, 1d0, 0d0, 0d0], shape(A))\n";
  expect(numbers(`${text}real(8), parameter :: b(2) = [.5d0, .5d0]`, "A=A,b=b")).toEqual(
    methods.heun,
  );
});

it.each([
  "Stepper(2), a21(1.0), b1(1.0/2.0), b2(0.5) {}",
  "a21{1.0}, b1{0.5}, b2(b1) {}",
  "A{{0, 0}, {1, 0}}, b({0.5, 0.5}) {}",
  "A({{0, 0}, {1, 0}}), b{0.5, 0.5} {}",
  "A(2, 2), b(2) { A(1, 0) = 1; b(0) = 0.5; b(1) = 0.5; }",
])("reads the list of a C++ constructor: %s", (list) =>
  expectMethod(`#include <cmath>\nHeun::Heun() : ${list}`, methods.heun),
);

describe("None and NaN", () => {
  it.each([
    "A = np.array([[np.nan, np.nan], [.5, np.nan], [-1, 2]])\nb = np.array([1/6, 2/3, 1/6])",
    "a2 = [None, .5]\na3 = [None, -1, 2]\nw = [None, 1/6, 2/3, 1/6]\nt = [None, None, .5, 1]",
  ])("fill places with no entry: %s", (text) => {
    expectMethod(text, methods.kutta);
    expect(readSource(text).warnings.join()).toMatch(/a place with no entry/);
  });

  it.each([
    "A = [0 0 0 0; 1/2 0 0 0; NaN 1/2 0 0; 0 0 1 0]; b = [1 2 2 1]/6;",
    "A = [0 0; 1 0]; b = [1/2 NaN];",
  ])("are no zeros elsewhere: %s", (text) => expectRefusal(text, /NaN stands where a number/));
});

describe("stages without a weight", () => {
  it.each([
    "A = [0 0 0; 1/2 0 0; -1 2 0];\nb = zeros(1,3); b(2) = 1;",
    "double A[3][3] = {{0},{0.5},{-1,2}};\ndouble b[3] = {0, 1};",
    "# dense output\nA = np.zeros((3,3)); A[1,0] = 1/2; A[2,1] = 1\nb = A[-1]",
    "A(2,1) = 1/2; A(3,2) = 1; b(2) = 1;",
    "B = ARKodeButcherTable_Alloc(3, 0);\nB->A[1][0] = 0.5; B->A[2][1] = 2.0; B->b[1] = 1.0;",
  ])("stay if they are declared, or repeat b: %s", (text) => {
    expect(numbers(text).b).toEqual([0, 1, 0]);
  });
});

describe("numbered names", () => {
  it("may start with the order of the weights", () => {
    const text =
      "double a21 = .5, a31 = -1, a32 = 2;\ndouble w31 = 1./6, w32 = 2./3, w33 = 1./6, w21 = 0, w22 = 1;";
    expectMethod(text.replaceAll("w2", "w4"), { ...methods.kutta, bHat: [0, 1, 0] });
    const single = text.replace(", w21 = 0, w22 = 1", "");
    expectMethod(single, methods.kutta);
    expect(readSource(single).base.dense).toBeUndefined();
  });

  it("show a Rosenbrock method by gamma21", () => {
    const source = readSource("double g = 1.7, a21 = 1, gamma21 = -2*g, b1 = .5, b2 = .5;");
    expect(source.rosenbrock.Gamma.join(";")).toBe("g,0;-2*g,g");
  });

  it("are read as they stand, with a wrong weight", () => {
    expectMethod(
      "double a2 = .5, a3 = 1, b21 = .5, b31 = -1, b32 = 2, c1 = 1./5, c2 = 2./3, c3 = 1./6;",
      { ...methods.kutta, b: [1 / 5, 2 / 3, 1 / 6] },
    );
  });
});

it("takes no embedded weights from a row of an interpolant", () => {
  const text = "A = [0 0; 1 0]; b = [1/2 1/2]; P = [1 0; -1/2 1/2];";
  expectMethod(text, methods.heun);
  expect(readSource(text).base.dense).toHaveLength(2);
});

it("reads Wray's form", () => {
  // prettier-ignore
  const A = [[0, 0, 0], [8 / 15, 0, 0], [1 / 4, 5 / 12, 0]];
  const wray = { A, b: [1 / 4, 0, 3 / 4], c: [0, 8 / 15, 2 / 3] };
  expectMethod("gamma = [8/15, 5/12, 3/4]\nzeta = [0, -17/60, -5/12]", wray);
});

it("names a constant that only an unused one needs", () => {
  expect(readSource(`${kutta.matlab}q = 0.3712; r = 2*q;`).warnings).toEqual([
    expect.stringMatching(/q is left out/),
  ]);
});

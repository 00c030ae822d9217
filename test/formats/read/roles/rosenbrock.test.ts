// The same published methods, written as four families of programs write theirs.
import { describe, expect, it } from "vitest";
import { loadMethod, parseMethod, rosenbrockForm } from "../../../../src/index.js";
import { expectRefusal } from "../support.js";

const doubles = (x) => (Array.isArray(x) ? x.map(doubles) : x.toNumber());
const near = (x) => (Array.isArray(x) ? x.map(near) : expect.closeTo(x, 9));
const arraysOf = (method, form) =>
  Object.fromEntries(
    Object.entries(rosenbrockForm(method, form).rosenbrock).map(([key, x]) => [key, doubles(x)]),
  );

const sums = (R) => R.map((row) => row.reduce((x, y) => x + y));
const below = (R) => R.flatMap((row, i) => row.slice(0, i).map((x, j) => [i + 1, j + 1, x]));
const braces = (x) => (Array.isArray(x) ? `{${x.map(braces).join(", ")}}` : x);
const matrix = (R) => `[${R.map((row) => row.join(" ")).join(";\n")}]`;
const times = (R, factor) => R.map((x) => (Array.isArray(x) ? times(x, factor) : x * factor));
const errorOf = ({ m, mHat }) => m.map((x, i) => x - mHat[i]);

// prettier-ignore
const styles = {
  PETSc: [({ alpha, Gamma, b, bHat }) => `{
    const PetscReal A[][${b.length}] = ${braces(alpha)}, Gamma[][${b.length}] = ${braces(Gamma)};
    const PetscReal b[] = ${braces(b)}, b2[] = ${braces(bHat)};
    PetscCall(TSRosWRegister(NAME, 3, 4, &A[0][0], &Gamma[0][0], b, b2, 0, NULL));\n}`, /A and Gamma are read as α and Γ/],
  "OrdinaryDiffEq.jl": [(x) => `const MINEA = ${matrix(x.a)}\nconst MINEC = ${matrix(x.C.map((row) => row.slice(0, -1)))}
    const MINEc = [${sums(x.alpha)}]\nconst MINEd = [${sums(x.Gamma)}]
    function MineTableau(::Type{T}) where {T}\n gamma = ${x.gamma[0]}\n b = T[${x.m}]\n btilde = T[${errorOf(x)}]
    return Tableau(MINEA, MINEC, gamma, MINEc, MINEd, b, btilde)\nend`, /btilde is read as error weights/],
  KPP: [(x) => {
    const lists = { A: below(x.a).map((e) => e[2]), C: below(x.C).map((e) => e[2]), M: x.m, E: errorOf(x), Alpha: sums(x.alpha), Gamma: sums(x.Gamma) };
    const lines = Object.entries(lists).flatMap(([name, list]) => list.map((entry, k) => `ros_NewF(1) = .TRUE.\nros_${name}(${k + 1}) = ${entry}`));
    return `SUBROUTINE Mine\nIMPLICIT NONE\n${lines.join("\n")}\nEND SUBROUTINE`;
  }, /the first entry of ros_Gamma is read as the diagonal/],
  "the other sign of C": [(x) => `gamma = ${x.gamma[0]}; a = ${matrix(x.a)}; C = ${matrix(times(x.C, -1))}; m = [${x.m}]; mhat = [${x.mHat}];`, /the sign of C is changed/],
  "stages scaled by hγ": [({ gamma: [g], a, C, m, mHat }) =>
    `gamma = ${g}; a = ${matrix(times(a, g))}; C = ${matrix(times(C, g))}; m = [${times(m, g)}]; mhat = [${times(mHat, g)}];`, /divided by γ/],
};

function hairer(x, rows, ...more) {
  const entries = (name, R) => below(R).map(([i, j, value]) => `${name}${i}${j}=${value}`);
  const lines = [
    "IMPLICIT DOUBLE PRECISION (A-H,O-Z)",
    ...entries("A", x.a.slice(0, rows)),
    ...entries("C", x.C),
    `GAMMA=${x.gamma[0]}`,
    ...more,
  ];
  return lines.map((line) => `      ${line}`).join("\n");
}

function expectSame(text, method, note, map) {
  const read = parseMethod(text, { map });
  const expected = Object.entries(arraysOf(method, "original")).map(([key, x]) => [key, near(x)]);
  expect(arraysOf(read, "original")).toEqual(Object.fromEntries(expected));
  expect(read.warnings.join()).toMatch(note);
}

const both = (method) => ({ ...arraysOf(method, "original"), ...arraysOf(method, "transformed") });

describe.each(["rodas3", "ros34pw2", "rodas4"])("%s", (name) => {
  const method = loadMethod(name);
  it.each(Object.entries(styles))("is read in the style of %s", (_, [write, note]) => {
    expectSame(write(both(method)), method, note);
  });
});

it("adds the rows and the weights that RODAS leaves out", () => {
  const method = loadMethod("rodas4");
  expectSame(hairer(both(method), 5), method, /m is the last row of a and a 1/);
});

it("repeats the row that ROS4 leaves out", () => {
  const method = loadMethod("shampine4");
  const x = both(method);
  const weights = [
    ...x.m.map((v, i) => `B${i + 1}=${v}`),
    ...errorOf(x).map((v, i) => `E${i + 1}=${v}`),
  ];
  expectSame(hairer(x, 3, ...weights), method, /repeats the row before it/);
});

it("takes other names from a map", () => {
  const method = loadMethod("rodas3");
  const x = both(method);
  const text = `% A Rosenbrock method\nP = ${matrix(x.a)}; Q = ${matrix(x.C)}; u = [${x.m}]; v = [${x.mHat}]; q = 0.5;`;
  expectRefusal(text, /Rosenbrock.*--map/);
  expectSame(text, method, /P and Q are read as a and C/, "a=P,C=Q,m=u,mHat=v,gamma=q");
});

it("reads a typo as it stands, and names a row sum that differs", () => {
  const { rosenbrock, warnings } = parseMethod(
    "a21 = 2.5; C21 = -8.0; b1 = 3.0; b2 = 1.0; gamma = 0.5; c2 = 1.0",
  );
  expect(doubles(rosenbrock.a)[1][0]).toBe(2.5);
  expect(warnings.join()).toMatch(/entry 2 of c2 is not the sum of row 2 of α/);
});

it.each([
  ["alpha = [0 0; 1 0]; Gamma = [0.3 0; -0.6 0.3];", /Rosenbrock method .* no weights/],
  ["% ROS2\na = [0 0; 2 0]; C = [0 0; -8 0]; m = [3 1];", /Rosenbrock method .* no gamma/],
  ["A = [0 0; 1 0]; C = [0 0; -8 0]; b = [1/2 1/2];", /second triangular matrix/],
])("never reads %s as a Runge-Kutta method", (text, message) => expectRefusal(text, message));

it("says that a program holds several methods, and reads it with one", () => {
  const method = (label, a) =>
    ` ${label}    A21=${a}D0\n      C21=-8.D0\n      GAMMA=0.5D0\n      B1=3.D0\n      B2=1.D0\n      RETURN\n`;
  const head =
    "      SUBROUTINE ROS(METH)\n      IMPLICIT DOUBLE PRECISION (A-H,O-Z)\nC     A ROSENBROCK METHOD\n      C2=1.D0\n";
  const step =
    "      DO I=1,N\n      YNEW(I)=Y(I)+A21*AK1(I)+C21*AK2(I)\n      END DO\n      END\n";
  expectRefusal(
    head + method(1, "2.0") + method(2, "2.5") + step,
    /line 11.*A21 is given twice \(first on line 5\); keep one method[^]*A: not evaluated/,
  );
  expect(doubles(parseMethod(head + method(1, "2.0") + step).rosenbrock.a)[1][0]).toBe(2);
});

// What a function does to its arguments, what it hands back, and fields that are set by a key.
import { expect, it } from "vitest";
import { readSource } from "../../../../src/formats/read/index.js";
import { expectMethod, expectRefusal, methods } from "../support.js";

const { heun, ralston } = methods;
const backwards = "  A = np.array([[0, 0], [2/3, 0]])\n  b = np.array([3/4, 1/4])\n";

// prettier-ignore
it.each([
  ["fields that are returned", `class R:\n def __init__(self):\n${backwards.replace(/ {2}/g, "  self.")} def get(self):\n  return self.A, self.b[::-1]`, ralston],
  ["a yield", `def each():\n${backwards}  yield A, b[::-1]`, ralston],
  ["a cell", "function t = make()\nA = [0 0; 2/3 0];\nb = [3/4 1/4];\nt = {A, fliplr(b)};\nend", ralston],
  ["a parameter that is bound anew", "def f(w):\n  w = [0.25, 0.75]\nA = [[0, 0], [1, 0]]\nb = [0.5, 0.5]\nf(b)", heun],
  ["MATLAB's copy of an argument", "function f(A)\n  A(2,1) = 2/3;\nend\nA = [0 0; 1 0];\nb = [1/2 1/2];\nf(A);", heun],
  ["Julia's /=, which makes a new array", "function f(w)\n  w /= 4\nend\nA = [0 0; 1 0]\nb = [0.5, 0.5]\nf(b)", heun],
  ["Julia's ./=, which works in place", "function f(w)\n  w ./= 4\nend\nA = [0 0; 1 0]\nb = [2.0, 2.0]\nf(b)", heun],
  ["a lambda with a type's name", "F = lambda x: x/2\nA = [[0, 0], [F(2), 0]]\nb = [1/2, 1/2]", heun],
  ["fields named by a text", "p = 'A'; q = 'b';\ns.(p) = [0 0; 1 0];\ns.(q) = [1/2 1/2];", heun],
  ["tuples of strings on one line", 'add("kutta", ((), ("1/2",), ("-1", "2")), ("1/6", "2/3", "1/6"))', methods.kutta],
])("follows %s", (_, text, method) => expectMethod(text, method));

// prettier-ignore
it.each([
  ["void halve(double &x) { x /= 2; }\ndouble A[2][2] = {{0,0},{1,0}};\ndouble b[2] = {1,0.5};\nint main() { halve(b[0]); }", /line 1: a change to x may change b/],
  ["real(8) :: a(2,2), b(2)\na = 0; a(2,1) = 1\nb = 0.5d0\ncall put(b(1))\ncontains\nsubroutine put(x)\nx = 0.25d0\nend subroutine", /line 7: a change to x may change b/],
  ["function t() {\n const A = [[0,0],[1,0]];\n const b = [3/4,1/4];\n return { A, b: mix(b) };\n}", /line 4.*mix/],
  ["s.A = [0 0; 1 0];\ns.b = [1/2 1/2];\nk = 'b';\ns.(k) = [1/4 3/4];", /line 4: b is given twice/],
  ["s.A = [0 0; 1 0];\ns.b = [1/2 1/2];\ns = setfield(s, 'b', [1/4 3/4]);", /line 3: setfield changes b/],
  ['s = {"A": [[0,0],[1,0]], "b": [1/2, 1/2]}\ns.update(b=[1/4, 3/4])', /line 2: update changes b/],
])("refuses %s", (text, message) => expectRefusal(text, message));

it("says that only a part of an array is returned", () => {
  const text = `def f():\n${backwards}  return A[:1, :1], b[:1]`;
  expect(readSource(text).warnings).toContain(
    "line 4: b is read as it was before this line changes it",
  );
});

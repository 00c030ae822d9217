import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { entriesOf } from "../../../src/tableau/method.js";

export const fromJson = (data) => parseMethod(JSON.stringify(data).replaceAll("\u2028", "\\u2028"));

export const sdigark3b = () =>
  deriveCompanion(loadMethod("sdirk3"), { name: "SDIGARK3b", constantError: true });

/** Names that try to leave a comment, start a formula, or pass for a part of the tableau. */
export const awkwardNames = [
  "*/ int broken; /* ??/",
  "*) Quit[] (*",
  "ends in a backslash \\",
  'x",=1+1;@SUM(A1), -2,+3',
  "=1+1",
  "coding: utf-7 +AAo-raise SystemExit(3)",
  "line\nbreak\rand\u2028more",
  "\\end{array} \\frac{1 & 50% #1 $x_1^2$ ~",
  "gamma = 3",
  "1 | 2",
  '{"A": [[1]], "b": [1]}',
  "Kværnø γ 方法",
  "3/8",
];

/** A GARK tableau with every kind of entry. It is no useful method. */
export const mixed = {
  name: "Mixed",
  let: { gamma: "root(x^3-3*x^2+3*x/2-1/6, 0.43)" },
  base: {
    A: [
      ["gamma", "0"],
      ["-1/3", "(11*sqrt(3)+18)/36"],
    ],
    b: ["1-gamma", "gamma"],
    bHat: ["1/3", "2/3"],
  },
  companion: {
    A: [
      ["-sqrt(3)/7", "1e-9/3", "gamma^2"],
      ["1e20/7", "-2", "1/8"],
    ],
    b: ["1/6", "2/3", "1/6"],
    bHat: ["1/4", "1/2", "1/4"],
    c: ["-1", "0", "1"],
  },
};

/** ARS(2,2,2) with embedded weights, and interpolants of two degrees. */
export const pair = {
  name: "Pair",
  let: { gamma: "1-sqrt(2)/2", delta: "1-1/(2*gamma)" },
  implicit: {
    A: [
      [0, 0, 0],
      [0, "gamma", 0],
      [0, "1-gamma", "gamma"],
    ],
    b: [0, "1-gamma", "gamma"],
    bHat: [0, "1/2", "1/2"],
    dense: [[0], ["1-gamma"], ["gamma"]],
  },
  explicit: {
    A: [
      [0, 0, 0],
      ["gamma", 0, 0],
      ["delta", "1-delta", 0],
    ],
    b: ["delta", "1-delta", 0],
    bHat: [1, 0, 0],
    dense: [
      [1, "delta-1"],
      [0, "1-delta"],
      [0, 0],
    ],
  },
};

/** Free parameters, among them a keyword of Python and the name of an array. */
export const parametric = {
  name: "Two-stage family",
  parameters: ["theta", "lambda", "c2"],
  base: {
    A: [
      ["0", "0"],
      ["theta", "0"],
    ],
    b: ["1-1/(2*theta)", "1/(2*theta)"],
  },
  companion: {
    A: [
      ["-theta^3/(lambda-1)^2", "(1-sqrt(2))*c2+1/3"],
      ["-(theta+c2)^2/7", "lambda/(theta*c2^2)"],
    ],
    b: ["1/2", "1/2"],
    c: ["-lambda", "c2"],
  },
};

export const doubles = (method) => entriesOf(method).map((x) => x.toNumber());

export const CODE = ["csv", "c", "fortran", "python", "julia", "matlab", "mathematica"];

/** The base of a Rosenbrock method is not written, but computed from the arrays that are. */
export const writtenDoubles = (method) =>
  doubles(method.rosenbrock ? { ...method, base: undefined } : method);

/** The places at which two methods differ. */
export function differences(first, second) {
  const [x, y] = [entriesOf(first), entriesOf(second)];
  if (x.length !== y.length) return [`${x.length} entries against ${y.length}`];
  // LaTeX sets t1 as t_1, and it reads back so.
  const isSame = (p, q) =>
    p.equals(q) ||
    (p.parameters.length > 0 && `${p}`.replaceAll("_", "") === `${q}`.replaceAll("_", ""));
  return x.flatMap((entry, i) => (isSame(entry, y[i]) ? [] : [`${entry} against ${y[i]}`]));
}

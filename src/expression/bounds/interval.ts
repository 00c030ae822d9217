// Interval arithmetic in doubles. Nothing is rounded outwards: these bounds choose steps, and
// prove nothing.
import type { Expression } from "../parse.js";
import { UNARY } from "../real-function.js";

export interface Interval {
  low: number;
  high: number;
}

export const ENTIRE: Interval = { low: -Infinity, high: Infinity };

export const point = (x: number): Interval => ({ low: x, high: x });

/** The interval between two numbers, in either order. If one is NaN, nothing is known. */
export const between = (a: number, b: number): Interval =>
  a <= b ? { low: a, high: b } : b < a ? { low: b, high: a } : ENTIRE;

export const hull = (x: Interval, y: Interval): Interval =>
  between(Math.min(x.low, y.low), Math.max(x.high, y.high));

export const width = ({ low, high }: Interval): number => (low === high ? 0 : high - low);

/** The largest and the smallest modulus. */
export const magnitude = ({ low, high }: Interval): number => Math.max(-low, high);
export const mignitude = ({ low, high }: Interval): number => Math.max(low, -high, 0);

/** x y, where a zero also cancels a bound that is infinite. */
export const times = (x: number, y: number): number => (x === 0 || y === 0 ? 0 : x * y);

export const negate = ({ low, high }: Interval): Interval => ({ low: -high, high: -low });

export const add = (x: Interval, y: Interval): Interval => between(x.low + y.low, x.high + y.high);

export const subtract = (x: Interval, y: Interval): Interval => add(x, negate(y));

export const multiply = (x: Interval, y: Interval): Interval =>
  hull(
    between(times(x.low, y.low), times(x.low, y.high)),
    between(times(x.high, y.low), times(x.high, y.high)),
  );

const abs = (x: Interval): Interval => ({ low: mignitude(x), high: magnitude(x) });

function reciprocal({ low, high }: Interval): Interval {
  if (low >= 0) return between(1 / Math.abs(high), 1 / Math.abs(low));
  return high <= 0 ? between(-1 / Math.abs(high), 1 / low) : ENTIRE;
}

export function power(x: Interval, n: number): Interval {
  if (n < 0) return reciprocal(power(x, -n));
  const { low, high } = n % 2 === 0 ? abs(x) : x;
  return between((Number.isInteger(n) ? low : Math.max(low, 0)) ** n, high ** n);
}

/** Whether x holds a point of the form phase + k · period. */
const meets = ({ low, high }: Interval, phase: number, period: number): boolean =>
  !(Math.ceil((low - phase) / period) > (high - phase) / period);

/** The range of the sine or the cosine, which has a maximum at `crest`. */
function wave(f: (x: number) => number, crest: number, x: Interval): Interval {
  const { low, high } = between(f(x.low), f(x.high));
  return {
    low: meets(x, crest + Math.PI, 2 * Math.PI) ? -1 : low,
    high: meets(x, crest, 2 * Math.PI) ? 1 : high,
  };
}

const DOMAINS: Record<string, Interval> = {
  asin: between(-1, 1),
  acos: between(-1, 1),
  log1p: between(-1, Infinity),
  ...Object.fromEntries(["log", "ln", "log10", "sqrt"].map((name) => [name, between(0, Infinity)])),
};

/** The range of a function of one argument, on the part of x that lies in its domain. */
export function rangeOf(name: string): (x: Interval) => Interval {
  const f = UNARY.get(name)!;
  const { low, high } = DOMAINS[name] ?? ENTIRE;
  const monotone = (x: Interval): Interval =>
    between(f(Math.max(x.low, low)), f(Math.min(x.high, high)));
  if (name === "sin") return (x) => wave(f, Math.PI / 2, x);
  if (name === "cos") return (x) => wave(f, 0, x);
  if (name === "tan") return (x) => (meets(x, Math.PI / 2, Math.PI) ? ENTIRE : monotone(x));
  return name === "abs" || name === "cosh" ? (x) => monotone(abs(x)) : monotone;
}

/** The range of a formula in one variable, whose exponents are numbers. */
export function rangeOfFormula(formula: Expression): (x: Interval) => Interval {
  switch (formula.kind) {
    case "number":
      return () => point(Number(formula.text));
    case "name":
      return (x) => x;
    case "negate": {
      const operand = rangeOfFormula(formula.operand);
      return (x) => negate(operand(x));
    }
    case "call": {
      const [outer, inner] = [rangeOf(formula.name), rangeOfFormula(formula.args[0])];
      return (x) => outer(inner(x));
    }
    case "binary": {
      const [left, right] = [formula.left, formula.right].map(rangeOfFormula);
      const operation = {
        "+": add,
        "-": subtract,
        "*": multiply,
        "/": (u: Interval, v: Interval) => multiply(u, reciprocal(v)),
        "^": (u: Interval, v: Interval) => power(u, v.low),
      }[formula.operator];
      return (x) => operation(left(x), right(x));
    }
  }
}

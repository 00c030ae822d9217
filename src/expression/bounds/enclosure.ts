// What a formula does over a step, which is taken as s from −1 to 1: its range, its slope, and how
// much of it a few samples could miss. Each operation passes all three on.
import { derivativeRule } from "../derivative.js";
import { type Expression, operandsOf } from "../parse.js";
import { BINARY, compile, type Constants, isVariable, OPERATORS, UNARY } from "../real-function.js";
import * as I from "./interval.js";

export interface Enclosure {
  /** The values at s = −1, 0 and 1. */
  first: number;
  middle: number;
  last: number;
  range: I.Interval;
  /** The range of the derivative by s. */
  slope: I.Interval;
  /** How far it may be from a function with no feature much shorter than the step. */
  hidden: number;
}

type Bounds = Pick<Enclosure, "range" | "slope" | "hidden">;

const UNKNOWN: Bounds = { range: I.ENTIRE, slope: I.ENTIRE, hidden: Infinity };

/** A variable that changes linearly over the step. */
export const line = (first: number, last: number): Enclosure => ({
  first,
  middle: first + (last - first) / 2,
  last,
  range: I.between(first, last),
  slope: I.point(first === last ? 0 : (last - first) / 2),
  hidden: 0,
});

export const isMonotone = ({ slope }: Bounds): boolean => slope.low >= 0 || slope.high <= 0;

/** The values with their bounds, narrowed by the mean value theorem. */
function narrowed(first: number, middle: number, last: number, bounds: Bounds): Enclosure {
  let { range, slope } = bounds;
  // A slope of one sign says nothing across a pole.
  if (I.magnitude(range) === Infinity) slope = I.ENTIRE;
  else if (Number.isFinite(first + middle + last)) {
    const reach = isMonotone(bounds) ? 0 : I.magnitude(slope);
    range = {
      low: Math.min(first, middle, last, Math.max(range.low, middle - reach)),
      high: Math.max(first, middle, last, Math.min(range.high, middle + reach)),
    };
  }
  const hidden = bounds.hidden < I.width(range) ? bounds.hidden : I.width(range);
  return { first, middle, last, range, slope, hidden };
}

// A function makes no short feature while its slope changes by a bounded factor: for exp(−x²), that
// is a step of three widths at the peak. Where the slope vanishes, a third of a wave or a low power
// makes none. Over such a step, the error estimate of any method sees the function.
const SLOPE_RATIO = 16;
const WAVE_ANGLE = 2;
const LOW_POWERS = [0, 1, 2, 3, 4];

/** F(u), from the ranges of F and F′ on that of u. */
function chain(u: Bounds, range: I.Interval, derivative: I.Interval, isTame: boolean): Bounds {
  const steepest = I.magnitude(derivative);
  isTame ||= steepest < Infinity && steepest <= SLOPE_RATIO * I.mignitude(derivative);
  const hidden = isTame ? I.times(steepest, u.hidden) : Infinity;
  return { range, slope: I.multiply(derivative, u.slope), hidden };
}

function smooth(name: string): (u: Bounds) => Bounds {
  const [range, derivative] = [I.rangeOf(name), I.rangeOfFormula(derivativeRule(name))];
  const angle = ["sin", "cos", "cosh"].includes(name) ? WAVE_ANGLE : 0;
  return (u) => chain(u, range(u.range), derivative(u.range), I.width(u.range) <= angle);
}

function power(u: Bounds, n: number): Bounds {
  const derivative = I.multiply(I.point(n), I.power(u.range, n - 1));
  return chain(u, I.power(u.range, n), derivative, LOW_POWERS.includes(n));
}

const negate = ({ range, slope, hidden }: Bounds): Bounds => ({
  range: I.negate(range),
  slope: I.negate(slope),
  hidden,
});

/** What of u is hidden beside v. One jump shows in the samples, but a second may undo it. */
const hiddenBeside = (u: Bounds, v: Bounds): number =>
  [u, v].every(({ slope }) => I.magnitude(slope) === Infinity) ? I.width(u.range) : u.hidden;

const add = (u: Bounds, v: Bounds): Bounds => ({
  range: I.add(u.range, v.range),
  slope: I.add(u.slope, v.slope),
  hidden: hiddenBeside(u, v) + v.hidden,
});

const multiply = (u: Bounds, v: Bounds): Bounds => ({
  range: I.multiply(u.range, v.range),
  slope: I.add(I.multiply(u.slope, v.range), I.multiply(u.range, v.slope)),
  hidden:
    I.times(hiddenBeside(u, v), I.magnitude(v.range)) + I.times(I.magnitude(u.range), v.hidden),
});

/** One crossing shows in the samples. A crossing and a return may not. */
function max(u: Enclosure, v: Enclosure): Bounds {
  const gap = narrowed(u.first - v.first, u.middle - v.middle, u.last - v.last, add(u, negate(v)));
  const { low, high } = gap.range;
  if (low >= 0 || high <= 0) return low >= 0 ? u : v;
  return {
    range: I.between(Math.max(u.range.low, v.range.low), Math.max(u.range.high, v.range.high)),
    slope: I.hull(u.slope, v.slope),
    hidden: u.hidden + v.hidden + (isMonotone(gap) ? 0 : Math.min(high, -low)),
  };
}

const opposite = (u: Enclosure): Enclosure => narrowed(-u.first, -u.middle, -u.last, negate(u));

/** sign and floor. Likewise, one jump of the given height shows in the samples. */
function staircase(name: string, height: number): (u: Bounds) => Bounds {
  const rangeOf = I.rangeOf(name);
  return (u) => {
    const range = rangeOf(u.range);
    const shows = isMonotone(u) && I.width(range) <= height;
    const slope = I.width(range) === 0 ? I.point(0) : I.ENTIRE;
    return { range, slope, hidden: shows ? 0 : height + u.hidden };
  };
}

type Rule = (u: Enclosure, v: Enclosure) => Bounds;

function ruleOf(name: string): Rule {
  switch (name) {
    case "negate":
      return negate;
    case "+":
      return add;
    case "-":
      return (u, v) => add(u, negate(v));
    case "*":
      return multiply;
    case "/":
      return (u, v) => multiply(u, power(v, -1));
    case "^": {
      const [exp, log] = [smooth("exp"), smooth("log")];
      return (u, v) => {
        if (I.width(v.range) === 0) return power(u, v.range.low);
        return u.range.low >= 0 ? exp(multiply(v, log(u))) : UNKNOWN;
      };
    }
    case "max":
      return max;
    case "min":
      return (u, v) => negate(max(opposite(u), opposite(v)));
    case "abs":
      return (u) => {
        const bounds = max(u, opposite(u));
        return { ...bounds, range: I.between(I.mignitude(u.range), I.magnitude(u.range)) };
      };
    case "sign":
      return staircase(name, 2);
    case "floor":
      return staircase(name, 1);
    default:
      return smooth(name);
  }
}

/** A formula over a step, given t and any unknowns over that step. */
export type Encloser = (variable: (name: string) => Enclosure) => Enclosure;

export function encloser(formula: Expression, constants: Constants): Encloser {
  const build = (part: Expression): Encloser | undefined => {
    if (part.kind === "number" || part.kind === "name") {
      return isVariable(part, constants) ? (variable) => variable(part.name) : undefined;
    }
    const operands = operandsOf(part);
    const built = operands.map(build);
    if (!built.some(Boolean)) return undefined;
    const [left, right] = built.map((over, k) => over ?? constant(operands[k]));
    const name =
      part.kind === "call" ? part.name : part.kind === "binary" ? part.operator : "negate";
    const value: (x: number, y: number) => number =
      part.kind === "binary"
        ? OPERATORS[part.operator]
        : (UNARY.get(name) ?? BINARY.get(name) ?? ((x) => -x));
    const rule = ruleOf(name);
    return (variable) => {
      const u = left(variable);
      const v = right?.(variable) ?? u;
      const [first, last] = [value(u.first, v.first), value(u.last, v.last)];
      if (I.width(u.range) === 0 && I.width(v.range) === 0) return line(first, first);
      return narrowed(first, value(u.middle, v.middle), last, rule(u, v));
    };
  };
  const constant = (part: Expression): Encloser => {
    const value = compile(part, constants)(NaN, []);
    const enclosure = line(value, value);
    return () => enclosure;
  };
  return build(formula) ?? constant(formula);
}

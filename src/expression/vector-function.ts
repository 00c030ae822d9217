// A formula in y that acts on every entry of a vector. Each operation is one loop over a block of
// entries, so that the cost of interpreting the formula is shared by the block.
import { type Expression, operandsOf } from "./parse.js";
import { BINARY, compile, type Constants, TIME, UNARY } from "./real-function.js";

/** Entries in a block: few enough that all intermediate results stay in the cache. */
const BLOCK = 512;
/** Whole powers up to this one are products, which are several times faster than `**`. */
const LARGEST_PRODUCT = 16;

type Loop = (n: number, out: Float64Array, a: Float64Array, b: Float64Array) => void;

const LOOPS: Record<string, Loop> = {
  "+": (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = a[i] + b[i];
  },
  "-": (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = a[i] - b[i];
  },
  "*": (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = a[i] * b[i];
  },
  "/": (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = a[i] / b[i];
  },
  "^": (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = a[i] ** b[i];
  },
  negate: (n, out, a) => {
    for (let i = 0; i < n; i++) out[i] = -a[i];
  },
};

function loopOf(name: string): Loop {
  const operation: (x: number, y: number) => number = UNARY.get(name) ?? BINARY.get(name)!;
  return (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = operation(a[i], b[i]);
  };
}

/** out[i] = the formula at t and y[i]. */
export type VectorFunction = (t: number, y: Float64Array, out: Float64Array) => void;

/** For vectors of `size` entries. The formula's functions must be known. */
export function vectorFunction(
  expression: Expression,
  constants: Constants,
  size: number,
): VectorFunction {
  const block = (): Float64Array => new Float64Array(Math.min(size, BLOCK));
  const input = block();
  /** The parts without y, which are evaluated once a call. */
  const scalars: ((t: number) => void)[] = [];
  const program: { loop: Loop; out: Float64Array; a: Float64Array; b: Float64Array }[] = [];
  const emit = (loop: Loop, a: Float64Array, b = a): Float64Array => {
    program.push({ loop, out: block(), a, b });
    return program.at(-1)!.out;
  };
  const power = (base: Float64Array, n: number): Float64Array => {
    if (n === 1) return base;
    const half = power(base, n >> 1);
    const square = emit(LOOPS["*"], half);
    return n % 2 === 0 ? square : emit(LOOPS["*"], square, base);
  };
  const scalar = (part: Expression): Float64Array => {
    const [value, out] = [compile(part, constants, TIME), block()];
    scalars.push((t) => out.fill(value(t, input)));
    return out;
  };

  /** The block that holds a part with y in it. A derivative repeats parts, which are built once. */
  const built = new Map<Expression, Float64Array | undefined>();
  const build = (part: Expression): Float64Array | undefined => {
    if (!built.has(part)) built.set(part, buildNew(part));
    return built.get(part);
  };
  const buildNew = (part: Expression): Float64Array | undefined => {
    if (part.kind === "name" && part.name === "y") return input;
    const operands = operandsOf(part);
    if (!operands.map(build).some(Boolean)) return undefined;
    if (part.kind === "binary" && part.operator === "^" && part.right.kind === "number") {
      const n = Number(part.right.text);
      if (Number.isInteger(n) && n >= 1 && n <= LARGEST_PRODUCT) return power(build(part.left)!, n);
    }
    const [a, b] = operands.map((operand) => build(operand) ?? scalar(operand));
    if (part.kind === "call") return emit(loopOf(part.name), a, b);
    return emit(LOOPS[part.kind === "binary" ? part.operator : "negate"], a, b);
  };

  const result = build(expression) ?? scalar(expression);
  return (t, y, out) => {
    for (const evaluate of scalars) evaluate(t);
    for (let first = 0; first < size; first += BLOCK) {
      const n = Math.min(BLOCK, size - first);
      input.set(y.subarray(first, first + n));
      for (const step of program) step.loop(n, step.out, step.a, step.b);
      out.set(n < result.length ? result.subarray(0, n) : result, first);
    }
  };
}

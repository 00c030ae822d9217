import { InputError, quote } from "../errors.js";
import { limits } from "../limits.js";
import { type Expression, type Operator, parseExpression, subexpressions } from "./parse.js";

export type RealFunction = (t: number) => number;

/** A formula in t and in the entries of y. */
export type StateFormula = (t: number, y: ArrayLike<number>) => number;

export type Constants = ReadonlyMap<string, number>;

const BUILT_IN: Constants = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

export const UNARY = new Map<string, RealFunction>([
  ...(
    "sin cos tan asin acos atan sinh cosh tanh exp expm1 log log10 log1p sqrt cbrt abs sign floor".split(
      " ",
    ) as "sin"[]
  ).map((name): [string, RealFunction] => [name, Math[name]]),
  ["ln", Math.log],
]);

type Binary = (x: number, y: number) => number;

export const BINARY = new Map<string, Binary>([
  ["min", Math.min],
  ["max", Math.max],
]);

export const OPERATORS: Record<Operator, Binary> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "^": (x, y) => x ** y,
};

function combine(operation: Binary, [left, right]: StateFormula[]): StateFormula {
  return (t, y) => operation(left(t, y), right(t, y));
}

function call(name: string, args: StateFormula[]): StateFormula {
  const [unary, binary] = [UNARY.get(name), BINARY.get(name)];
  if (unary && args.length === 1) return (t, y) => unary(args[0](t, y));
  if (binary && args.length === 2) return combine(binary, args);
  if (unary || binary)
    throw new InputError(`${name} takes ${unary ? "one argument" : "two arguments"}`);
  const known = [...UNARY.keys(), ...BINARY.keys()].join(", ");
  throw new InputError(`${quote(name)} is not a function; write * for a product, or use ${known}`);
}

export function parseFormula(text: string): Expression {
  const expression = parseExpression(text);
  if (subexpressions(expression).length <= limits.timeFormulaParts) return expression;
  throw new InputError(`the formula has over ${limits.timeFormulaParts} parts`);
}

/** The value of a name that is no constant, if the formula may use it. */
export type Variables = (name: string) => StateFormula | undefined;

export const TIME: Variables = (name) => (name === "t" ? (t) => t : undefined);

/** Whether a part is t or an unknown. */
export const isVariable = (
  part: Expression,
  constants: Constants,
): part is Expression & { kind: "name" } =>
  part.kind === "name" && !constants.has(part.name) && !BUILT_IN.has(part.name);

/** The names in a formula that are no constants. */
export function variablesOf(formula: Expression, constants: Constants): string[] {
  const parts = subexpressions(formula).filter((part) => isVariable(part, constants));
  return [...new Set(parts.map(({ name }) => name))];
}

/** The formula as nested closures: no text is ever run as code. */
export function compile(
  expression: Expression,
  constants: Constants,
  variables?: Variables,
): StateFormula {
  const build = (part: Expression): StateFormula => {
    switch (part.kind) {
      case "number": {
        const value = Number(part.text);
        return () => value;
      }
      case "name": {
        const variable = variables?.(part.name);
        if (variable) return variable;
        const value = constants.get(part.name) ?? BUILT_IN.get(part.name);
        if (value !== undefined) return () => value;
        if (part.name === "t") throw new InputError("this value must not depend on t");
        const hint = /^[ij]$/.test(part.name)
          ? 'complex data take "re" and "im"'
          : /^y\d*$/.test(part.name)
            ? 'only "f" may depend on the unknowns'
            : 'define it under "let"';
        throw new InputError(`${quote(part.name)} is not known; ${hint}`);
      }
      case "negate": {
        const operand = build(part.operand);
        return (t, y) => -operand(t, y);
      }
      case "binary":
        return combine(OPERATORS[part.operator], [build(part.left), build(part.right)]);
      case "call":
        return call(part.name, part.args.map(build));
    }
  };
  return build(expression);
}

const NO_UNKNOWNS: number[] = [];

/** A formula in t, in double precision. It throws where its value is not a finite number. */
export function realFunction(
  text: string,
  constants: Constants = new Map(),
  expression = parseFormula(text),
): RealFunction {
  const f = compile(expression, constants, TIME);
  return (t) => {
    const value = f(t, NO_UNKNOWNS);
    if (Number.isFinite(value)) return value;
    throw new InputError(`${quote(text)} has no finite value at t = ${t}`);
  };
}

/** The value of a formula without t. */
export function realConstant(text: string, constants: Constants = new Map()): number {
  const value = compile(parseFormula(text), constants)(NaN, NO_UNKNOWNS);
  if (Number.isFinite(value)) return value;
  throw new InputError(`${quote(text)} has no finite value`);
}

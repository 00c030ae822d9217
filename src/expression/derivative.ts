// Derivatives of the formulas in problem files. The result shares its parts with the formula.
import { type Expression, type Operator, parseExpression } from "./parse.js";

const number = (value: number): Expression => ({ kind: "number", text: String(value) });

const isNumber = (x: Expression, value: number): boolean =>
  x.kind === "number" && Number(x.text) === value;

/** left ∘ right, without the terms and factors that 0 and 1 make idle. */
function binary(left: Expression, operator: Operator, right: Expression): Expression {
  if (operator === "+" || operator === "-") {
    if (isNumber(right, 0)) return left;
    if (isNumber(left, 0)) return operator === "+" ? right : { kind: "negate", operand: right };
  } else if (isNumber(right, 1)) return left;
  else if (operator === "^") {
    if (isNumber(right, 0)) return number(1);
  } else if (isNumber(left, 0)) return left;
  else if (operator === "*" && (isNumber(left, 1) || isNumber(right, 0))) return right;
  return { kind: "binary", operator, left, right };
}

const call = (name: string, ...args: Expression[]): Expression => ({ kind: "call", name, args });

/** The derivative of each function of x. At a kink or a jump it is the mean of the two sides. */
const RULES: Record<string, string> = {
  sin: "cos(x)",
  cos: "-sin(x)",
  tan: "1/cos(x)^2",
  asin: "1/sqrt(1 - x^2)",
  acos: "-1/sqrt(1 - x^2)",
  atan: "1/(1 + x^2)",
  sinh: "cosh(x)",
  cosh: "sinh(x)",
  tanh: "1/cosh(x)^2",
  exp: "exp(x)",
  expm1: "exp(x)",
  log: "1/x",
  ln: "1/x",
  log10: "1/(x*log(10))",
  log1p: "1/(1 + x)",
  sqrt: "1/(2*sqrt(x))",
  cbrt: "1/(3*cbrt(x)^2)",
  abs: "sign(x)",
  sign: "0",
  floor: "0",
};

const parsedRules = new Map<string, Expression>();

/** The derivative of a function of one argument, as a formula in x. */
export function derivativeRule(name: string): Expression {
  if (!parsedRules.has(name)) parsedRules.set(name, parseExpression(RULES[name]));
  return parsedRules.get(name)!;
}

function outerDerivative(name: string, x: Expression): Expression {
  const filled = (part: Expression): Expression => {
    switch (part.kind) {
      case "number":
        return part;
      case "name":
        return x;
      case "negate":
        return { ...part, operand: filled(part.operand) };
      case "binary":
        return { ...part, left: filled(part.left), right: filled(part.right) };
      case "call":
        return { ...part, args: part.args.map(filled) };
    }
  };
  return filled(derivativeRule(name));
}

/** (u^v)′ = v u^(v−1) u′ + u^v log(u) v′. */
function ofPower(u: Expression, v: Expression, du: Expression, dv: Expression): Expression {
  const lowered = v.kind === "number" ? number(Number(v.text) - 1) : binary(v, "-", number(1));
  return binary(
    binary(binary(v, "*", binary(u, "^", lowered)), "*", du),
    "+",
    binary(binary(binary(u, "^", v), "*", call("log", u)), "*", dv),
  );
}

/** The derivative by the variable of a formula whose functions are known. */
export function derivative(expression: Expression, variable: string): Expression {
  const of = (part: Expression): Expression => derivative(part, variable);
  switch (expression.kind) {
    case "number":
      return number(0);
    case "name":
      return number(expression.name === variable ? 1 : 0);
    case "negate":
      return binary(number(0), "-", of(expression.operand));
    case "binary": {
      const { left: u, operator, right: v } = expression;
      const [du, dv] = [of(u), of(v)];
      if (operator === "^") return ofPower(u, v, du, dv);
      if (operator === "*") return binary(binary(du, "*", v), "+", binary(u, "*", dv));
      if (operator === "/") return binary(binary(du, "-", binary(expression, "*", dv)), "/", v);
      return binary(du, operator, dv);
    }
    case "call": {
      const { name, args } = expression;
      const [du, dv] = args.map(of);
      if (args.length === 1) return binary(outerDerivative(name, args[0]), "*", du);
      // max(u, v) and min(u, v) are (u + v ± |u − v|)/2.
      const side = call("sign", binary(args[0], "-", args[1]));
      const [ofU, ofV] = (name === "max" ? (["+", "-"] as const) : (["-", "+"] as const)).map(
        (sign) => binary(binary(number(1), sign, side), "/", number(2)),
      );
      return binary(binary(ofU, "*", du), "+", binary(ofV, "*", dv));
    }
  }
}

import type { Exact } from "../algebra/exact.js";
import { Formula } from "../algebra/formulas/formula.js";
import { type Multivariate, Nested } from "../algebra/formulas/multivariate.js";
import { InputError } from "../errors.js";
import { limits } from "../limits.js";

type Compiled = (x: number[]) => number;

/** A formula as a function in doubles of the values of `names`. */
export function compile(value: Exact, names: readonly string[]): Compiled {
  const polynomial = (p: Multivariate): Compiled => {
    if (!(p instanceof Nested)) {
      const constant = p.toNumber();
      return () => constant;
    }
    const [index, parts] = [names.indexOf(p.variable), p.coefficients.map(polynomial)];
    return (x) => parts.reduceRight((sum, part) => sum * x[index] + part(x), 0);
  };
  if (!(value instanceof Formula)) return polynomial(value);
  const top = polynomial(value.numerator);
  const below = value.denominator.map(({ base, exponent }) => ({
    factor: polynomial(base),
    exponent,
  }));
  return (x) => below.reduce((y, { factor, exponent }) => y / factor(x) ** exponent, top(x));
}

export function checkParameterCount({ length }: readonly string[]): void {
  if (length <= limits.searchParameters) return;
  throw new InputError(
    `a search over ${length} parameters is past the limit of ${limits.searchParameters}`,
  );
}

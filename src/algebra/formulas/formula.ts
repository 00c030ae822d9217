import { type Domain, domainOf, type Exact, ParameterError } from "../exact.js";
import { type Factor, factorize, gather } from "./factor-multivariate.js";
import { formulaText } from "./factored-text.js";
import * as M from "./multivariate.js";
import { type Multivariate, Nested } from "./multivariate.js";
import { hasRationalConstants } from "./packing.js";
import { Polynomial } from "../polynomials/polynomial.js";
import { equalsOtherKind, ExactValue, operand, ONE, power, ZERO } from "../rationals/rational.js";
import { gcd } from "./multivariate-gcd.js";

/**
 * A rational function of free parameters, in lowest terms, with its denominator kept factored. One
 * that turns out constant becomes a plain number.
 */
export class Formula extends ExactValue implements Exact {
  private names?: string[];
  private reciprocal?: Exact;

  constructor(
    readonly numerator: Multivariate,
    readonly denominator: readonly Factor[],
  ) {
    super();
  }

  get parameters(): readonly string[] {
    const parts = [this.numerator, ...this.denominator.map(({ base }) => base)];
    return (this.names ??= [
      ...parts.reduce((found, p) => M.degreesOf(p, found), new Map<string, number>()).keys(),
    ].sort());
  }

  get domain(): Domain {
    return formulas;
  }

  add(other: Exact): Exact {
    return operand(other).isZero() ? this : addUp([this, asFormula(other)]);
  }

  mul(other: Exact): Exact {
    if (operand(other).isZero()) return ZERO;
    const that = asFormula(other);
    const left = cancel(this.numerator, that.denominator);
    const right = cancel(that.numerator, this.denominator);
    const denominator = gather([...left.denominator, ...right.denominator]);
    return simplest(new Formula(M.mul(left.numerator, right.numerator), denominator));
  }

  neg(): Exact {
    return new Formula(M.negate(this.numerator), this.denominator);
  }

  inverse(): Exact {
    if (this.reciprocal) return this.reciprocal;
    const unit: Multivariate = M.leadingConstant(this.numerator).inverse();
    const top = this.denominator.reduce<Multivariate>(
      (p, f) => M.mul(p, M.raise(f.base, f.exponent)),
      unit,
    );
    return (this.reciprocal = new Formula(top, factorize(this.numerator)));
  }

  isZero(): boolean {
    return false;
  }

  equals(other: Exact): boolean {
    return other instanceof Formula ? this.sub(other).isZero() : equalsOtherKind(other);
  }

  sign(): never {
    throw new ParameterError(this.parameters);
  }

  scaled(): never {
    throw new ParameterError(this.parameters);
  }

  toNumber(): never {
    throw new ParameterError(this.parameters);
  }

  override toString(): string {
    return formulaText(
      M.leadingConstant(this.numerator),
      factorize(this.numerator),
      this.denominator,
    );
  }

  toJSON(): string {
    return this.toString();
  }
}

const formulas: Domain = {
  rank: 2,
  dot: (x, y) => x.reduce<Exact>((sum, entry, i) => sum.add(entry.mul(y[i])), ZERO),
  denominator: () => 1n,
  reductions(rows, attempts) {
    const samples = rows.map((row) => row.map(sampleValue)) as Exact[][];
    if (samples.flat().some((x) => x === undefined)) return [];
    return domainOf(samples.flat()).reductions(samples, attempts);
  },
  gcd(a, b) {
    // The empty name sorts before every parameter.
    const [p, q] = [a, b].map((list) => M.nest("", overOneDenominator(list).numerators));
    return M.coefficientsIn(gcd(p, q), "").map(fromPolynomial);
  },
};

const asFormula = (x: Exact): Formula => (x instanceof Formula ? x : new Formula(x, []));

function simplest(x: Formula): Exact {
  if (M.isZero(x.numerator)) return ZERO;
  return x.numerator instanceof Nested || x.denominator.length > 0 ? x : x.numerator;
}

const exponentIn = (factors: readonly Factor[], base: Nested): number =>
  factors.find((factor) => M.equal(factor.base, base))?.exponent ?? 0;

/** The numerators over the least common denominator. */
export function overOneDenominator(values: readonly Exact[]): {
  numerators: Multivariate[];
  common: Factor[];
} {
  const formulas = values.map(asFormula);
  const common = gather(
    formulas.flatMap((x) => x.denominator),
    Math.max,
  );
  const numerators = formulas.map(({ numerator, denominator }) =>
    common.reduce((product, { base, exponent }) => {
      const missing = exponent - exponentIn(denominator, base);
      return missing > 0 ? M.mul(product, M.raise(base, missing)) : product;
    }, numerator),
  );
  return { numerators, common };
}

function addUp(terms: readonly Formula[]): Exact {
  const { numerators, common } = overOneDenominator(terms);
  const sum = numerators.reduce(M.add);
  const areCoprime =
    common.every(({ irreducible }) => irreducible === "everywhere") ||
    common.every(({ irreducible, base }) => irreducible && hasRationalConstants(base));
  // Of coprime factors, one can cancel only if two terms have its highest power.
  const mayCancel = ({ base, exponent }: Factor): boolean =>
    !areCoprime || terms.filter((x) => exponentIn(x.denominator, base) === exponent).length > 1;
  const { numerator, denominator } = cancel(sum, common.filter(mayCancel));
  return simplest(new Formula(numerator, [...denominator, ...common.filter((f) => !mayCancel(f))]));
}

function cancel(numerator: Multivariate, denominator: readonly Factor[]): Formula {
  if (!(numerator instanceof Nested)) return new Formula(numerator, denominator);
  const kept: Factor[] = [];
  const queue = [...denominator];
  for (const factor of queue) {
    let { exponent } = factor;
    for (; exponent > 0; exponent--) {
      const quotient = M.divide(numerator, factor.base);
      if (!quotient) break;
      numerator = quotient;
    }
    if (exponent === 0) continue;
    // a² − 2 is irreducible over the rationals, yet shares a factor with a − √2.
    const isPrime =
      factor.irreducible === "everywhere" ||
      (factor.irreducible && hasRationalConstants(numerator));
    const common = isPrime ? ONE : gcd(numerator, factor.base);
    if (common instanceof Nested) {
      const pieces = [common, M.divide(factor.base, common)!].flatMap(factorize);
      queue.push(...pieces.map((piece) => ({ ...piece, exponent: piece.exponent * exponent })));
    } else {
      kept.push({ ...factor, exponent });
    }
  }
  return new Formula(numerator, queue.length > denominator.length ? gather(kept) : kept);
}

export const parameter = (name: string): Exact => new Formula(new Nested(name, [ZERO, ONE]), []);

/** Puts values for parameters. Throws an InputError where a denominator becomes zero. */
export function substitute(x: Exact, values: ReadonlyMap<string, Exact>): Exact {
  if (!(x instanceof Formula) || !x.parameters.some((name) => values.has(name))) return x;
  const at = (p: Multivariate): Exact =>
    M.evaluate(p, (name) => values.get(name) ?? parameter(name));
  return x.denominator.reduce(
    (y, { base, exponent }) => y.mul(power(at(base), -exponent)),
    at(x.numerator),
  );
}

/** x at fixed sample values of its parameters; nothing where that is a pole. */
export function sampleValue(x: Exact): Exact | undefined {
  if (!(x instanceof Formula)) return x;
  const below = x.denominator.reduce<Exact>(
    (product, { base, exponent }) => product.mul(power(M.evaluate(base, M.sample), exponent)),
    ONE,
  );
  return below.isZero() ? undefined : M.evaluate(x.numerator, M.sample).div(below);
}

/** x as a polynomial in one parameter, unless that stands in its denominator. */
export function polynomialIn(x: Exact, name: string): Polynomial | undefined {
  const { numerator, denominator } = asFormula(x);
  if (denominator.some(({ base }) => M.degreesOf(base).has(name))) return undefined;
  return new Polynomial(
    M.coefficientsIn(numerator, name).map((c) => simplest(cancel(c, denominator))),
  );
}

/** The distinct polynomials at whose zeros one of the values has a pole. */
export function poleFactors(values: readonly Exact[]): Nested[] {
  return gather(values.flatMap((x) => asFormula(x).denominator)).map(({ base }) => base);
}

/** A polynomial in the parameters, as a value. */
export const fromPolynomial = (p: Multivariate): Exact => simplest(new Formula(p, []));

// Weights e that add up to 0 estimate the error. Solvers store b − bHat or bHat − b, and both signs
// give embedded weights of the same order.
import { estimates, totalOf, type Numeral } from "../../numeral.js";
import { arithmetic, vector } from "../../values.js";

export function sumsToZero(list: Numeral[]): boolean {
  const values = estimates(list);
  const size = values.reduce((sum, x) => sum + Math.abs(x), 0);
  return size > 0 && Math.abs(values.reduce((sum, x) => sum + x)) <= 1e-3 * size;
}

export const mistypedSum = (e: Numeral[]): string =>
  `looks mistyped: error weights add up to 0, and these to ${+totalOf(e).toPrecision(6)}`;

/** The logarithm of the denominator, if x is a short fraction; else a larger number. */
function complexity(x: number): number {
  let [rest, before, denominator] = [x - Math.floor(x), 0, 1];
  while (denominator < 2e6) {
    const multiple = x * denominator;
    if (Math.abs(multiple - Math.round(multiple)) < 1e-14 * denominator)
      return Math.log(denominator);
    rest = 1 / rest;
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
    rest -= Math.floor(rest);
  }
  return 16;
}

/**
 * Takes bHat = b − e, unless b + e has more zeros, is a row of A, or has shorter fractions. Where e
 * has a typo, the sign is chosen for the `intended` weights.
 */
export function fromErrorWeights(
  { A, b }: { A: Numeral[][]; b: Numeral[] },
  e: Numeral[],
  label: string,
  intended = e,
): { bHat: Numeral[]; note: string } {
  const [minus, plus] = [-1, 1].map((sign) => {
    const values = b.map((weight, j) => weight.estimate + sign * intended[j].estimate);
    const isRow = A.some((row) => row.every((x, j) => Math.abs(x.estimate - values[j]) < 1e-9));
    const cost = (x: number): number => (Math.abs(x) < 1e-9 ? -20 : complexity(x));
    return values.reduce((sum, x) => sum + cost(x), isRow ? -100 : 0);
  });
  const sign = plus < minus - 1e-6 ? "+" : "-";
  return {
    bHat: vector(arithmetic(sign, b, e)),
    note:
      `${label} is read as error weights e, with bHat = b ${sign} e; ` +
      "the other sign would give the same order and the same estimate",
  };
}

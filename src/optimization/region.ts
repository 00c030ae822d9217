// Sample points on the edge of a region of the z-plane. By the maximum principle, a function
// without poles in the region has its supremum there. Conjugates are left out.
import { range } from "../algebra/matrices/matrix.js";
import type { RationalFunction } from "../algebra/formulas/rational-function.js";
import { FAR, stabilityEdge } from "../analysis/linear-behaviour/boundary.js";
import { type Complex, complexes } from "../algebra/matrices/complex.js";
import { horner, modulusOf } from "../analysis/linear-behaviour/values.js";

export const regions = ["left-half-plane", "negative-axis", "stability-region"] as const;

export type Region = (typeof regions)[number];

/** A rational function in doubles, with its coefficients in ascending powers. */
export type Quotient = readonly [top: readonly number[], bottom: readonly number[]];

export const quotientOf = ({ numerator, denominator }: RationalFunction): Quotient => [
  numerator.coefficients.map((c) => c.toNumber()),
  denominator.coefficients.map((c) => c.toNumber()),
];

export const valueAt = ([top, bottom]: Quotient, [x, y]: Complex): Complex =>
  complexes.div(horner(top, x, y), horner(bottom, x, y));

/** 0, and then distances that grow geometrically up to `end`. */
function ladder(count: number, end = Infinity): number[] {
  if (end < 100) return range(count + 1).map((i) => (end * i) / count);
  const inner = range(count).map((i) => 0.03 * (100 / 0.03) ** (i / (count - 1)));
  return [0, ...inner, 300, 1000, FAR].filter((x) => x <= end);
}

/** Few enough points for a search. */
export function samplePoints(region: Region, R: RationalFunction, realInterval: number): Complex[] {
  if (region === "stability-region") return stabilityEdge(modulusOf(R), 32);
  if (region === "negative-axis") return ladder(50, realInterval).map((x) => [-x, 0]);
  return ladder(70).map((y) => [0, y]);
}

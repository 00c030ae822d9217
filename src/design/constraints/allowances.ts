// How far the rounding of a base may move a requirement off its value.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { range } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type Block, entryAt, mapTableau, type Method } from "../../tableau/method.js";
import { momentSolution } from "../moments.js";
import { seededRandom } from "../../random.js";
import type { ReadRequirement } from "./requirement.js";
import { CompanionEquations } from "../system.js";

const TRIALS = 6;

/** The trials move the entries at random, and so fall short of the worst case. */
const MARGIN = 2;

const size = (x: Exact): number => (isConstant(x) ? Math.abs(x.toNumber()) : 0);

/** The base with each entry moved, up or down, by the power of two that is nearest its radius. */
function perturbed({ base, written }: Method, random: () => number): Block {
  return mapTableau({ base }, (x, place) => {
    const radius = written ? entryAt(written, place).radius : 0;
    const bits = BigInt(radius > 0 ? Math.max(0, Math.round(-Math.log2(radius))) : 0);
    return radius > 0 ? x.add(rational(random() < 0.5 ? -1 : 1, 1n << bits)) : x;
  }).base;
}

/**
 * For each requirement, the largest miss that counts as zero: a given tolerance on each of its
 * quantities, or else its change at the moment solution when the base's last digits change.
 * Intervals would say far too much here, as the entries of a companion cancel in every w(k,ℓ).
 */
export function allowances(
  base: Method,
  nodes: readonly Exact[],
  requirements: readonly ReadRequirement[],
): number[] {
  const { tolerance } = base;
  if (tolerance !== undefined || !new ZeroTest(base).isLenient) {
    return requirements.map(({ terms }) =>
      terms.reduce((sum, [factor, [symbol, k]]) => {
        const unit = symbol === "w" || symbol === "x" ? Number(factorial(k)) : 1;
        return sum + size(factor) * unit * (tolerance ?? 0);
      }, 0),
    );
  }
  const gapsAt = (block: Block): Exact[] => {
    const [conditions, unknowns] = [
      new CompanionEquations(block, nodes),
      momentSolution(block, nodes),
    ];
    return requirements.map(({ label, terms, value }) => {
      const { coefficients, rhs } = conditions.combination(label, terms, value);
      return rhs.sub(F.dot(coefficients, unknowns));
    });
  };
  const [gaps, random] = [gapsAt(base.base), seededRandom(1)];
  const trials = range(TRIALS).map(() => gapsAt(perturbed(base, random)));
  return gaps.map((gap, i) => MARGIN * Math.max(...trials.map((moved) => size(moved[i].sub(gap)))));
}

// Embedded weights for a base that has none, and the embedded companion bHat2ᵀ = bHatᵀG.
import { exactField as F } from "../../algebra/matrices/field.js";
import { range, stagePowers, transpose } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational, ZERO } from "../../algebra/rationals/rational.js";
import { exponentialOrder, exponentialResiduals } from "../../analysis/order/linear-order.js";
import { MathError } from "../../errors.js";
import {
  baseOf,
  checkArguments,
  byClass,
  type Method,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { companionWeights } from "./stage-forcing.js";
import { withPart } from "../../tableau/rounding/companion-decimals.js";
import { companionDigits } from "./decimals.js";
import { damped, shortWeights } from "./estimate-scale.js";
import { withRosenbrockWeights } from "./rosenbrock.js";
import { growingTerms, StageWeights, treeConditions, weightDigits } from "./stage-weights.js";

/** Weights above this would lose the estimate to cancellation. */
const LARGEST_WEIGHT = 1000;

/**
 * bHat = b + e, of the highest order q below the base's: e·A^k 1 = 0 for k < q, and the estimate is
 * bounded at infinity. e·A^q 1 = −1/(10 (q+1)!) makes W_(q+1) of the embedded companion 1/10,
 * which is near that of the pairs in common use. It is then changed where that damps R̂(∞), or
 * shortens its fractions.
 */
function withBaseWeights(method: RungeKuttaMethod): Method {
  const alone = baseOf(method);
  const { base } = method;
  const stages = stagePowers(F, base.A);
  const defect = exponentialResiduals(F, method);
  const bounded = StageWeights.free(alone, 1).orthogonalTo(growingTerms(base))!;
  for (let q = Math.min(exponentialOrder(new ZeroTest(alone)), base.b.length) - 1; q > 0; q--) {
    // Where b misses a condition by its rounding, e makes up for that.
    const difference = range(q)
      .reduce<StageWeights | undefined>(
        (met, k) => met?.require(stages(k), [defect(k + 1).neg()]),
        bounded,
      )
      ?.require(stages(q), [rational(-1, 10n * factorial(q + 1))]);
    if (!difference || difference.size > LARGEST_WEIGHT) continue;
    const nonlinear = treeConditions(base, q).map(({ row }) => ({ row, values: [ZERO] }));
    const e = damped(alone, difference.prefer(nonlinear));
    const digits = weightDigits(alone);
    const met = [...range(q).map(stages), ...nonlinear.map(({ row }) => row)].filter((row) =>
      F.dot(row, e).isZero(),
    );
    const bHat =
      digits === undefined
        ? shortWeights(alone, e, bounded.orthogonalTo(met)!, stages(q))
        : base.b.map((x, i) => x.add(e[i]));
    return withPart(method, "base", "bHat", transpose([bHat]), digits);
  }
  throw new MathError(
    `${method.baseName ?? method.name} has no embedded weights of order 1 or more, below its own order, whose estimate is bounded in the stiff limit. That needs order 2, and two stages that are implicit or a method that is explicit.`,
  );
}

/** The method with bHat2, for a base that has bHat. */
function withEmbeddedCompanion(method: Method): Method {
  const weights = transpose(companionWeights(method, [method.base.bHat!]));
  return withPart(method, "companion", "bHat", weights, companionDigits(method));
}

/** The method with embedded weights in its base and its companion. Those that it has are kept. */
export function withEmbedded(method: Method): Method {
  checkArguments(method);
  if (method.base.bHat && (method.companion?.bHat || !method.companion)) return method;
  const paired = method.base.bHat
    ? method
    : byClass(method, {
        "runge-kutta": withBaseWeights,
        rosenbrock: withRosenbrockWeights,
      });
  return paired.companion ? withEmbeddedCompanion(paired) : paired;
}

// Embedded weights for a Rosenbrock method that has none.
import { exactField as F } from "../../algebra/matrices/field.js";
import { apply, range, stagePowers, transpose } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { reach } from "../../analysis/property.js";
import { rosenbrockOrder } from "../../analysis/rosenbrock/orders.js";
import { MathError } from "../../errors.js";
import { linearPart } from "../../tableau/linear-part.js";
import { baseOf, type RosenbrockMethod, type Tableau } from "../../tableau/method.js";
import { stageVectors } from "../../tableau/rosenbrock/conditions.js";
import { originalForm, triangularInverse } from "../../tableau/rosenbrock/forms.js";
import { rebuilt } from "../../tableau/rosenbrock/method.js";
import { rosenbrockTrees } from "../../tableau/rosenbrock/trees.js";
import { withPart } from "../../tableau/rounding/companion-decimals.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { damped } from "./estimate-scale.js";
import { StageWeights, weightDigits } from "./stage-weights.js";

/** The tableau with its base's bHat among the Rosenbrock arrays, under the name of their form. */
function moved<X extends Tableau<unknown>>(x: X): X {
  const name = "alpha" in x.rosenbrock! ? "bHat" : "mHat";
  return { ...x, rosenbrock: { ...x.rosenbrock, [name]: x.base.bHat } };
}

/**
 * bHat = b + e, of the highest order q below the method's at which e·β^q 1 is not 0, so that the
 * estimate sees linear problems. Its scale is that of a Runge-Kutta base.
 */
export function withRosenbrockWeights(method: RosenbrockMethod): RosenbrockMethod {
  const alone = baseOf(method);
  const { base, rosenbrock } = alone;
  const [stages, linear] = [stageVectors(F, rosenbrock), linearPart(alone)];
  for (let q = reach(rosenbrockOrder(new ZeroTest(alone))) - 1; q > 0; q--) {
    const rows = range(q).flatMap((k) => rosenbrockTrees("ode", k + 1).map(stages));
    const difference = StageWeights.free(linear, 1)
      .orthogonalTo(rows)
      ?.require(stagePowers(F, base.A)(q), [rational(-1, 10n * factorial(q + 1))]);
    if (!difference) continue;
    const bHat = damped(linear, difference).map((x, i) => x.add(base.b[i]));
    const inverse = triangularInverse(F, originalForm(F, rosenbrock).Gamma);
    const weights = "alpha" in rosenbrock ? bHat : apply(F, transpose(inverse), bHat);
    const paired = withPart(method, "base", "bHat", transpose([weights]), weightDigits(linear));
    return rebuilt({ ...moved(paired), written: paired.written && moved(paired.written) });
  }
  throw new MathError(
    `${alone.name} has no embedded weights of order 1 or more, below its own order, that see the error of a linear problem`,
  );
}

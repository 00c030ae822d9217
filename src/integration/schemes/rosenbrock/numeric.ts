import { doubles } from "../../../algebra/matrices/field.js";
import { rosenbrockDefects } from "../../../analysis/rosenbrock/history.js";
import { once } from "../../../analysis/near-miss/verdicts.js";
import { reach } from "../../../analysis/property.js";
import {
  hasSameStabilityFunction,
  rosenbrockVerdicts,
} from "../../../analysis/rosenbrock/verdicts.js";
import { baseOf, mapTableau, type RosenbrockMethod } from "../../../tableau/method.js";
import { numericArrays, type NumericRosenbrock } from "../../../tableau/rosenbrock/numeric.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";

export function numericRosenbrock(method: RosenbrockMethod): NumericRosenbrock {
  const base = baseOf(method);
  const { verdicts, damps } = rosenbrockVerdicts(base);
  const rounded = mapTableau(base, (x) => x.toNumber()).rosenbrock!;
  return {
    ...numericArrays(base.rosenbrock),
    order: () => reach(verdicts.order()),
    embeddedOrder: () => verdicts.embeddedOrder()?.order ?? undefined,
    wOrder: () => reach(verdicts.wOrder()),
    damps,
    defects: (degree) => rosenbrockDefects(doubles, rounded, degree).defects,
    indexOneOrder: () => verdicts.indexOneOrder()?.order ?? undefined,
    hasBlindEstimate: once(
      () => !!base.base.bHat && hasSameStabilityFunction(new ZeroTest(base)).holds === true,
    ),
  };
}

import { doubles, exactField } from "../../../algebra/matrices/field.js";
import { multiply } from "../../../algebra/matrices/matrix.js";
import { rosenbrockDefects } from "../../../analysis/rosenbrock/history.js";
import { once } from "../../../once.js";
import { reach } from "../../../analysis/property.js";
import { rosenbrockVerdicts } from "../../../analysis/rosenbrock/verdicts.js";
import { rosenbrockOrder } from "../../../analysis/rosenbrock/orders.js";
import { withRosenbrockWeights } from "../../../design/weights/rosenbrock.js";
import { attempt } from "../../../errors.js";
import { stageForcing } from "../../../design/weights/stage-forcing.js";
import { baseOf, mapTableau, type RosenbrockMethod } from "../../../tableau/method.js";
import { numericBlock, type NumericBlock } from "../../../tableau/numeric.js";
import {
  numericArrays,
  type NumericEmbedded,
  type NumericRosenbrock,
} from "../../../tableau/rosenbrock/numeric.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";

/**
 * The companion that the stage forcing G gives, where there is one. The stages take (α + Γ)⁻¹A12,
 * which would magnify the rounding of a companion that is written in decimals.
 */
export function companionFromStages(method: RosenbrockMethod): NumericBlock | undefined {
  const { base, companion } = method;
  const G = companion && stageForcing(method);
  if (!G) return companion && numericBlock(companion);
  const [b, ...A] = multiply(exactField, [base.b, ...base.A], G);
  return numericBlock({ A, b, c: companion.c });
}

function embeddedOf(base: RosenbrockMethod): NumericEmbedded | undefined {
  const isDerived = !base.base.bHat;
  const paired = isDerived ? attempt(() => withRosenbrockWeights(base)).value : base;
  if (!paired) return undefined;
  return {
    order: reach(rosenbrockOrder(new ZeroTest(paired), "ode", "bHat")),
    bHat: paired.base.bHat!.map((x) => x.toNumber()),
    errorWeights: numericArrays(paired.rosenbrock).errorWeights!,
    isDerived,
  };
}

export function numericRosenbrock(method: RosenbrockMethod): NumericRosenbrock {
  const base = baseOf(method);
  const { verdicts, damps } = rosenbrockVerdicts(base);
  const rounded = mapTableau(base, (x) => x.toNumber()).rosenbrock!;
  return {
    ...numericArrays(base.rosenbrock),
    order: () => reach(verdicts.order()),
    embedded: once(() => embeddedOf(base)),
    wOrder: () => reach(verdicts.wOrder()),
    damps,
    defects: (degree) => rosenbrockDefects(doubles, rounded, degree).defects,
    indexOneOrder: () => verdicts.indexOneOrder()?.order ?? undefined,
  };
}

import { ParameterError } from "../algebra/exact.js";
import { ZeroTest } from "../tableau/rounding/zero-test.js";
import type { HistoryCorrection } from "../analysis/history/correction.js";
import {
  baseOf,
  entriesOf,
  byClass,
  mapTableau,
  type Method,
  cacheKeyOf,
  type WeightedBlock,
} from "../tableau/method.js";
import { numericBlock, type NumericBlock, type NumericMethod } from "../tableau/numeric.js";
import { linearOrder, stiffOrder } from "../analysis/order/linear-order.js";
import { companionFromStages, numericRosenbrock } from "./schemes/rosenbrock/numeric.js";
import { cachedByValue } from "../by-value.js";

const withEmbedded = (block: WeightedBlock): NumericBlock => ({
  ...numericBlock(block),
  ...(block.bHat && { bHat: block.bHat.map((x) => x.toNumber()) }),
});

/** The method's base with a history correction, which takes the place of any companion. */
export function correctedNumeric(
  method: Method,
  { degree, growth }: HistoryCorrection,
): NumericMethod {
  const base = toNumeric(baseOf(method));
  const stiffOrder = Math.max(base.stiffOrder, degree);
  return { ...base, name: `${base.name} with history`, stiffOrder, history: { degree, growth } };
}

/** The method in double precision, with the orders that a convergence study should see. */
export const toNumeric = cachedByValue((method: Method): NumericMethod => {
  if (method.parameters.length > 0) throw new ParameterError(method.parameters);
  const zeroTest = new ZeroTest(method);
  const orders = { order: linearOrder(zeroTest), stiffOrder: stiffOrder(zeroTest) };
  const radii = mapTableau(zeroTest.balls, (x, { part }) =>
    part === "bHat" || part === "mHat" || part === "dense" ? 0 : x.radius,
  );
  return {
    name: method.name,
    base: withEmbedded(method.base),
    companion: method.companion && numericBlock(method.companion),
    ...byClass<Partial<NumericMethod>>(method, {
      "runge-kutta": () => ({}),
      imex: ({ explicit }) => ({ explicit: withEmbedded(explicit) }),
      rosenbrock: (x) => ({ rosenbrock: numericRosenbrock(x), companion: companionFromStages(x) }),
    }),
    ...orders,
    rounding: zeroTest.allExact ? 0 : Math.max(zeroTest.largestResidual, ...entriesOf(radii)),
    baseRounding: zeroTest.allExact
      ? 0
      : Math.max(...entriesOf({ ...radii, companion: undefined })),
  };
}, cacheKeyOf);

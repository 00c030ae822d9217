// How large an explicit term may be: the stable region in hμ, for y′ = λy + μy with λ ≤ 0.
import { ParameterError } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import {
  type Characteristic,
  isStableAt,
  pairCharacteristic,
  predictorCorrectorCharacteristic,
} from "../../analysis/imex/characteristic.js";
import { type Inside, reachAlong } from "../../analysis/linear-behaviour/boundary.js";
import { stabilityOf } from "../../analysis/stability/stability.js";
import { derivePredictorCorrector } from "../../design/predictor-corrector.js";
import { checkWhole, InputError } from "../../errors.js";
import { baseOf, checkRungeKutta, type Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";

export interface ExplicitTermOptions {
  /** Values of hλ, none above 0. By default 0, −1, −4 and −16, as far as the base is stable. */
  hLambda?: readonly number[];
  /** The order of the predictor and corrector. Given for an IMEX pair, it chooses that scheme. */
  order?: number;
}

export interface StableRegion {
  /** The largest r for which all hμ in [−r, 0] are stable. */
  realInterval: number;
  /** Whether hμ = re + i·im is stable. */
  contains: Inside;
}

export interface ExplicitTermStability {
  scheme: "imex" | "predictor-corrector";
  /** Of the predictor and corrector. */
  order?: number;
  regions: (StableRegion & { hLambda: number })[];
  /** What is stable for all hλ from `from` to 0: as far as the base itself is stable. */
  uniform: StableRegion & { from: number };
}

const MOST_VALUES = 6;

function schemeOf(method: Method, order?: number): { at: Characteristic; order?: number } {
  if (method.explicit && !method.companion && order === undefined) {
    return { at: pairCharacteristic(method) };
  }
  const scheme = derivePredictorCorrector(method, { order });
  const at = predictorCorrectorCharacteristic(scheme.predictor, scheme.corrector);
  return { at, order: scheme.order };
}

function regionFor(at: Characteristic, values: readonly number[]): StableRegion {
  const polynomials = values.map(at);
  let last = polynomials[0];
  const contains: Inside = (x, y) => {
    // Neighbouring points mostly fail at the same hλ.
    if (!isStableAt(last, x, y)) return false;
    const failing = polynomials.find((p) => p !== last && !isStableAt(p, x, y));
    last = failing ?? last;
    return !failing;
  };
  const reach = reachAlong(contains, [-1, 0]);
  // The test's own margin alone admits an interval of about 10⁻⁹.
  return { realInterval: reach < 1e-6 ? 0 : Number(reach.toPrecision(6)), contains };
}

/** 0, and twelve values a decade from −10⁻² to −10⁶; or 96 even steps to a near `end`. */
function stiffnesses(end: number): number[] {
  if (end < 100) return range(97).map((i) => (-end * i) / 96);
  const all = range(97).map((i) => -(10 ** (i / 12 - 2)));
  return [0, ...all.filter((z) => -z < end), ...(end < 1e6 ? [-end] : [])];
}

/**
 * The stable regions of the scheme that `solve` runs with an explicit f: an IMEX pair as it is,
 * and for any other method its predictor and corrector.
 */
export function explicitTermStability(
  method: Method,
  options: ExplicitTermOptions = {},
): ExplicitTermStability {
  checkRungeKutta(method, "an explicit term", options);
  if (method.parameters.length > 0) throw new ParameterError(method.parameters);
  const end = stabilityOf(new ZeroTest(baseOf(method))).realInterval!.value;
  const { hLambda = end > 16 ? [0, -1, -4, -16] : [0, -1, -2, -4].filter((z) => -z < end) } =
    options;
  if (!Array.isArray(hLambda) || !hLambda.every((z) => Number.isFinite(z) && z <= 0)) {
    throw new InputError("hλ must be a list of numbers, none above 0, such as 0,-1,-10");
  }
  checkWhole("the number of values of hλ", hLambda.length, 0, MOST_VALUES);
  const { at, order } = schemeOf(method, options.order);
  return {
    ...(order === undefined ? { scheme: "imex" } : { scheme: "predictor-corrector", order }),
    regions: hLambda.map((z) => ({ hLambda: z, ...regionFor(at, [z]) })),
    uniform: { from: -end, ...regionFor(at, stiffnesses(end)) },
  };
}

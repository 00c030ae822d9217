import { InputError } from "../../errors.js";
import { byClass } from "../../tableau/method.js";
import type { NumericMethod } from "../../tableau/numeric.js";
import type { Scheme } from "../core/scheme.js";
import { isZeroFrom } from "../core/stages/decoupled.js";
import type { SchemeName, Treatment } from "../solution.js";
import { withHistory } from "./history/history.js";
import { explicitStages, imex } from "./imex/imex.js";
import { linear } from "./linear/linear.js";
import { newton } from "./newton/newton.js";
import { predictorCorrector } from "./predictor-corrector/predictor-corrector.js";
import { rosenbrock, rosenbrockScheme } from "./rosenbrock/rosenbrock.js";

const SCHEMES = [linear, predictorCorrector, newton, imex, explicitStages, rosenbrock];

/** It completes "the method takes f …". */
export const schemePhrase = (name: SchemeName): string =>
  SCHEMES.find((scheme) => scheme.name === name)!.phrase;

/** The scheme that runs a method. `hasF` says whether the problem has an f. */
export function schemeFor(method: NumericMethod, hasF: boolean, treatment?: Treatment): Scheme {
  const scheme = byClass(method, {
    "runge-kutta": () => rungeKuttaScheme(method, hasF, treatment),
    rosenbrock: () => rosenbrockScheme(method, hasF, treatment),
  });
  if (!method.history) return scheme;
  if (scheme.traits.fInStages || !hasF) return withHistory(scheme);
  throw new InputError(
    `the history correction takes f inside the stages, which ${method.name} does implicitly; ` +
      "for an explicit f, take an IMEX pair such as ark436l2sa",
  );
}

function rungeKuttaScheme(method: NumericMethod, hasF: boolean, treatment?: Treatment): Scheme {
  const { base, companion, explicit } = method;
  if (!hasF) return linear;
  const isExplicit =
    (treatment ?? (companion || explicit ? "explicit" : "implicit")) === "explicit";
  if (isExplicit && companion) return predictorCorrector;
  if (isExplicit && explicit) return imex;
  if (isZeroFrom(base, 0)) return explicitStages;
  return isExplicit ? predictorCorrector : newton;
}

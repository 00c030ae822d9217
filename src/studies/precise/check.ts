// Two checks of an order by integration: polynomial exactness, and convergence at a fixed Z = hλ.
import type { Exact } from "../../algebra/exact.js";
import { rational } from "../../algebra/rationals/rational.js";
import { checkWhole, MathError } from "../../errors.js";
import { limits } from "../../limits.js";
import { withTolerance } from "../../tableau/rounding/zero-test.js";
import { baseOf, checkArguments, type Method } from "../../tableau/method.js";
import { sampleParameters } from "../../tableau/sample.js";
import { PreciseRuns } from "./runs.js";

export interface FixedZStudy {
  steps: number[];
  /** At the final time, relative to the solution at the centre of the last step's nodes. */
  errors: number[];
  /** The observed exponent of h between successive runs. */
  orders: number[];
  /** The whole number on which they settled. Absent where rounding hid it first. */
  exponent?: number;
}

export interface IntegrationCheck {
  passed: boolean;
  /** The order p that was checked. */
  order: number;
  /** Decimal digits of the arithmetic. */
  digits: number;
  /** The values given to free parameters. */
  sample: Record<string, string>;
  /** A solution of degree p must come out with no more error than rounding explains. */
  polynomial: { passed: boolean; error: number; allowance: number; baseError: number };
  /** At a fixed Z the error must fall as h^(p+1) or faster. */
  fixedZ: {
    Z: number;
    verdict: "confirmed" | "unresolved" | "failed";
    companion: FixedZStudy;
    base: FixedZStudy;
  };
}

const STIFFNESSES = [-10, -2, -1, -3, -0.5, -0.25, -0.125, -1 / 32, -1 / 256].map((Z) =>
  rational(Z * 256, 256),
);

/** Closer to 1, |R(Z)| would ask for too many steps. */
const WEAKEST_DAMPING = 1 - 1 / 512;

/** A settled order is tried again at steps that are shorter by so many halvings. */
const ZOOM = 32;

/** Halves h until the observed order settles, or the error nears what rounding explains. */
function fixedZStudy(runs: PreciseRuns, Z: Exact, zoom = 0): FixedZStudy {
  const study: FixedZStudy = { steps: [], errors: [], orders: [] };
  const damping = runs.damping(Z);
  if (damping > WEAKEST_DAMPING) return study;
  // The span is long enough for the start to be forgotten, however weak the damping.
  const first = Math.max(4, Math.ceil(-2 / Math.log(damping)));
  // The local errors add up to a factor 1/(e^h − R), which passes for 1/h until h is below 1 − R.
  const shrink = Math.max(0, Math.floor(-Math.log2(4 * (1 - damping))));
  let previous = 0;
  for (let level = 0; level <= 9; level++) {
    const h = runs.longestStep.mul(rational(1, 1n << BigInt(level + shrink + zoom)));
    const { error, floor } = runs.exponential(Z, h, first << level);
    if (error < floor + 2) break;
    if (level > 0) study.orders.push(previous - error);
    study.steps.push(first << level);
    study.errors.push(2 ** (previous = error));
    const [before, last] = study.orders.slice(-2);
    const whole = Math.round(last);
    // A slope that is still on its way may pass a whole number by.
    const isNearing = Math.abs(last - whole) < Math.max(0.02, Math.abs(before - whole));
    if (Math.abs(last - whole) < 0.1 && Math.abs(before - whole) < 0.2 && isNearing) {
      // A lower power of h with a small factor shows only there. The study then starts anew, over
      // a span as much shorter.
      const probe = runs.exponential(Z, h.mul(rational(1, 2 ** ZOOM)), first << level);
      const hasLowerPower = probe.error > Math.max(probe.floor + shrink, error - ZOOM * whole) + 4;
      if (hasLowerPower) return fixedZStudy(runs, Z, zoom + ZOOM);
      return { ...study, exponent: Math.max(0, whole) };
    }
  }
  return study;
}

function verdictOf(
  { exponent, orders }: FixedZStudy,
  order: number,
): IntegrationCheck["fixedZ"]["verdict"] {
  if (exponent !== undefined) return exponent > order ? "confirmed" : "failed";
  return orders.at(-1)! > order + 0.5 ? "confirmed" : "unresolved";
}

/** The values of Z that damp well, or failing that the best damped. Two steps need no damping. */
function usableStiffnesses(runs: PreciseRuns): Exact[] {
  const damped = STIFFNESSES.slice(0, 5).filter((Z) => runs.damping(Z) < 0.8);
  if (damped.length > 0) return damped;
  return STIFFNESSES.filter((Z) => runs.damping(Z) < Infinity).sort(
    (x, y) => runs.damping(x) - runs.damping(y),
  );
}

/** Checks by integration that W_0 … W_p vanish, and runs the base alone beside it. */
export function checkByIntegration(
  method: Method & { derivation?: { order: number; exact?: boolean } },
  order = method?.derivation?.order,
): IntegrationCheck {
  checkArguments(method);
  const p = checkWhole("the order to check", order!, 0, limits.seriesTerms);
  const { at, sample } = sampleParameters(
    method.derivation?.exact ? withTolerance(method, 0) : method,
  );
  const [own, plain] = [new PreciseRuns(at, p), new PreciseRuns(baseOf(at), p)];
  const stable = usableStiffnesses(own).slice(0, 3);
  if (stable.length === 0) {
    throw new MathError(
      `${method.name} cannot be checked by integration: its stage equations are singular at every Z tried`,
    );
  }

  const outcomes = stable.map((Z) => own.polynomial(Z, p));
  const worst = outcomes.reduce((x, y) => (y.error - y.floor > x.error - x.floor ? y : x));
  const polynomial = {
    passed: worst.error <= worst.floor,
    error: 2 ** worst.error,
    allowance: 2 ** worst.floor,
    baseError: 2 ** plain.polynomial(stable[outcomes.indexOf(worst)], p).error,
  };

  // Near a root of the leading error function the slope settles late, so another Z is tried.
  let [Z, companion] = [stable[0], fixedZStudy(own, stable[0])];
  for (const other of stable.slice(1)) {
    if (verdictOf(companion, p) !== "unresolved") break;
    const study = fixedZStudy(own, other);
    if (verdictOf(study, p) !== "unresolved") [Z, companion] = [other, study];
  }
  const verdict = verdictOf(companion, p);
  return {
    passed: polynomial.passed && verdict !== "failed",
    order: p,
    digits: Math.floor(own.bits * Math.log10(2)),
    sample,
    polynomial,
    fixedZ: { Z: Z.toNumber(), verdict, companion, base: fixedZStudy(plain, Z) },
  };
}

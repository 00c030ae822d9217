import type { Exact } from "../algebra/exact.js";
import { range } from "../algebra/matrices/matrix.js";
import { errorNumerators } from "../analysis/error/error-functions.js";
import { maclaurinTest } from "../analysis/order/linear-order.js";
import { checkWhole } from "../errors.js";
import { limits } from "../limits.js";
import { ZeroTest } from "../tableau/rounding/zero-test.js";
import { baseDigits, roundCompanion } from "../tableau/rounding/companion-decimals.js";
import { doubtOf, type Undecided } from "../tableau/rounding/verdict.js";
import { baseOf, checkArguments, type Method } from "../tableau/method.js";

export interface Verification {
  /** Whether W_0 … W_p vanish, and W_(p+1) is constant where that was asked. */
  passed: boolean;
  /** False where they do so only within rounding. */
  exact: boolean;
  /** The largest |w(k,ℓ)| that was counted as zero, or left undecided. */
  residual: number;
  /** The first coefficient w(k,ℓ) that does not count as zero. */
  failure?: { k: number; l: number; value: Exact };
  /** Present where none fails, but the digits do not decide that one. */
  undecided?: Undecided;
}

/** Builds W_0 … W_p afresh from the tableau's entries, and checks that they vanish. */
export function verifyCompanion(
  method: Method,
  order: number,
  options: { constantError?: boolean } = {},
): Verification {
  checkArguments(method, options);
  checkWhole("the order", order, 0, limits.seriesTerms);
  const zeroTest = new ZeroTest(method);
  const test = maclaurinTest(zeroTest);
  const powers = range(method.base.b.length + 2);
  // Rounding is judged on the series, which is also where a failure is looked for.
  const isRounded = method.written?.companion?.b.some(({ radius }) => radius > 0);
  const numerator = isRounded ? undefined : errorNumerators(method);
  let open: Verification["failure"];
  for (let k = 0; k <= order + (options.constantError ? 1 : 0); k++) {
    if (k <= order && numerator?.(k).isZero()) continue;
    for (const l of k <= order ? powers : powers.slice(1)) {
      const verdict = test(k, l);
      if (zeroTest.accept([verdict])) continue;
      const failure = { k, l, value: verdict.residual };
      open ??= failure;
      if (verdict.undecided) {
        zeroTest.record({ residual: Math.abs(verdict.residual.toNumber()) });
        continue;
      }
      return {
        passed: false,
        exact: true,
        residual: zeroTest.largestResidual,
        failure: open.k < k ? open : failure,
      };
    }
  }
  if (open)
    return {
      passed: false,
      exact: false,
      residual: zeroTest.largestResidual,
      failure: open,
      ...doubtOf([zeroTest]),
    };
  return { passed: true, exact: zeroTest.allExact, residual: zeroTest.largestResidual };
}

export interface Verified {
  method: Method;
  verification: Verification;
  /** Present where the companion was rounded. */
  digits?: number;
}

/** Large nodes magnify the rounding of the entries, so a few more digits may be needed. */
const GUARD_DIGITS = [0, 1, 2, 4, 8, 16, 32];

/** The companion to the fewest digits, from those of its base up, at which it is verified. */
export function roundAndVerify(
  whole: Method,
  order: number,
  options: { constantError: boolean },
): Verified {
  const fewest = baseDigits(baseOf(whole));
  let unrounded: Verification | undefined;
  const verifiedWhole = (): Verification => (unrounded ??= verifyCompanion(whole, order, options));
  for (const guard of GUARD_DIGITS) {
    const digits = fewest + guard;
    const method = roundCompanion(whole, digits);
    const verification = verifyCompanion(method, order, options);
    if (verification.passed) return { method, verification, digits };
    // What is still undecided is so by the base's digits, which the unrounded companion gets past.
    const { undecided, residual } = verification;
    if (
      guard >= 4 &&
      undecided &&
      verifiedWhole().passed &&
      residual <= verifiedWhole().residual + 10 ** -fewest
    ) {
      return { method, verification: { passed: true, exact: false, residual }, digits };
    }
  }
  return { method: whole, verification: verifiedWhole() };
}

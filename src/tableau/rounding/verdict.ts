// The four answers to "residual = 0?": exactly, within rounding, no, and undecided by these digits.
import { type Exact, isConstant } from "../../algebra/exact.js";

/** The residual is within what rounding explains, but so would a real failure be. */
export interface Undecided {
  /** About so many significant digits would settle it. Absent where more digits would not. */
  digits?: number;
  /** Set where a given tolerance, and not the digits, leaves it open. */
  byTolerance?: true;
}

/** Whether a condition "residual = 0" holds. */
export interface Verdict {
  /** False where it fails, and where it is undecided. */
  holds: boolean;
  /** False where it holds only within rounding, or is undecided. A failure is always exact. */
  exact: boolean;
  residual: Exact;
  undecided?: Undecided;
}

export const fails = ({
  holds,
  undecided,
}: {
  holds: boolean | null;
  undecided?: Undecided;
}): boolean => holds === false && !undecided;

/** From the verdict on "residual = 0", that on "residual ≥ 0". */
export function atLeastZero(verdict: Verdict): Verdict {
  const { residual } = verdict;
  return isConstant(residual) && residual.sign() > 0
    ? { holds: true, exact: true, residual }
    : verdict;
}

/** The doubt of those that have one, with the digits that settle them all. */
export function doubtOf(parts: readonly ({ undecided?: Undecided } | undefined)[]): {
  undecided?: Undecided;
} {
  const digits = parts.flatMap((x) => (x?.undecided ? (x.undecided.digits ?? Infinity) : []));
  if (digits.length === 0) return {};
  if (parts.some((x) => x?.undecided?.byTolerance)) return { undecided: { byTolerance: true } };
  const most = digits.reduce((x, y) => Math.max(x, y));
  return { undecided: most < Infinity ? { digits: most } : {} };
}

/** For messages: "undecided by these digits; about 9 would settle it". */
export const undecidedText = ({ digits, byTolerance }: Undecided): string =>
  byTolerance
    ? "undecided at this tolerance; a smaller one would settle it"
    : `undecided by these digits; ${digits ? `about ${digits}` : "exact entries"} would settle it`;

/** Whether a result is proved for the entries as they stand, or holds within their rounding. */
export interface Accuracy {
  exact: boolean;
  /** The largest residual that was counted as zero. 0 where `exact` is true. */
  residual: number;
}

export const PROVED: Accuracy = { exact: true, residual: 0 };

export const accuracyFrom = (residual: number): Accuracy => ({ exact: residual === 0, residual });

export const weakest = (parts: readonly Accuracy[]): Accuracy =>
  accuracyFrom(parts.reduce((largest, { residual }) => Math.max(largest, residual), 0));

export const accuracyOf = ({ holds, exact, residual }: Verdict): Accuracy =>
  exact || !holds
    ? PROVED
    : accuracyFrom(Math.max(Math.abs(residual.toNumber()), Number.MIN_VALUE));

export type Verdict = "passed" | "failed" | "inconclusive";

const verdicts = {
  "full-order": "passed",
  cusp: "passed",
  "accurate-to-rounding": "passed",
  "as-promised": "passed",
  "order-reduction": "failed",
  unstable: "failed",
  "deficient-tableau": "failed",
  "suspect-entry": "failed",
  "worse-than-base": "failed",
  "rounding-floor": "inconclusive",
  "pre-asymptotic": "inconclusive",
  "rough-forcing": "inconclusive",
  "wrong-exact-solution": "inconclusive",
  "too-few-steps": "inconclusive",
  "undecided-order": "inconclusive",
} as const satisfies Record<string, Verdict>;

/** What a study shows of one method. docs/reference/validation.md defines each. */
export type Outcome = keyof typeof verdicts;

export const verdictOf = (outcome: Outcome): Verdict => verdicts[outcome];

export interface Assessment {
  finding: Outcome;
  explanation: string;
  /** The slope that the finding rests on. */
  observedOrder?: number;
  /** Whether three slopes or more agree, which the erratic errors of a rough g do not. */
  firm?: boolean;
  /** Whether a companion with the base's order would cure it. */
  needsCompanion?: boolean;
  /** Whether the lost order lies in f, where only the history correction reaches. */
  needsHistory?: boolean;
}

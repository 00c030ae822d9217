/** The share of its stability interval that a base may use. */
export const STABLE_SHARE = 0.85;

// A kink is a jump of g′. It shows in the second differences of g, and survives their refinement.

/** Three neighbouring samples whose second difference stands out. */
export interface Bend {
  from: number;
  to: number;
  size: number;
}

/** Second differences that one is compared with, its own included. */
const WINDOW = 9;
/** A bend that lasts through this many halvings of its interval is a kink. */
const [FEWEST_HALVINGS, MOST_HALVINGS] = [10, 24];

/** The lower median. It sorts the list. */
export const median = (list: number[]): number =>
  list.sort((a, b) => a - b)[(list.length - 1) >> 1];

/** The bends larger than `noise`. slopes[i] is the slope from times[i] to times[i + 1]. */
export function bendsOf(times: number[], slopes: number[], noise: number): Bend[] {
  const second = slopes.slice(1).map((slope, i) => (slope - slopes[i]) / (times[i + 2] - times[i]));
  return second.flatMap((value, i) => {
    // Most lie between their neighbours.
    if ((value - second[i - 2]) * (second[i + 2] - value) >= 0) return [];
    const first = Math.max(0, Math.min(i - (WINDOW >> 1), second.length - WINDOW));
    const beside = second.slice(first, first + WINDOW);
    const usual = median(beside);
    const excess = Math.abs(value - usual);
    const size = excess * (times[i + 1] - times[i]) * (times[i + 2] - times[i + 1]);
    const stands = size > noise && excess > 12 * median(beside.map((x) => Math.abs(x - usual)));
    return stands ? [{ from: times[i], to: times[i + 2], size }] : [];
  });
}

/**
 * The time of a kink in a bend, and its uncertainty. As the spacing halves, the largest change of
 * slope halves where g is smooth, doubles at a jump, and at a kink stays within a factor of 2.
 */
export function kinkIn(
  g: (t: number) => number,
  { from, to }: Bend,
  noise: number,
): [t: number, slack: number] | undefined {
  let [middle, spacing, first] = [(from + to) / 2, (to - from) / 4, 0];
  for (let halvings = 0; ; halvings++, spacing /= 2) {
    const values = [-2, -1, 0, 1, 2].map((k) => g(middle + k * spacing));
    const bends = [0, 1, 2].map((k) => Math.abs(values[k] - 2 * values[k + 1] + values[k + 2]));
    const largest = Math.max(...bends);
    const change = largest / spacing;
    first ||= change;
    if (!(change > first / 4 && change < 8 * first)) return undefined;
    middle += (bends.indexOf(largest) - 1) * spacing;
    if (largest < noise || halvings === MOST_HALVINGS)
      return halvings >= FEWEST_HALVINGS ? [middle, spacing] : undefined;
  }
}

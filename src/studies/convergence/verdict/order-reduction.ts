// Whether low slopes are due to stiffness.
import { type Point, slope } from "../runs/method-errors.js";
import { type Evidence, type Interval, SLACK, slopesText, stepRange } from "./evidence.js";
import type { Assessment } from "./outcomes.js";

/** Below this h |L e| / |e|, an error e is not due to stiffness. */
const STIFF_ERROR = 0.5;
/** A step is stiff where h |λ| reaches this for some eigenvalue λ. */
const STIFF_STEP = 1;

/** Up to this h |λ|, the expansion of the error in powers of h may still explain a low slope. */
const MILD = 5;

/** The stiffness of points and of their errors is that of L alone. */
export const isStiff = ({ stiffness }: Point, evidence: Evidence): boolean =>
  evidence.isRefined || evidence.isFStiff || stiffness >= STIFF_STEP;

/**
 * Whether the slopes rise to the order as a next term in the expansion of the error explains: what
 * they lack shrinks about as h does, from the first interval on. A reduced order stays level.
 */
function risesToOrder(intervals: Interval[], order: number): boolean {
  const lacks = intervals.map(({ slope }) => order - slope);
  const middle = ({ coarse, fine }: Interval): number => Math.sqrt(coarse.steps * fine.steps);
  const shrinks = (i: number): boolean =>
    lacks[i] < lacks[i - 1] * (middle(intervals[i - 1]) / middle(intervals[i])) ** 0.6;
  const { coarse } = intervals[0];
  return (
    Math.min(coarse.stiffness, coarse.errorStiffness()) <= MILD &&
    Math.abs(lacks.at(-1)!) < SLACK &&
    lacks.every((lack, i) => i === 0 || (lack > 0 && shrinks(i)) || Math.abs(lack) < 0.1)
  );
}

/**
 * The longest stretch in which stiffness costs order. The control rules out other causes, such as
 * a rough or unresolved g: it has the same R(z), and differs only in its W_k.
 */
function reducedStretch(intervals: Interval[], evidence: Evidence): Interval[] {
  const { order, control } = evidence;
  const isLow = ({ slope, coarse, fine, crossing }: Interval): boolean =>
    slope < order - SLACK &&
    !crossing &&
    isStiff(fine, evidence) &&
    (evidence.isFStiff || coarse.errorStiffness() >= STIFF_ERROR);
  if (!intervals.some(isLow) || risesToOrder(intervals, order)) return [];
  const controls = new Map(control().map((point) => [point.steps, point]));
  const beaten = (point: Point, factor: number): boolean =>
    factor * controls.get(point.steps)!.error < point.error;

  let [longest, current]: Interval[][] = [[], []];
  intervals.forEach((interval, i) => {
    const { coarse, fine } = interval;
    const controlSlope = slope(controls.get(coarse.steps)!, controls.get(fine.steps)!);
    const converges = controlSlope > Math.max(order - 2 * SLACK, interval.slope + SLACK);
    // Just after a zero of the error, the slope dips for that reason alone.
    const recovering = intervals[i - 1]?.crossing;
    const cleared = converges || (beaten(coarse, 4) && beaten(fine, 4));
    current = isLow(interval) && cleared && !recovering ? [...current, interval] : [];
    // On mildly stiff steps, one low slope among others may be the next term of the expansion.
    const counts = evidence.isRefined || coarse.stiffness > MILD || i === intervals.length - 1;
    const clear = current.length === 1 && counts && interval.slope < order - 0.5 && beaten(fine, 2);
    if ((current.length > 1 || clear) && current.length >= longest.length) longest = current;
  });
  return longest;
}

export function orderReduction(intervals: Interval[], evidence: Evidence): Assessment | undefined {
  const { order, keepsOrder } = evidence;
  const reduced = keepsOrder ? [] : reducedStretch(intervals, evidence);
  if (reduced.length === 0) return undefined;
  const last = intervals.at(-1)!;
  const recovers = last.slope > order - SLACK && reduced.at(-1) !== last;
  // The stiffness of f varies along the solution, so slopes that recover may have met a transient.
  if (recovers && evidence.isFStiff) return undefined;
  return {
    finding: "order-reduction",
    explanation:
      `order reduction: the order is ${slopesText(reduced)}, not ${order}` +
      (recovers ? `; it nears ${order} as the steps become less stiff` : ""),
    observedOrder: slope(reduced[0].coarse, reduced.at(-1)!.fine),
    firm: reduced.length > 2,
    needsCompanion: true,
  };
}

/** The control's slope, where it has the order on stiff steps on which the method falls short. */
export function betterControl(tail: Interval[], evidence: Evidence): number | undefined {
  const { order, keepsOrder, control } = evidence;
  const low = tail.findLast(({ slope }) => slope < order - SLACK);
  if (keepsOrder || !low || !isStiff(low.coarse, evidence) || tail.some((x) => x.crossing)) return;
  const points = control();
  const [coarse, fine] = [low.coarse, low.fine].map((x) =>
    points.find((y) => y.steps === x.steps)!,
  );
  const own = slope(coarse, fine);
  return !coarse.mark && !fine.mark && own > order - SLACK ? own : undefined;
}

/** The term that costs order can vanish at tf by chance, as where y = sin 2πt. Earlier times show it. */
export function hiddenReduction(tail: Interval[], evidence: Evidence): Assessment | undefined {
  const { order, keepsOrder, deviation } = evidence;
  const last = tail.at(-1)!.fine;
  if (keepsOrder || !isStiff(last, evidence)) return undefined;
  const fine = deviation(last.steps);
  if (!fine || !(fine.stiffness >= STIFF_ERROR && fine.error > 2 * last.error)) return undefined;
  const coarse = deviation(tail[0].coarse.steps);
  const observedOrder = coarse ? slope(coarse, fine) : NaN;
  if (!(observedOrder < order - 2 * SLACK)) return undefined;
  const explanation =
    `order reduction: the order is ${observedOrder.toFixed(2)} ${stepRange(tail)} at earlier times, ` +
    `not ${order}; the error at the final time happens to be small`;
  return { finding: "order-reduction", explanation, observedOrder, needsCompanion: true };
}

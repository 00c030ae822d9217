// An explicit and an implicit tableau on the same stages are an IMEX pair.
import type { DraftBlock } from "../../draft.js";
import { Numeral } from "../../numeral.js";
import { isLower, padded, square } from "../../shape.js";
import { areNear } from "../conditions.js";

export const MENTIONS_PAIR =
  /imex|additive|(?:\b|_)ar[ks]|explicit[^]*implicit|implicit[^]*explicit/i;

const sumsOf = ({ A }: DraftBlock): Numeral[] => A.map(Numeral.sum);

/** The block on `s` stages, with stages of zeros added at its end, or one at its start. */
export function resized(
  { A, b, c, bHat, dense }: DraftBlock,
  s: number,
  atStart = false,
): DraftBlock {
  const fit = <T>(list: T[], zero: T): T[] => padded(atStart ? [zero, ...list] : list, s, zero);
  const zeros = (row: Numeral[]): Numeral[] => row.map(() => Numeral.blank);
  return {
    A: square(
      fit(A, []).map((row) => fit(row, Numeral.blank)),
      s,
    ),
    b: fit(b, Numeral.blank),
    c: c && fit(c, Numeral.blank),
    bHat: bHat && fit(bHat, Numeral.blank),
    dense: dense && fit(dense, zeros(dense[0])),
  };
}

/**
 * Two unrelated methods can have these shapes too, so the nodes must agree, or `isAnnounced` by the
 * names or the text.
 */
export function asPair(
  blocks: DraftBlock[],
  isAnnounced: boolean,
  sharesWeights = false,
): { implicit: DraftBlock; explicit: DraftBlock; note?: string } | undefined {
  const explicit = blocks.find(({ A }) => isLower(A, 0));
  const given = blocks.find(({ A }) => !isLower(A, 0));
  if (blocks.length !== 2 || !explicit || !given || !isLower(given.A)) return undefined;
  // Ascher, Ruuth and Spiteri write the implicit part without the first stage.
  const isShort = given.A.length === explicit.A.length - 1;
  const implicit = isShort ? resized(given, explicit.A.length, true) : given;
  if (implicit.A.length !== explicit.A.length) return undefined;
  const nodes = sumsOf(explicit);
  const misses = sumsOf(implicit).filter((node, i) => !areNear([node], [nodes[i]], 1e-3)).length;
  // One row may have a typo.
  if (misses > (nodes.length > 3 ? 1 : 0) && (isShort || !isAnnounced)) return undefined;
  if (implicit.bHat && areNear(implicit.b, explicit.b) && sharesWeights)
    explicit.bHat ??= implicit.bHat;
  const note = isShort
    ? "the implicit part gets a first stage of zeros, to match the explicit part"
    : undefined;
  return { implicit, explicit, note };
}

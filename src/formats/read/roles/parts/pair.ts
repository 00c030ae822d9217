// An explicit and an implicit tableau on the same stages are an IMEX pair.
import type { Draft, DraftBlock } from "../../draft.js";
import { Numeral } from "../../numeral.js";
import { isLower, padded, rectangle } from "../../shape.js";
import { areNear } from "../conditions.js";

export const MENTIONS_PAIR =
  /imex|additive|(?:\b|_)ar[ks]|explicit[^]*implicit|implicit[^]*explicit/i;

/** The block on `s` stages, with stages of zeros added at its end, or one at its start. */
export function resized(
  { A, b, c, bHat, dense, isError }: DraftBlock,
  s: number,
  atStart = false,
): DraftBlock {
  const fit = <T>(list: T[], zero?: T): T[] =>
    padded(atStart ? [undefined, ...list] : list, s, zero);
  const R = fit(A, []).map((row) => fit(row));
  return {
    A: R,
    b: fit(b),
    c: c && fit(c),
    bHat: bHat && fit(bHat),
    dense: dense && rectangle(fit(dense, [])),
    isError,
  };
}

/**
 * Two unrelated methods can have these shapes too, so the nodes must agree, or `isAnnounced` by the
 * names or the text.
 */
export function asPair(blocks: DraftBlock[], isAnnounced: boolean): Draft | undefined {
  const explicit = blocks.find(({ A }) => isLower(A, 0));
  const given = blocks.find(({ A }) => !isLower(A, 0));
  if (blocks.length !== 2 || !explicit || !given || !isLower(given.A)) return undefined;
  // Ascher, Ruuth and Spiteri write the implicit part without the first stage.
  const [s, isShort] = [explicit.A.length, given.A.length === explicit.A.length - 1];
  const implicit = resized(given, s, isShort);
  const differs = (row: Numeral[], i: number): boolean =>
    !areNear([Numeral.sum(row)], [Numeral.sum(explicit.A[i])], 1e-3);
  // One row may have a typo.
  const isApart = implicit.A.filter(differs).length > (s > 3 ? 1 : 0);
  if (isShort ? isApart : given.A.length !== s || (isApart && !isAnnounced)) return undefined;
  const note = "the implicit part gets a first stage of zeros, to match the explicit part";
  return { ...implicit, explicit, warnings: isShort ? [note] : [] };
}

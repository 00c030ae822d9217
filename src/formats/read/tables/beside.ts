// What stands beside a drawn tableau: the other part of an IMEX pair, or an interpolant's polynomials.
import { at, InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { Numeral } from "../numeral.js";
import { fromPolynomials } from "../roles/parts/interpolant.js";
import { numberedArrays } from "../roles/arrays/numbered.js";
import { asPair, MENTIONS_PAIR } from "../roles/parts/pair.js";
import { padded } from "../shape.js";
import { vector } from "../values.js";
import { valueOf, type Variables } from "../variables.js";

/** Undefined if the two are not an explicit and an implicit part on the same stages. */
export function joinedPair(drafts: Draft[], prose: string): Draft | undefined {
  const found =
    drafts.every(({ companion }) => !companion) && asPair(drafts, MENTIONS_PAIR.test(prose));
  if (!found) return undefined;
  const notes = ["the two tables are read as an IMEX pair", ...(found.note ? [found.note] : [])];
  const warnings = [...drafts.flatMap((draft) => draft.warnings ?? []), ...notes];
  return { ...found.implicit, explicit: found.explicit, warnings };
}

/** Adds an interpolant that the text gives as b_1(θ) = …, b_2(θ) = …. */
export function withPolynomials(draft: Draft, variables: Variables): Draft {
  const weights = [...variables.values()].filter(({ name }) => /^b\D*\d+_dense$/.test(name));
  const [item] = numberedArrays(weights);
  if (!item || draft.dense) return draft;
  const list = vector(valueOf(item));
  if (list.length > draft.b.length) {
    throw new InputError(
      `line ${item.line}: the interpolant has ${list.length} weights for ${draft.b.length} stages`,
    );
  }
  const all = padded(list, draft.b.length, Numeral.blank);
  return {
    ...draft,
    dense: at(`line ${item.line}`, () => fromPolynomials(all, weights[0].argument!)),
  };
}

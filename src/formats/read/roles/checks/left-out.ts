// Every number that could be a coefficient is in the tableau, or is named in a warning.
import { LOOSE } from "../../code/evaluate/effects.js";
import { Numeral } from "../../numeral.js";
import { flatten, isBlank } from "../../values.js";
import { withSources, type NamedArray, type Variable } from "../../variables.js";
import { arrayOf } from "../arrays/arrays.js";
import type { Assigned } from "../assign.js";
import { areNear } from "../conditions.js";

const MOST_NAMED = 12;

const difference = (x: Numeral[], y: Numeral[]): Numeral[] =>
  x.map((entry, j) => Numeral.number(entry.estimate - y[j].estimate));

export function leftOut(
  { draft, taken, order = 2 }: Assigned,
  arrays: NamedArray[],
  variables: Variable[],
): string[] {
  const used = withSources(taken.flatMap(({ sources }) => sources));
  const remarks = [...new Set([...used].flatMap((variable) => variable.remarks ?? []))];
  const parts = [draft, draft.explicit ?? draft]
    .flatMap(({ A, b, c = [], bHat = b }) => [
      A.flat(),
      b,
      c,
      bHat,
      difference(b, bHat),
      difference(bHat, b),
    ])
    .flatMap((part) => [part, part.slice(1), []]);
  const named = taken.flatMap(({ siblings = [] }) =>
    siblings.filter((x) => !taken.some(({ id }) => id === x.id)),
  );
  // Numbered names go first, so that their members need no mention.
  const others = variables.filter((one) => !(one.isRead && one.isReplaced)).map(arrayOf);
  for (const array of [
    ...arrays.toSorted((x, y) => y.sources.length - x.sources.length),
    ...others,
  ]) {
    const { sources, value, name } = array;
    const isEntries = sources.length > 1 ? /^[a-e]/i.test(name) : !value && name === "c";
    const isNamedNumber =
      /^[ab][a-z]?_?\d+[a-z]*$|^b_?(?:hat|emb)/i.test(name) &&
      sources[0]?.value instanceof Numeral &&
      !isBlank(value);
    // Whole numbers may be the denominators that the tableau lacks.
    const mayBelong =
      array.holdsNumbers ||
      isEntries ||
      isNamedNumber ||
      (order < 2 && value?.length === draft.b.length);
    if (sources.some((source) => used.has(source)) || !mayBelong) continue;
    const isCopy = (part: Numeral[]): boolean =>
      (!isNamedNumber || part.length > 1) && areNear(part, flatten(value));
    if (!value || !parts.some(isCopy)) named.push(array);
    // A constant needs no mention of its own where an array that was made from it has one.
    for (const source of withSources(sources)) used.add(source);
  }
  const all = [...new Map(named.map((x) => [`${x.label} ${x.line}`, x])).values()].sort(
    (x, y) => x.line - y.line,
  );
  // The cause matters where the name could be that of a part.
  const unread = all
    .filter((x) => x.problem && /^[a-e](?![a-z])|hat|err|emb|tilde|dense|interp/i.test(x.label))
    .slice(0, 3);
  const rest = all.filter((array) => !unread.includes(array));
  const places = rest.map(({ label, line }) =>
    label.endsWith(` line ${line}`) ? label : `${label} (line ${line})`,
  );
  const more = rest.length > MOST_NAMED ? ` and ${rest.length - MOST_NAMED} more` : "";
  const summary =
    rest.length === 1
      ? `line ${rest[0].line}: ${rest[0].label} ${rest[0].label === LOOSE ? "are" : "is"} left out, with no part in the tableau`
      : `left out, with no part in the tableau: ${places.slice(0, MOST_NAMED).join(", ")}${more}`;
  const causes = unread.map(({ label, problem }) => `${label} is left out (${problem})`);
  return [...remarks.slice(0, 3), ...causes, ...(rest.length > 0 ? [summary] : [])];
}

// Every number that could be a coefficient is in the tableau, or is named in a warning.
import type { Draft } from "../../draft.js";
import { Numeral } from "../../numeral.js";
import { flatten, isBlank } from "../../values.js";
import { withSources, type NamedArray, type Variable, type Variables } from "../../variables.js";
import { arrayOf, hasNumbers } from "../arrays/arrays.js";
import { areNear } from "../conditions.js";

const MOST_NAMED = 12;

const difference = (x: Numeral[], y: Numeral[]): Numeral[] =>
  x.map((entry, j) => new Numeral(`(${j})`, entry.estimate - y[j].estimate));

export function leftOut(
  draft: Pick<Draft, "A" | "b" | "c" | "bHat" | "explicit">,
  taken: NamedArray[],
  arrays: NamedArray[],
  variables: Variables,
  ofCompanion: Variable[],
  order: number,
): string[] {
  const used = withSources([...ofCompanion, ...taken.flatMap(({ sources }) => sources)]);
  const remarks = [...new Set([...used].flatMap((variable) => variable.remarks ?? []))];
  const parts = [draft, draft.explicit ?? draft].flatMap(({ A, b, c = [], bHat = b }) => [
    ...[A.flat(), b, c, bHat],
    ...[difference(b, bHat), difference(bHat, b)],
  ]);
  const isCopy = ({ value }: NamedArray): boolean =>
    !!value && parts.some((part) => [part, part.slice(1)].some((x) => areNear(x, flatten(value))));
  const named = taken.flatMap(({ siblings = [] }) => siblings).filter((x) => !taken.includes(x));
  // Numbered names go first, so that their members need no mention.
  const others = [...variables.values()].filter((one) => !(one.isRead && one.isReplaced));
  for (const array of [
    ...arrays.toSorted((x, y) => y.sources.length - x.sources.length),
    ...others.map(arrayOf),
  ]) {
    const { sources, value, first, name } = array;
    const isEntries = first !== undefined && sources.length > 1 && /^[a-e]/i.test(name);
    // Whole numbers may be the denominators that the tableau lacks.
    const mayBelong =
      hasNumbers(array) || isEntries || (order < 2 && value?.length === draft.b.length);
    if (sources.some((source) => used.has(source)) || !mayBelong) continue;
    if (!(value && isBlank(value)) && !isCopy(array)) named.push(array);
    // A constant needs no mention of its own where an array that was made from it has one.
    for (const source of withSources(sources)) used.add(source);
  }
  const all = [...new Map(named.map((x) => [`${x.label} ${x.line}`, x])).values()].sort(
    (x, y) => x.line - y.line,
  );
  // The cause matters where the name could be that of a part.
  const unread = all
    .filter(
      ({ label, problem }) =>
        problem && /^[a-e](?![a-z])|hat|err|emb|tilde|dense|interp/i.test(label),
    )
    .slice(0, 3);
  const rest = all.filter((array) => !unread.includes(array));
  const places = rest.map(({ label, line }) =>
    label.endsWith(` line ${line}`) ? label : `${label} (line ${line})`,
  );
  const more = rest.length > MOST_NAMED ? ` and ${rest.length - MOST_NAMED} more` : "";
  const summary =
    rest.length === 1
      ? `line ${rest[0].line}: ${rest[0].label} ${rest[0].label.startsWith("the numbers") ? "are" : "is"} left out, with no part in the tableau`
      : `left out, with no part in the tableau: ${places.slice(0, MOST_NAMED).join(", ")}${more}`;
  return [
    ...remarks.slice(0, 3),
    ...unread.map(({ label, problem }) => `${label} is left out (${problem})`),
    ...(rest.length > 0 ? [summary] : []),
  ];
}

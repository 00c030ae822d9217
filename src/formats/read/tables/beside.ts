// What stands beside a drawn tableau: constants, an interpolant, or the other part of an IMEX pair.
import { at } from "../../../errors.js";
import { readAssignments } from "../code/evaluate/entry.js";
import { spelledOut } from "../code/syntax/tokens.js";
import { withWarnings, type Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { Numeral } from "../numeral.js";
import { numberedArrays } from "../roles/arrays/numbered.js";
import { fromPolynomials } from "../roles/parts/interpolant.js";
import { asPair, MENTIONS_PAIR } from "../roles/parts/pair.js";
import { padded } from "../shape.js";
import { vector } from "../values.js";
import { valueOf, type Variables } from "../variables.js";

/** The constants that the text defines, and the names after the words "free parameters". */
export function readDefinitions(prose: string, ofCode: Variables = new Map()): Variables {
  const variables = readAssignments(prose);
  // A table in a comment may use the constants of the code round it.
  for (const [name, variable] of ofCode) {
    if (variable.value instanceof Numeral && !variables.has(name)) variables.set(name, variable);
  }
  const listed = (pattern: RegExp): string[] =>
    (pattern.exec(prose)?.[1].match(/[\p{L}_][\p{L}\d_₀-₉]*/gu) ?? []).map(spelledOut);
  // Under "Free parameters: t", a remark such as "it breaks down where t = 0" defines nothing.
  const sure = listed(/free\s{1,9}parameters?:([\p{L}\d_, ]{1,20000})(?:[;.]|$)/imu);
  const others = listed(/free\s{1,9}parameters?\b(?: are| is)?([^\n.]{1,20000})/i);
  for (const name of [...sure, ...others.filter((name) => !variables.has(name))])
    variables.set(name, { name, key: name, line: 1, isParameter: true });
  return variables;
}

/** Undefined if the two are not an explicit and an implicit part on the same stages. */
export function joinedPair(drafts: Draft[], prose: string): Draft | undefined {
  const pair = drafts.every((one) => !one.companion) && asPair(drafts, MENTIONS_PAIR.test(prose));
  if (!pair) return undefined;
  const notes = [
    ...drafts.flatMap((one) => one.warnings ?? []),
    "the two tables are read as an IMEX pair",
  ];
  return withWarnings(pair, notes);
}

/** Adds the definitions, and an interpolant that they give as b_1(θ) = …, b_2(θ) = …. */
export function withDefinitions(draft: Draft, variables: Variables): Draft {
  const weights = [...variables.values()].filter(({ name }) => /^b\D*\d+_dense$/.test(name));
  const [item] = numberedArrays(weights);
  if (!item || draft.dense) return { variables, ...draft };
  const [list, s] = [vector(valueOf(item)), draft.b.length];
  if (list.length > s)
    throw onLine(item.line, `the interpolant has ${list.length} weights for ${s} stages`);
  const dense = at(`line ${item.line}`, () =>
    fromPolynomials(padded(list, s), weights[0].argument!),
  );
  return { variables, ...draft, dense };
}

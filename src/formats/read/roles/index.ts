// The third step of reading: from named arrays to a tableau.
import { attempt, InputError } from "../../../errors.js";
import { onLine } from "../lines.js";
import { checkStages } from "../shape.js";
import { isBlank, isSame } from "../values.js";
import { givenTwice, type NamedArray, type Variables } from "../variables.js";
import { arrayOf, arraysIn, overlaps } from "./arrays/arrays.js";
import { clearPlaceholders, placeholderNotes } from "./arrays/placeholders.js";
import { assign, type Found } from "./assign.js";
import { leftOut } from "./checks/left-out.js";
import { OtherClassError } from "./checks/other-classes.js";
import { likeliestMap, UnassignedArrays } from "./checks/refusal.js";
import { checkUsed, readMap, type RoleMap } from "./map.js";
import { poolOf } from "./matrix/methods.js";
import { takeCompanion } from "./parts/companion.js";
import { readRosenbrock } from "./rosenbrock/index.js";
import { partsOf } from "./rosenbrock/parts.js";

export interface Setting {
  /** It is searched for the kind of method. */
  text: string;
  map?: RoleMap;
}

export type { Found };

/** `byColumns` is how the language fills a matrix. */
export function findTableau(variables: Variables, setting: Setting, byColumns = false): Found {
  const placeholders = clearPlaceholders(variables);
  const all = [...variables.values()];
  const found = arraysIn(all);

  function read(given?: RoleMap): Found {
    const map = readMap(given ?? {}, found, variables);
    const { companion, used: ofCompanion, warnings } = takeCompanion(all, map.companion);
    const arrays = found.filter(({ sources }) => !sources.some((one) => ofCompanion.includes(one)));
    const rest = new Map([...variables].filter(([, one]) => !ofCompanion.includes(one)));
    const parts = map.base.A
      ? undefined
      : partsOf(arrays.slice(0, 400), all, { ...map.base, ...map.rosenbrock }, setting.text);
    const pool = poolOf(arrays, all, byColumns);
    const assigned: Found =
      (parts && readRosenbrock(parts)) ??
      assign(pool, [map.base, map.explicit], rest, setting.text, parts?.second.array);
    const { draft, taken = [], order = 2 } = assigned;
    if (!draft) return assigned;
    checkStages(draft.A.length);
    checkUsed(map, taken);
    const isOther = (x: NamedArray): boolean => !taken.some((one) => overlaps(one, x));
    const emptied = all.filter(({ value }) => Array.isArray(value) && !value.length).map(arrayOf);
    if (!given)
      checkLast(taken, [...(draft.explicit ? arrays.filter(isOther) : arrays), ...emptied]);
    const notes = [
      ...new Set(draft.warnings),
      ...warnings,
      ...placeholderNotes(placeholders, taken, order),
      ...leftOut(draft, taken, arrays, rest, ofCompanion, order),
    ];
    return { draft: { ...draft, companion, variables, isMapped: true, warnings: notes } };
  }

  /** A map is suggested only after it has been tried. */
  function withArrays(error: Error): Error {
    if (error instanceof OtherClassError || !(error instanceof InputError)) return error;
    const { reason, map }: { reason: string; map?: string } =
      error instanceof UnassignedArrays ? error : { reason: error.message };
    const working = (trial?: string): string | undefined =>
      attempt(() => trial && read(trial).draft).value && trial;
    const likeliest = (): string | undefined => likeliestMap(poolOf(found, all, byColumns));
    return new UnassignedArrays(reason, found, working(map ?? attempt(likeliest).value));
  }

  const { value, error } = attempt(() => read(setting.map));
  if (!value) throw withArrays(error!);
  return { draft: value.draft, doubt: value.doubt && withArrays(value.doubt) };
}

/** A name that gets a second list may hold a second method, or the first one's correction. */
function checkLast(taken: NamedArray[], arrays: NamedArray[]): void {
  const lists = arrays.filter((x) => x.value && x.first === undefined && !x.sources[0].isUnnamed);
  for (const source of taken.flatMap(({ sources }) => sources)) {
    const { name, owner, scope, line, value } = source;
    const other = lists
      .filter((x) => x.name === name && x.owner === owner && x.scope === scope)
      .filter((x) => x.sources[0] !== source)
      .find((x) => (x.line > line || !isBlank(x.value)) && !isSame(value, x.value!));
    if (!other) continue;
    const [first, last] = [Math.min(line, other.line), Math.max(line, other.line)];
    throw onLine(last, `${givenTwice(name, first)}`);
  }
}

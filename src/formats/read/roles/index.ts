// The third step of reading: from named arrays to a tableau.
import { attempt, InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { checkStages } from "../shape.js";
import type { Variable, Variables } from "../variables.js";
import { arraysIn, checkCount, overlaps } from "./arrays/arrays.js";
import { clearPlaceholders, missing } from "./arrays/placeholders.js";
import { assign } from "./assign.js";
import { checkLast } from "./checks/doubts.js";
import { leftOut } from "./checks/left-out.js";
import { checkShapes, OtherClassError } from "./checks/other-classes.js";
import { foundArrays, likeliestMap, UnassignedArrays, whyNone } from "./checks/refusal.js";
import { choicesFor, readMap, type RoleMap } from "./map.js";
import { poolOf } from "./matrix/methods.js";
import { takeCompanion } from "./parts/companion.js";
import { readRosenbrock } from "./rosenbrock/index.js";

export interface Setting {
  /** It is searched for the kind of method. */
  text: string;
  map?: RoleMap;
}

/** `doubt` says why coefficients give no draft. A table in a comment may still serve. */
export type Found = { draft?: Draft; order?: number; doubt?: Error };

/** `byColumns` is how the language fills a matrix. */
export function findTableau(
  variables: Variables,
  { text, map }: Setting,
  byColumns = false,
): Found {
  const placeholders = clearPlaceholders(variables);
  const all = [...variables.values()];
  const found = arraysIn(all);

  function read(given?: RoleMap): Found {
    const choices = readMap(given, found, variables);
    const { companion, used, warnings } = takeCompanion(all, choicesFor(choices, "companion"));
    const arrays = found.filter((x) => !used.some((one) => overlaps(one, x)));
    const pool = { ...poolOf(arrays, all, byColumns), choices };
    const rosenbrock = choices.A ? undefined : readRosenbrock(pool, all, text);
    if (!rosenbrock && !choices.A) [checkCount, checkShapes].forEach((check) => check(arrays));
    const assigned = rosenbrock ?? assign(pool, variables, text);
    const reason = !assigned && whyNone(pool, variables);
    if (!assigned) return { doubt: reason ? new InputError(reason) : undefined };
    const [{ draft, order = 2 }, taken] = [assigned, [...assigned.taken, ...used]];
    checkStages(draft.A.length);
    // No choice is passed over.
    for (const [role, [array] = []] of Object.entries(choices)) {
      if (array && !taken.includes(array))
        throw new InputError(`--map ${role}: ${array.label} does not fit the other arrays`);
    }
    // The same word can stand for a value that is missing, so the order must confirm it.
    const sources = taken.flatMap((array) => array.sources);
    const word = order < 2 && sources.map((one) => placeholders.get(one)).find(Boolean);
    if (word) throw new InputError(missing(word));
    const isOther = (x: Variable): boolean =>
      !x.isReplaced && !(draft.explicit && sources.includes(x));
    if (!given) checkLast(assigned.taken, all.filter(isOther));
    const notes = [
      ...new Set(draft.warnings),
      ...warnings,
      ...leftOut({ ...assigned, taken }, arrays, all),
    ];
    return { draft: { ...draft, companion, variables, map: assigned.map, warnings: notes }, order };
  }

  /** A map is suggested only after it has been tried. */
  function withArrays(error: Error): Error {
    if (error instanceof OtherClassError || !(error instanceof InputError)) return error;
    const { reason = error.message, map } = error as Partial<UnassignedArrays>;
    const trial = map ?? attempt(() => likeliestMap(poolOf(found, all, byColumns))).value;
    return new UnassignedArrays(
      reason,
      foundArrays(found),
      attempt(() => trial && read(trial).draft).value && trial,
    );
  }

  const { value, error } = attempt(() => read(map));
  if (!value) throw withArrays(error!);
  return { ...value, doubt: value.doubt && withArrays(value.doubt) };
}

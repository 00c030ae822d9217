// The third step of reading: from named arrays to a tableau.
import { InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { isBlank, isSame } from "../values.js";
import { checkStages } from "../shape.js";
import { givenTwice, type Variables, type NamedArray } from "../variables.js";
import { arraysIn, overlaps } from "./arrays/arrays.js";
import { clearPlaceholders, placeholderNotes } from "./arrays/placeholders.js";
import { leftOut } from "./checks/left-out.js";
import { OtherClassError } from "./checks/other-classes.js";
import { UnassignedArrays } from "./checks/refusal.js";
import { readMap, type RoleMap } from "./map.js";
import { poolOf } from "./matrix/methods.js";
import { HISTORY_NOTE, isHistory, takeCompanion } from "./parts/companion.js";
import { readRosenbrock } from "./rosenbrock/index.js";
import { partsOf } from "./rosenbrock/parts.js";
import { assign, type Assigned } from "./assign.js";

export interface Setting {
  /** It is searched for the kind of method. */
  text: string;
  map?: RoleMap;
  /** Set once the map has chosen among the arrays. */
  isMapped?: boolean;
}

export interface Found {
  draft?: Draft;
  /** Why there is none, if there are coefficients. A table in a comment may still serve. */
  doubt?: InputError;
}

/** `byColumns` is how the language fills a matrix. */
export function findTableau(variables: Variables, setting: Setting, byColumns = false): Found {
  const placeholders = clearPlaceholders(variables);
  const all = [...variables.values()];
  const found = arraysIn(all);
  try {
    const map = readMap(setting.map ?? {}, found, variables);
    const { companion, used, warnings } = takeCompanion(all, map.companion);
    const history = all.filter(({ name, value }) => isHistory(name) && Array.isArray(value));
    if (history.length > 0) warnings.push(HISTORY_NOTE);
    const ofCompanion = [...used, ...history];
    const arrays = found.filter(({ sources }) => !sources.some((one) => ofCompanion.includes(one)));
    const rest = new Map([...variables].filter(([, one]) => !ofCompanion.includes(one)));
    const parts = map.base.A
      ? undefined
      : partsOf(arrays.slice(0, 400), all, { ...map.base, ...map.rosenbrock }, setting.text);
    const {
      draft,
      doubt,
      taken,
      order = 2,
    }: Assigned = (parts && readRosenbrock(parts)) ??
    assign(
      poolOf(arrays, all, byColumns),
      [map.base, map.explicit],
      rest,
      setting.text,
      parts?.second.array,
    );
    if (!draft) return { doubt };
    checkStages(draft.A.length);
    if (!setting.map)
      checkLast(
        taken!,
        draft.explicit ? arrays.filter((x) => !taken!.some((one) => overlaps(one, x))) : arrays,
      );
    setting.isMapped = true;
    const notes = [
      ...new Set(draft.warnings),
      ...warnings,
      ...placeholderNotes(
        placeholders,
        taken!.flatMap(({ sources }) => sources),
        order,
      ),
      ...leftOut(draft, taken!, arrays, rest, ofCompanion),
    ];
    return { draft: { ...draft, companion, warnings: notes.map(withPlurals) } };
  } catch (error) {
    const isPlain =
      error instanceof InputError &&
      !(error instanceof UnassignedArrays || error instanceof OtherClassError);
    throw isPlain ? new UnassignedArrays(error.message, found) : error;
  }
}

/** Numbered names are listed as "a21 to a43". */
const withPlurals = (note: string): string => note.replace(/(\d\w* to \w+\d\w*) is /g, "$1 are ");

/** A name that gets a second list may hold a second method, or the first one's correction. */
function checkLast(taken: NamedArray[], arrays: NamedArray[]): void {
  for (const source of taken.flatMap(({ sources }) => sources)) {
    const { name, owner, scope, line, value } = source;
    const other = arrays.find(
      (x) =>
        x.name === name &&
        x.sources[0] !== source &&
        x.owner === owner &&
        x.scope === scope &&
        x.first === undefined &&
        !isBlank(x.value) &&
        !isSame(value, x.value!) &&
        !x.sources[0].isUnnamed,
    );
    if (!other) continue;
    throw new InputError(
      `line ${Math.max(line, other.line)}: ${givenTwice(name, Math.min(line, other.line))}`,
    );
  }
}

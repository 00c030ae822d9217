// A companion beside its base, by --map or under the names that `gark export` gives it.
import { at, InputError } from "../../../../errors.js";
import type { DraftBlock } from "../../draft.js";
import { onLine } from "../../lines.js";
import { Numeral } from "../../numeral.js";
import { transposed } from "../../shape.js";
import { rows, vector } from "../../values.js";
import { valueOf, type NamedArray, type Variable } from "../../variables.js";
import { arrayOf } from "../arrays/arrays.js";
import { keyOf } from "../arrays/names.js";
import type { Choices } from "../reading.js";

export const isHistory = (name: string): boolean => /(?:shifts|defects)$/i.test(name);
export const HISTORY_NOTE = "the history correction is left out; --history derives it again";

type Taken = { companion?: DraftBlock; used: NamedArray[]; warnings: string[] };

/** The arrays of a predictor and of a history correction are set aside with it. */
export function takeCompanion(variables: Variable[], given: Choices): Taken {
  const history = variables.filter(({ name, value }) => isHistory(name) && Array.isArray(value));
  const predictor = variables.filter(({ name }) =>
    /predictor(?:a12|b2|c2|g|stageforcing)$/.test(keyOf(name)),
  );
  const isChosen = Object.values(given).some(Boolean);
  const choices = isChosen ? given : byNames(variables.filter((one) => !predictor.includes(one)));
  const used = [
    ...Object.values(choices).flatMap((x) => x ?? []),
    ...[...history, ...predictor].map(arrayOf),
  ];
  const warnings = [
    ...predictor.slice(0, 1).map(({ line }) => `line ${line}: the predictor is left out`),
    ...(history.length > 0 ? [HISTORY_NOTE] : []),
  ];
  const matrix = ([array]: NamedArray[] = []): Numeral[][] | undefined =>
    array && (array.words?.includes("transposed") ? transposed : rows)(rows(valueOf(array)));
  const list = ([array]: NamedArray[] = []): Numeral[] | undefined =>
    array && at(`line ${array.line}, in ${array.name}`, () => vector(valueOf(array)));
  const [A, b, c] = [matrix(choices.A), list(choices.b), list(choices.c)];
  const [bHat, dense] = [list(choices.bHat), matrix(choices.dense)];
  if (A && b && c) return { companion: { A, b, c, bHat, dense }, used, warnings };
  if (isChosen) throw new InputError("--map needs companion.A, companion.b and companion.c");
  if (!A) return { used, warnings };
  const { line, name } = choices.A![0];
  throw onLine(line, `found ${name}, but no ${name.slice(0, -3)}${b ? "c2" : "b2"}`);
}

/** A12, b2, c2, bHat2 and dense2, after any prefix. The stage forcing G follows from them. */
function byNames(variables: Variable[]): Choices {
  const beside = (A: Variable, name: string): Variable | undefined =>
    variables.findLast((one) => keyOf(one.name) === keyOf(A.name).slice(0, -3) + name);
  // Numbers of these names are entries of the base, and after A10 and A11 a list A12 is a row.
  const A = variables
    .filter((one) => one.name.endsWith("A12") && !(beside(one, "a10") && beside(one, "a11")))
    .findLast((one) => [one, beside(one, "b2")].some((part) => Array.isArray(part?.value)));
  const names = {
    A: "a12",
    b: "b2",
    c: "c2",
    bHat: "bhat2",
    dense: "dense2",
    G: "g",
    forcing: "stageforcing",
  };
  const parts = Object.entries(A ? names : {}).map(([role, name]) => {
    const one = beside(A!, name);
    return [
      role,
      one && !(role === "G" && one.value instanceof Numeral) ? [arrayOf(one)] : undefined,
    ];
  });
  return Object.fromEntries(parts);
}

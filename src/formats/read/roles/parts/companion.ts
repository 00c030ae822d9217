// A companion beside its base, under the names that `gark export` gives it.
import { at, InputError } from "../../../../errors.js";
import type { Draft } from "../../draft.js";
import { onLine } from "../../lines.js";
import { Numeral } from "../../numeral.js";
import { transposed } from "../../shape.js";
import { rows, vector } from "../../values.js";
import { valueOf, type Variable } from "../../variables.js";
import { keyOf } from "../arrays/names.js";
import type { Choices } from "../reading.js";

export const isHistory = (name: string): boolean => /(?:shifts|defects)$/i.test(name);
export const HISTORY_NOTE = "the history correction is left out; --history derives it again";

type Taken = { companion?: Draft["companion"]; used: Variable[]; warnings: string[] };

/** The arrays of a history correction are set aside with it. */
export function takeCompanion(variables: Variable[], choices: Choices): Taken {
  const taken = Object.keys(choices).length > 0 ? chosen(choices) : byNames(variables);
  const history = variables.filter(({ name, value }) => isHistory(name) && Array.isArray(value));
  if (history.length > 0) taken.warnings.push(HISTORY_NOTE);
  return { ...taken, used: [...taken.used, ...history] };
}

function chosen(choices: Choices): Taken {
  const [A, b, c, bHat, dense] = ["A", "b", "c", "bHat", "dense"].map((role) => {
    const { array, words } = choices[role] ?? {};
    return array && (words!.includes("transposed") ? transposed : rows)(rows(array.value!));
  });
  if (!A || !b || !c) throw new InputError("--map needs companion.A, companion.b and companion.c");
  const used = Object.values(choices).flatMap((choice) => choice!.array?.sources ?? []);
  const companion = { A, b: b.flat(), c: c.flat(), bHat: bHat?.flat(), dense };
  return { companion, used, warnings: [] };
}

/** A12, b2, c2, bHat2 and dense2, after any prefix. The stage forcing G follows from them. */
function byNames(variables: Variable[]): Taken {
  const isPredictor = ({ name }: Variable): boolean =>
    /predictor(?:a12|b2|c2|g|stageforcing)$/.test(keyOf(name));
  const named = (key: string): Variable | undefined =>
    variables.findLast(({ name }) => keyOf(name) === key);
  const partsOf = (A: Variable): (Variable | undefined)[] =>
    ["b2", "c2", "bhat2", "dense2", "g", "stageforcing"].map((part) =>
      named(keyOf(A.name).slice(0, -3) + part),
    );
  // Numbers of these names are entries of the base.
  const A = variables.findLast(
    (one) =>
      one.name.endsWith("A12") &&
      !isPredictor(one) &&
      [one, partsOf(one)[0]].some((part) => Array.isArray(part?.value)),
  );
  const isRowTwelve =
    A && named(`${keyOf(A.name).slice(0, -1)}1`) && named(`${keyOf(A.name).slice(0, -1)}0`);
  if (!A || isRowTwelve) return { used: [], warnings: [] };
  const [b, c, bHat, dense, ...forcing] = partsOf(A);
  if (!b || !c)
    throw onLine(A.line, `found ${A.name}, but no ${A.name.slice(0, -3)}${b ? "c2" : "b2"}`);
  const list = (part: Variable): Numeral[] => {
    const value = valueOf(part);
    return at(`line ${part.line}`, () => vector(value));
  };
  const companion = {
    A: rows(valueOf(A)),
    b: list(b),
    c: list(c),
    bHat: bHat && list(bHat),
    dense: dense && rows(valueOf(dense)),
  };
  const predictor = variables.filter(isPredictor);
  const lists = forcing.filter((part) => part && !(part.value instanceof Numeral));
  const used = [A, b, c, bHat, dense, ...lists, ...predictor].flatMap((part) => part ?? []);
  const warnings = predictor
    .slice(0, 1)
    .map(({ line }) => `line ${line}: the predictor is left out`);
  return { companion, used, warnings };
}

// Lists that have no names of their own: the parts of a record, or a printout.
import { InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { addsUpTo, areRowSums, Numeral } from "../numeral.js";
import { fromBareRows, fromVectors } from "../unlabelled.js";
import { flatten, isMatrix, rows, squeeze, vector, type List, type Value } from "../values.js";
import { valueOf, type Variables } from "../variables.js";
import { unwrap } from "./library/lists.js";

/** The lists in a value such as {A, b, c}, which is neither a vector nor a matrix. */
function partsOf(value: Value | undefined): List[] {
  if (!Array.isArray(value)) return [];
  // Each stage may be a pair of its node and its row.
  const isStage = (x: List[number]): boolean =>
    Array.isArray(x) &&
    x.length === 2 &&
    !isMatrix(x[1]) &&
    x[0] instanceof Numeral &&
    Array.isArray(x[1]);
  if (value.length > 1 && value.every(isStage)) return [value.map(flatten)];
  const isRecord =
    value.some(isMatrix) ||
    value.slice(1).some((x) => x instanceof Numeral) ||
    (value.length === 2 && value[0] instanceof Numeral && value[0].estimate !== 0);
  return isRecord && isMatrix(value) ? value.flatMap(partsOf) : [value];
}

export function splitRecords(variables: Variables): void {
  const all = [...variables.values()];
  for (const variable of all) {
    const parts = partsOf(variable.value);
    if (parts[0] === variable.value || parts.length === 0) continue;
    // An earlier array of its name does not take its place.
    const hasTwin = all.some(
      (one) => one !== variable && one.name === variable.name && one.scope === variable.scope,
    );
    variable.isReplaced = variable.isRead = variable.isUnnamed || !hasTwin;
    const problem = `line ${variable.line}, in ${variable.name}: expected numbers, but found arrays side by side`;
    if (!variable.isReplaced)
      Object.assign(variable, { value: undefined, problem, isList: true, holdsNumbers: true });
    parts.slice(0, 99).forEach((value, k) => {
      const [key, name] = [`${variable.key} ${k}`, `list ${k + 1} of ${variable.name}`];
      variables.set(key, { ...variable, key, name, value, isUnnamed: true, isReplaced: false });
    });
  }
}

/** Lists that no name marks, as NumPy prints them and as Mathematica passes them: A, b, c and bHat. */
export function byPosition(variables: Variables, text: string): Draft | undefined {
  const all = [...variables.values()].filter(({ value, isList }) => Array.isArray(value) || isList);
  if (all.filter(({ isUnnamed }) => !isUnnamed).length > +(all.length === 1)) return undefined;
  const lists = all.flatMap((one) => partsOf(one.isUnnamed ? valueOf(one) : one.value));
  const start = lists.findIndex(isMatrix);
  // A list of one number before them cites a source.
  if (start < 0 || lists.slice(0, start).some((list) => list.length > 1)) return undefined;
  const [first, ...others] = lists.slice(start);
  // In Integreat's RK[A], the weights are the last row of A.
  if (others.length === 0)
    return text.includes("RK[")
      ? fromVectors(rows(first), rows(first).slice(-1))
      : fromBareRows(rows(first));
  if (others.length > 3 || others.some((list) => isMatrix(squeeze(unwrap(list) as List)))) {
    throw new InputError("found several arrays, but none named A and b");
  }
  const [R, vectors] = [rows(first), others.map((list) => vector(unwrap(list)))];
  // NDSolve's explicit form leaves out the first row of A and the first node.
  const isShort = R.length === vectors[0].length - 1 && R.every((row, i) => row.length === i + 1);
  if (isShort && vectors[1]?.length === R.length) vectors[1] = [Numeral.blank, ...vectors[1]];
  const draft = fromVectors(isShort ? [[], ...R] : R, vectors);
  if (addsUpTo(draft.b, 1) || !areRowSums(draft.b, draft.A)) return draft;
  throw new InputError("found A and c, but no weights b");
}

// Code is read in three steps: parse/ gives statements, evaluate/ named arrays, and ../roles/ a tableau.
import { attempt, InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { addsUpTo, areRowSums, Numeral } from "../numeral.js";
import type { Found } from "../roles/assign.js";
import { findTableau, type Setting } from "../roles/index.js";
import { fromBareRows, fromVectors } from "../unlabelled.js";
import { isMatrix, rows, squeeze, vector, type List, type Value } from "../values.js";
import { valueOf, type Variables } from "../variables.js";
import { LOOSE } from "./evaluate/effects.js";
import { readAssignments } from "./evaluate/entry.js";
import { unwrap } from "./library/lists.js";
import { isByColumns, type Language } from "./syntax/dialect.js";
import { fromFortran } from "./syntax/fortran.js";
import { preprocess } from "./syntax/preprocessor.js";

export interface CodeResult extends Pick<Found, "doubt"> {
  draft?: Draft;
  variables: Variables;
}

/** Reads the literals and assignments of a program, or a list of entries. */
export function readCode(setting: Setting, language: Language): CodeResult {
  const text = prepared(setting.text.replace(/^```.*/gm, ""), language);
  const variables = readAssignments(text, language);
  const bare = attempt(() =>
    language.isCode || setting.map ? undefined : byPosition(variables, text),
  );
  splitRecords(variables);
  const byColumns = isByColumns(language.dialect);
  const { draft, doubt } = bare.value
    ? { draft: bare.value }
    : findTableau(variables, setting, byColumns);
  if (draft) return { draft: { ...draft, variables }, variables };
  if (bare.refusal && doubt) doubt.message = doubt.message.replace(/.*/, () => bare.refusal!);
  const loose =
    variables.get(LOOSE) ?? [...variables.values()].find(({ holdsNumbers }) => holdsNumbers);
  const cause =
    "the coefficients stand in formulas or in single names; list them as A and b, or give them with --map, as in 'A=[[0,0],[x,0]],b=[u,v]'";
  const reason = bare.refusal ?? (loose && language.isCode && `line ${loose.line}: ${cause}`);
  return { variables, doubt: doubt ?? (reason ? new InputError(reason) : undefined) };
}

/** The lists in a value such as {A, b, c}, which is neither a vector nor a matrix. */
function partsOf(value: Value | undefined): List[] {
  if (!Array.isArray(value)) return [];
  const isRecord =
    value.some(isMatrix) ||
    value.slice(1).some((x) => x instanceof Numeral) ||
    (value.length === 2 && value[0] instanceof Numeral && value[0].estimate !== 0);
  return isRecord && isMatrix(value) ? value.flatMap(partsOf) : [value];
}

function splitRecords(variables: Variables): void {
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
function byPosition(variables: Variables, text: string): Draft | undefined {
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

function prepared(text: string, { dialect }: Language): string {
  if (dialect === "fortran")
    return fromFortran(/^#\s*(?:if|define)/m.test(text) ? preprocess(text, false) : text);
  const alias =
    dialect === "python" &&
    /\b(?:Fraction|Rational) as (\w+)|^(\w+) = (?:\w+\.)?(?:Fraction|Rational)$/m.exec(text);
  if (alias) return text.replace(new RegExp(`\\b${alias[1] ?? alias[2]}\\(`, "g"), "Fraction(");
  if (dialect !== "c") return text;
  return preprocess(text, true).replace(
    /\b(\w+) ?= ?ARKodeButcherTable_Alloc\((\d+)/g,
    "$1 = 0; $1->A = zeros($2, $2); $1->b = zeros($2); (0",
  );
}

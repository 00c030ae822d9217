// Code is read in three steps: parse/ gives statements, evaluate/ named arrays, and ../roles/ a tableau.
import { attempt, InputError } from "../../../errors.js";
import { toSource } from "../draft.js";
import { OtherClassError } from "../roles/checks/other-classes.js";
import { UnassignedArrays } from "../roles/checks/refusal.js";
import { findTableau, type Found, type Setting } from "../roles/index.js";
import { AS_WRITTEN, assumptionsIn } from "../roles/map.js";
import type { Variables } from "../variables.js";
import { LOOSE } from "./evaluate/effects.js";
import { readAssignments } from "./evaluate/entry.js";
import type { Assumptions } from "./evaluate/machine.js";
import { byPosition, splitRecords } from "./records.js";
import { isByColumns, type Language } from "./syntax/dialect.js";
import { fromFortran } from "./syntax/fortran.js";
import { preprocess } from "./syntax/preprocessor.js";

export type CodeResult = Found & { variables: Variables };

/** Reads the literals and assignments of a program, or a list of entries. */
export function readCode({ text, map }: Setting, language: Language): CodeResult {
  const code = prepared(text.replace(/^```.*/gm, ""), language);
  const { roles, ...assumed } = assumptionsIn(map);
  const read = (more?: Assumptions): CodeResult =>
    evaluated(code, language, { text, map: roles }, { ...assumed, ...more });
  const { value, error = value!.doubt } = attempt(read);
  const unused = value?.draft && [...assumed.given!.values()].find(({ isRead }) => !isRead);
  if (unused) throw new InputError(`--map let.${unused.name}: the code does not use that name`);
  const doubt = error && !map ? withWrittenMap(error, () => read({ isTrusting: true })) : error;
  if (!value) throw doubt;
  return { ...value, doubt };
}

/** What is written may be a method, whatever the code goes on to do with it. */
function withWrittenMap(error: Error, read: () => Found): Error {
  const { reason = error.message, arrays = [], map } = error as Partial<UnassignedArrays>;
  const mayBeUnchanged = reason.includes(" may");
  if ((map && !mayBeUnchanged) || error instanceof OtherClassError) return error;
  const { draft, order = 2 } = attempt(read).value ?? {};
  // A call may leave an array alone. For any other statement, the order must bear that out.
  if (!draft?.map || (order < 2 && !mayBeUnchanged)) return error;
  return new UnassignedArrays(reason, arrays, draft.map.replace(/,|$/, `${AS_WRITTEN}$&`));
}

function evaluated(
  text: string,
  language: Language,
  setting: Setting,
  assumed: Assumptions,
): CodeResult {
  const variables = readAssignments(text, language, assumed);
  const bare = attempt(() =>
    language.isCode || setting.map ? undefined : byPosition(variables, text),
  );
  if (bare.value) return { draft: { ...bare.value, variables }, variables };
  splitRecords(variables);
  const { doubt, ...found } = findTableau(variables, setting, isByColumns(language.dialect));
  // An entry may use a constant that has no value.
  if (found.draft && toSource(found.draft)) return { ...found, variables };
  if (bare.refusal && doubt) doubt.message = doubt.message.replace(/.*/, () => bare.refusal!);
  const loose =
    variables.get(LOOSE) ?? [...variables.values()].find(({ holdsNumbers }) => holdsNumbers);
  const cause =
    "the coefficients stand in formulas or in single names; list them as A and b, or give them with --map, as in 'A=[[0,0],[x,0]],b=[u,v]'";
  const reason = bare.refusal ?? (loose && language.isCode && `line ${loose.line}: ${cause}`);
  return { variables, doubt: doubt ?? (reason ? new InputError(reason) : undefined) };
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

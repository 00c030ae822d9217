// --map: the user's choice of which array plays which role.
import { at, InputError, quote } from "../../../errors.js";
import { evaluateText } from "../code/evaluate/entry.js";
import type { Assumptions } from "../code/evaluate/machine.js";
import { spelledOut } from "../code/syntax/tokens.js";
import { splitOutside } from "../lines.js";
import { Numeral } from "../numeral.js";
import { rectangle } from "../shape.js";
import { isMatrix, rows, vector, type List } from "../values.js";
import { valueOf, type NamedArray, type Variables } from "../variables.js";
import { LAYOUTS } from "./matrix/layouts.js";
import type { Choices, Reading } from "./reading.js";

/** `"A=coupling:transposed,b=mix"`, or the same as an object: `{ A: "coupling:transposed", … }`. */
export type RoleMap = string | Readonly<Record<string, string>>;

const OWN = "A b c bHat dense error diagonal".split(" ");
const ROLES = [
  ...[...OWN, ...OWN.map((role) => `explicit.${role}`)],
  ...OWN.slice(0, 5).map((role) => `companion.${role}`),
  ..."alpha Gamma gamma a C m mHat".split(" "),
];

/** Other keys of the tableau file, as a role and a layout. */
const FORMS = new Map([
  ["williamson.A", "A:2N"],
  ["williamson.B", "b"],
  ["shuOsher.alpha", "A:shu-osher"],
  ["shuOsher.beta", "b"],
]);

/** Evaluates the code as if the functions that are not known left their arguments as they are. */
export const AS_WRITTEN = ":as-written";

function pairsOf(map: RoleMap = ""): string[][] {
  if (typeof map !== "string") return Object.entries(map).map((pair) => pair.map(String));
  const pairs = splitOutside(map, ",").filter((pair) => pair.trim());
  return pairs.map((pair) => {
    const found = /^([^=]+?)\s*=\s*(.+)$/s.exec(pair.trim());
    if (found) return found.slice(1);
    throw new InputError(`--map: expected ROLE=NAME, but found ${quote(pair.trim())}`);
  });
}

/** What a map says about the code: `as-written`, and values such as `let.n=3`. The rest are roles. */
export function assumptionsIn(map?: RoleMap): Assumptions & { roles?: string } {
  const [given, roles]: [Variables, string[]] = [new Map(), []];
  for (const [key, text] of pairsOf(map)) {
    const name = key.startsWith("let.") && spelledOut(key.slice(4));
    const value = name && at(`--map ${key}`, () => evaluateText(text, given).value);
    if (value) given.set(name, { name, key: "", line: 1, value });
    else roles.push(`${key}=${text.replace(/: +/g, ":")}`);
  }
  return { given, isTrusting: roles.join().includes(AS_WRITTEN), roles: roles.join() || undefined };
}

export function readMap(
  map: RoleMap | undefined,
  arrays: NamedArray[],
  variables: Variables,
): Choices {
  const choices: Choices = {};
  for (const [key, text] of pairsOf(map)) {
    at(`--map ${key}`, () => {
      const path = FORMS.get(key) ?? key.replace(/^(?:base|implicit|rosenbrock)\./, "");
      const [role, ...implied] = path.split(":");
      const [name, ...given] = splitOutside(text, ":").map((x) => x.trim());
      const words = [...given, ...implied].filter((word) => `:${word}` !== AS_WRITTEN);
      const odd = words.find((word) => !Object.hasOwn(LAYOUTS, word));
      const isList = /(?:^|\.)(?:[cm]|[bm]Hat|error|diagonal)$/.test(role);
      if (!ROLES.includes(role)) throw new InputError(`the roles are ${ROLES.join(", ")}`);
      if (choices[role]) throw new InputError("the role is given twice");
      if (odd !== undefined)
        throw new InputError(
          `${quote(odd)} is no layout; they are ${Object.keys(LAYOUTS).join(", ")}`,
        );
      if (words.length > 0 && (isList || /^(?:explicit\.)?dense$|\bb$/.test(role)))
        throw new InputError(`${role} takes no layout`);
      const isNone = /\bb$/.test(role) ? name === "last-row" : name === "none" && !/A$/.test(role);
      choices[role] = isNone ? [] : [{ ...resolve(name, arrays, variables), words }];
      // b may be a matrix: the second one of a Shu-Osher form.
      for (const { label, value } of isList ? choices[role] : []) at(label, () => vector(value!));
    });
  }
  return choices;
}

/** The choices for the explicit part or the companion, under their plain roles. */
export const choicesFor = (choices: Choices, block: string): Choices =>
  Object.fromEntries(OWN.map((role) => [role, choices[`${block}.${role}`]]));

/** An array by its name, or a formula in the arrays, such as `T[end]`, `-x` or `[w1, 0, w3]`. */
function resolve(text: string, arrays: NamedArray[], variables: Variables): NamedArray {
  const bare = text.replace(/^[\w.]+(?:\.|->|::|%)(?=\w+$)/, "");
  const usable = arrays.filter((x) => x.value || x.holdsNumbers);
  const twins = usable.filter(({ name, id, line }) => [name, id, `${id}@${line}`].includes(bare));
  const owned = twins.filter(({ id, owner }) => id === bare || (owner && text.startsWith(owner)));
  const [array, other] = owned.length > 0 ? owned : twins;
  if (other) throw new InputError(`${bare} can be ${twins.map(({ id }) => id).join(" or ")}`);
  if (array) return { ...array, value: valueOf(array) as List };

  const keyOf = (id: string): string => id.replaceAll("@", "_at_");
  const named: Variables = new Map();
  for (const one of variables.values()) if (!one.isReplaced) named.set(one.name, one);
  for (const one of usable) {
    // In a formula, an entry that was not set is 0.
    const value =
      one.value &&
      one.isSparse &&
      (isMatrix(one.value) ? rectangle(rows(one.value)) : vector(one.value));
    for (const id of [one.id, `${one.id}@${one.line}`])
      named.set(keyOf(id), { ...one, value: value || one.value });
  }
  const { value, uses } = evaluateText(keyOf(bare), named);
  if (value instanceof Numeral && uses.length === 0 && Number.isNaN(value.estimate))
    throw new InputError(`the input has no array named ${quote(text)}`);
  const sources = uses.flatMap((one) => (one as NamedArray).sources ?? one);
  const isSparse = uses.some((one) => (one as NamedArray).isSparse) && !/[[(]/.test(text);
  const [line, list] = [sources[0]?.line ?? 1, value instanceof Numeral ? [value] : value];
  return { name: "", key: text, id: text, label: text, line, value: list, isSparse, sources };
}

/** The map that gives a reading. */
export function mapOf({ matrix, layout, weights, isLastRow }: Reading, prefix = ""): string {
  const pairs = [
    `A=${layout.isNegated ? "-" : ""}${[matrix.id, ...layout.words].join(":")}`,
    (weights || isLastRow) && `b=${weights?.id ?? "last-row"}`,
    layout.diagonal && `diagonal=${layout.diagonal.id}`,
  ];
  return pairs.flatMap((pair) => (pair ? prefix + pair : [])).join(",");
}

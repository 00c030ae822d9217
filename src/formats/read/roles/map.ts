// --map: the user's choice of which array plays which role.
import { at, InputError, quote } from "../../../errors.js";
import { evaluateText } from "../code/evaluate/entry.js";
import { Numeral } from "../numeral.js";
import { rectangle } from "../shape.js";
import { isMatrix, rows, vector, type List } from "../values.js";
import type { NamedArray, Variable, Variables } from "../variables.js";
import { arrayOf, hasNumbers } from "./arrays/arrays.js";
import { LAYOUTS, type LayoutWord } from "./matrix/layouts.js";
import { isLastRow, type Choices, type Reading } from "./reading.js";

/** `"A=coupling:transposed,b=mix"`, or the same as an object: `{ A: "coupling:transposed", … }`. */
export type RoleMap = string | Readonly<Record<string, string>>;

const PARTS = ["A", "b", "c", "bHat", "dense"];
const OWN = [...PARTS, "error", "diagonal"];

/** The roles of each block. Those of the base need no prefix. */
const BLOCKS: Record<string, string[]> = {
  base: OWN,
  explicit: OWN,
  companion: PARTS,
  rosenbrock: "alpha Gamma b bHat gamma a C m mHat error".split(" "),
};

/** Other keys of the tableau file, as a role and a layout. */
const FORMS: Record<string, [string, LayoutWord?]> = {
  "williamson.A": ["A", "2N"],
  "williamson.B": ["b"],
  "shuOsher.alpha": ["A", "shu-osher"],
  "shuOsher.beta": ["b"],
};

export const ROLES = [
  ...OWN,
  ...Object.entries(BLOCKS)
    .slice(1)
    .flatMap(([block, roles]) => roles.map((role) => `${block}.${role}`)),
  ...Object.keys(FORMS),
];

/** Takes the array as it stood before a statement that may have changed it. */
export const AS_WRITTEN = "as-written";

/** Splits at a sign that stands outside brackets. */
function split(text: string, sign: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const letter of text) {
    depth += "([".includes(letter) ? 1 : ")]".includes(letter) ? -1 : 0;
    if (letter === sign && depth === 0) parts.push("");
    else parts[parts.length - 1] += letter;
  }
  return parts.map((part) => part.trim());
}

function pairsOf(map: RoleMap): string[][] {
  if (typeof map !== "string") return Object.entries(map).map((pair) => pair.map(String));
  return split(map, ",")
    .filter(Boolean)
    .map((pair) => {
      const found = /^([^=]+?)\s*=\s*(.+)$/s.exec(pair);
      if (found) return found.slice(1);
      throw new InputError(`expected ROLE=NAME, but found ${quote(pair)}`);
    });
}

/** The choices for each block. */
export function readMap(
  map: RoleMap,
  arrays: NamedArray[],
  variables: Variables,
): Record<string, Choices> {
  const blocks = Object.fromEntries(
    Object.keys(BLOCKS).map((block): [string, Choices] => [block, {}]),
  );
  for (const [key, text] of at("--map", () => pairsOf(map))) {
    at(`--map ${key}`, () => {
      const [alias, form] = Object.hasOwn(FORMS, key) ? FORMS[key] : [key];
      const path = alias.replace(/^(?:base|implicit)\./, "");
      const isOnlyRosenbrock = !OWN.includes(path) && BLOCKS.rosenbrock.includes(path);
      const [role, block = isOnlyRosenbrock ? "rosenbrock" : "base"] = path.split(".").reverse();
      if (!ROLES.includes(path) && !isOnlyRosenbrock) {
        const blocks = "explicit., companion. or rosenbrock.";
        throw new InputError(`the roles are ${OWN.join(", ")}, and keys after ${blocks}`);
      }
      if (blocks[block][role]) throw new InputError("the role is given twice");
      const [name, ...given] = split(text, ":");
      const words = [...given.filter((word) => word !== AS_WRITTEN), ...(form ? [form] : [])];
      const odd = words.find((word) => !Object.hasOwn(LAYOUTS, word));
      if (odd !== undefined) {
        throw new InputError(
          `${quote(odd)} is no layout; they are ${Object.keys(LAYOUTS).join(", ")}`,
        );
      }
      const isList = /^(?:[bcm]|[bm]Hat|error|diagonal)$/.test(role);
      if (words.length > 0 && (isList || (role === "dense" && block !== "companion")))
        throw new InputError(`${role} takes no layout`);
      const isNone = role === "b" ? name === "last-row" : name === "none" && role !== "A";
      const array = isNone
        ? undefined
        : resolve(name, given.includes(AS_WRITTEN), arrays, variables);
      // The second array of a Shu-Osher form is a matrix.
      if (array && isList && role !== "b") at(array.label, () => vector(array.value!));
      blocks[block][role] = { array, words: words as LayoutWord[] };
    });
  }
  return blocks;
}

/** No choice is passed over. */
export function checkUsed(blocks: Record<string, Choices>, taken: NamedArray[]): void {
  for (const block of ["base", "explicit", "rosenbrock"]) {
    for (const [role, choice] of Object.entries(blocks[block])) {
      if (!choice?.array || taken.includes(choice.array)) continue;
      const key = block === "explicit" ? `explicit.${role}` : role;
      throw new InputError(`--map ${key}: ${choice.array.label} does not fit the other arrays`);
    }
  }
}

const withZeros = (list: List): List => (isMatrix(list) ? rectangle(rows(list)) : vector(list));

/** An array by its name, or a formula in the arrays, such as `T[end]`, `-x` or `[w1, 0, w3]`. */
function resolve(
  text: string,
  asWritten: boolean,
  arrays: NamedArray[],
  variables: Variables,
): NamedArray {
  const current = [...variables.values()].filter(({ isReplaced }) => !isReplaced);
  const named: Variables = new Map(current.map((variable) => [variable.name, variable]));
  const chosen = new Map<Variable, NamedArray>();
  const keyOf = (id: string): string => id.replace("@", "_at_");
  for (const array of arrays.filter((x) => x.value || hasNumbers(x))) {
    const [{ written, remarks = [] }] = array.sources;
    const usable = asWritten && written && array.problem;
    const value = usable ? arrayOf({ ...array.sources[0], value: written }).value : array.value;
    const own = { ...array, value, problem: undefined };
    // In a formula, an entry that was not set is 0.
    const filled = value && array.isSparse && /[[(]/.test(text) ? withZeros(value) : value;
    const variable = { ...array, key: keyOf(array.id), name: keyOf(array.id), value: filled };
    if (usable) array.sources[0].remarks = [...remarks, `${array.problem}; it is taken as written`];
    for (const key of [variable.key, keyOf(`${array.id}@${array.line}`)]) named.set(key, variable);
    chosen.set(variable, own);
  }
  const bare = text.replace(/^[\w.]+(?:\.|->|::|%)(?=\w+$)/, "");
  const twins = arrays.filter(({ name, id }) => name === bare && id.includes("@"));
  const owned = twins.filter(({ owner }) => owner && text.startsWith(owner));
  if (twins.length > 0 && owned.length !== 1 && !arrays.some(({ id }) => id === bare)) {
    throw new InputError(`${bare} can be ${twins.map(({ id }) => id).join(" or ")}`);
  }
  const formula = (owned[0]?.id ?? bare).replaceAll("@", "_at_");
  const { value, uses } = evaluateText(formula, named);
  if (value instanceof Numeral && uses.length === 0 && Number.isNaN(value.estimate)) {
    throw new InputError(`the input has no array named ${quote(text)}`);
  }
  const [first] = uses.flatMap((variable) => chosen.get(variable) ?? []);
  if (first && first.value === value) return first;
  const sources = uses.flatMap((variable) => chosen.get(variable)?.sources ?? variable);
  const list = value instanceof Numeral ? [value] : value;
  const isSparse = first?.isSparse && !/[[(]/.test(text);
  const line = sources[0]?.line ?? 1;
  return { name: "", id: text, label: text, line, value: list, isSparse, sources };
}

/** The map that gives a reading. */
export function mapOf(reading: Reading, prefix = ""): string {
  const { matrix, layout, weights } = reading;
  return [
    `A=${layout.isNegated ? "-" : ""}${[matrix.id, ...layout.words].join(":")}`,
    ...(weights ? [`b=${weights.id}`] : isLastRow(reading) ? ["b=last-row"] : []),
    ...(layout.diagonal ? [`diagonal=${layout.diagonal.id}`] : []),
  ]
    .map((pair) => prefix + pair)
    .join(",");
}

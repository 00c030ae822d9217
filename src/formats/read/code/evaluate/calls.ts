// Calls and lists. A function of the text is followed, a library function is evaluated, and any other
// is accounted for.
import { quote } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { arithmetic, flatten, isMatrix, vector, type List, type Value } from "../../values.js";
import type { Block } from "../../variables.js";
import { builtin, checkWhole } from "../library/array-functions.js";
import { allocates } from "../library/callees.js";
import { conversion, type Builtin, type Call } from "../library/functions.js";
import { assembled, integers, sequences } from "../library/lists.js";
import { isArrayType, isIntegerType, isNumberType } from "../library/names.js";
import {
  assignment,
  lastName,
  listOf,
  named,
  type Apply,
  type ListNode,
  type Node,
} from "../parse/nodes.js";
import { put } from "./assign.js";
import { callDefined, mapped } from "./control.js";
import { accountFor, handOver, isUsersOwn, keepUnnamed } from "./effects.js";
import { valueOfName } from "./expressions.js";
import {
  placeOf,
  stringIn,
  Unknown,
  unknownAmong,
  type Evaluated,
  type Machine,
  type Result,
} from "./machine.js";
import { isSetting, option, sizesIn } from "./settings.js";
import { subscripted } from "./subscripts.js";

/** Keyword arguments that do not change the entries. */
const STORAGE = /^(?:dtype|kind|precision|device|requires_grad|copy|like|dimnames|name|keepdims)$/i;
const TYPE_FIRST = /^(?:convert|parse|oftype)$/;
const KIND_SECOND = /^(?:real|n|vpa|evalf|bigfloat|float)$/i;
const SETS = /^(?:set|set_?(?:index|value|entry|element)|gsl_(?:matrix|vector)_set)$/i;
const APPENDS = /^(?:push_back|emplace_back|append|push!?)$/;

/** Keys get a scope of their own, and do not hide the variables that their values use. */
function evaluateAll(m: Machine, nodes: Node[], scope: Block): Evaluated[] {
  const keys: Evaluated[] = [];
  const parts = nodes.map((node) => {
    if (node.kind !== "assign" || !node.declared?.isKey) return m.apart(node);
    keys.push({ ...m.apart(node.value!), node });
    return { ...keys.at(-1)!, holdsNumbers: false };
  });
  for (const key of keys) {
    const node = key.node as Node & { kind: "assign" };
    const isEmpty = /^(?:None|nothing|null|NULL)$/.test(lastName(node.value!));
    if (!isEmpty) m.within(scope, m.guard, () => put(m, node, { ...key, node: node.value! }));
  }
  return parts;
}

export function list(m: Machine, node: ListNode, name?: string): Result {
  const scope = m.inner(node.line, name ?? m.heading);
  const parts = evaluateAll(m, node.lines.flat(), scope);
  const isTableau = parts.some((part) => placeOf(part.node) && isMatrix(part.result as Value));
  // A record has names or text beside its lists.
  const isRecord = parts.some(
    ({ node, result }) => node.kind === "assign" || stringIn(result) !== undefined,
  );
  if (isTableau && (node.isTuple || isRecord)) handOver(m, parts, node.line);
  if (isRecord) {
    m.within(scope, m.guard, () => parts.forEach((part) => part.isList && keepUnnamed(m, part)));
    for (const part of parts)
      m.include(part.isList || part.node.kind === "assign" ? { uses: part.uses } : part);
    return (
      unknownAmong(parts.map(({ result }) => result)) ??
      new Unknown("expected a number, but found a name with a value", node.line)
    );
  }
  for (const part of parts) m.include(part);
  m.tally.isList = true;
  m.tally.holdsNumbers ||=
    parts.filter(({ node }) => node.kind === "number" || node.kind === "string").length > 1;
  const unknown = unknownAmong(parts.map(({ result }) => result));
  m.tally.holdsNumbers ||=
    !!unknown && parts.length > 1 && (node.hasRows || parts.every((x) => x.node.kind === "list"));
  if (unknown) return unknown;
  let k = 0;
  const spread = (item: Node): Value[] => {
    const value = parts[k++].result as Value;
    return item.kind === "unary" && item.operator === "*" ? vector(value) : [value];
  };
  const result = assembled(
    node.lines.map((line) => line.flatMap(spread)),
    node,
    m.dialect,
  );
  if (m.is("python")) sequences.add(result);
  return result;
}

export function apply(m: Machine, node: Apply, isUnused = false): Result {
  const { of, bracket: opener, args, line } = node;
  if (placeOf(node)) return valueOfName(m, node);
  if (opener === "<") return m.evaluate(of);
  const name = lastName(of);
  if (opener === "{") {
    const value = list(m, listOf(args, line), name);
    const isNumber = isNumberType(name) && !isArrayType(name) && of.kind !== "apply";
    return isNumber && Array.isArray(value) && value.length === 1 ? value[0]! : value;
  }
  const place = placeOf(of);
  const variable = place && m.lookUp(place);
  const isType = of.kind === "apply" && of.bracket === "<";
  const isArray = place
    ? Array.isArray(variable?.value) || variable?.isList
    : !isType && !(of.kind === "unary" && of.operator === "*" && opener === "(");
  const isCall =
    opener === "["
      ? m.is("mathematica", "plain") && !isArray
      : !isArray || m.is("python", "julia", "r", "rust");
  if (!isCall) {
    const whole = m.evaluate(of);
    if (Array.isArray(whole)) return subscripted(m, whole, args, variable?.firstIndices);
    for (const arg of args) m.apart(arg);
    return whole instanceof Unknown ? whole : new Unknown(`${name} has no value as an array`, line);
  }
  // In handwritten formulas, x(1 - x) is a product.
  if (!m.isCode && variable?.value instanceof Numeral && args.length === 1 && !node.isBound) {
    const factors = [m.evaluate(of), m.evaluate(args[0])];
    return unknownAmong(factors) ?? arithmetic("*", ...(factors as [Value, Value]));
  }
  // A name may stand for a type.
  if (variable?.value instanceof Numeral && isNumberType(variable.value.text) && args.length === 1)
    return m.evaluate(args[0]);
  return (
    mapped(m, node) ??
    callDefined(m, node) ??
    (isUnused ? setter(m, node) : undefined) ??
    called(m, node, isUnused)
  );
}

function called(m: Machine, node: Apply, isUnused: boolean): Result {
  const { of } = node;
  const name = lastName(of);
  // A method's owner is its first argument, unless it is a module or a type.
  const owner = of.kind === "field" && !m.is("fortran") ? m.apart(of.of) : undefined;
  const isModule =
    owner?.uses.size === 0 && (placeOf(owner.node) || (owner.node as Apply).bracket === "<");
  const owners = owner && !isModule ? [owner] : [];
  // console.log(A) is no logarithm, and Julia's new(…) and R's list(A = …) make records.
  const isRecord = /^(?:new|coeff)$/.test(name)
    ? !owner
    : name === "list" && node.args.some((x) => x.kind === "assign");
  const isInPlace = name === "reverse" && owners.length > 0;
  const isOther = isInPlace || (isUnused && name === "log") || isRecord || isUsersOwn(m, node);
  const known = isOther ? undefined : builtin(name, m.dialect);
  if (known) return callLibrary(m, node, known, owners, isUnused);
  for (const part of owners) m.include(part.isList || isUnused ? { uses: part.uses } : part);
  return callUnknown(m, node, isUnused);
}

/** The result is not known, but the lists among the arguments are kept. */
function callUnknown(m: Machine, node: Apply, isUnused: boolean): Result {
  const [name, { line }] = [lastName(node.of), node];
  const scope = m.inner(line, `${m.heading ?? ""} ${name}`);
  const args = evaluateAll(m, node.args, scope);
  if (name === "struct") fields(m, args, scope);
  // These macros only check an error code.
  if (name !== "PetscCall" && name !== "CHKERRQ") accountFor(m, node, args, isUnused);
  m.within(scope, m.guard, () =>
    args.forEach((part) => (part.isList || isUnused) && keepUnnamed(m, part)),
  );
  const lists = args.filter(({ holdsNumbers, result }) => holdsNumbers && Array.isArray(result));
  const wrapsList = lists.length === 1 && args.every((one) => one.node.kind !== "assign");
  for (const part of args)
    m.include((part.isList && !wrapsList) || isUnused ? { uses: part.uses } : part);
  const isSize = ({ holdsNumbers, result }: Evaluated): boolean =>
    !holdsNumbers && !Array.isArray(result) && !stringIn(result);
  if (!isUnused && args.length > 0 && args.every(isSize) && allocates(name)) return [];
  const cause = `the function ${quote(name)} is not known, and no code is run`;
  const given = args.map(({ result }) => result);
  const isFraction =
    given.length === 2 && given.every((x) => Number.isInteger((x as Numeral).estimate));
  const isWrapper = given.length === 1 ? !(given[0] instanceof Unknown) : isFraction || wrapsList;
  if (!m.assumed.isTrusting || isUnused || !isWrapper) return new Unknown(cause, line);
  m.tally.remarks ??= [
    `line ${line}: ${name} is not run, and is taken for a ${isFraction ? "fraction" : "conversion"}`,
  ];
  return isFraction ? arithmetic("/", ...(given as [Value, Value])) : (lists[0] ?? args[0]).result;
}

/** `parts` starts with the owner of a method. */
function callLibrary(
  m: Machine,
  node: Apply,
  known: Builtin,
  parts: Evaluated[],
  isUnused: boolean,
): Result {
  const [name, { line }] = [lastName(node.of), node];
  const options: Call["options"] = {};
  let [isUnderstood, isWhole] = [true, false];
  for (const [k, arg] of node.args.entries()) {
    const key = arg.kind === "assign" ? lastName(arg.target).toLowerCase() : "";
    const given = arg.kind === "assign" ? arg.value! : arg;
    // The T of convert(T, x), and the kind in real(x, 8). Another second number may be a denominator.
    const isType = parts.length === 0 && k === 0 && node.args.length > 1 && TYPE_FIRST.test(name);
    const isKind =
      known === conversion &&
      parts.length === 1 &&
      !key &&
      (given.kind !== "number" || KIND_SECOND.test(name));
    isWhole ||= isIntegerType(lastName(given)) && isSetting(m, given);
    if (STORAGE.test(key) || isType || isKind || isSetting(m, given)) continue;
    isUnderstood &&= key ? !!known.options?.includes(key) : name !== "map" || k > 0;
    const part = option(m, given) ?? m.apart(given);
    if (!key || part.result instanceof Unknown) parts.push(part);
    else options[key] = part.result;
    if (key) m.include(part);
  }
  for (const part of parts) m.include(part);
  // What is not understood may be an `out=`, or a function that changes the rows.
  if (isUnused || !isUnderstood) accountFor(m, node, parts, isUnused);
  const args = parts.map(({ result }) => result);
  const unknown = unknownAmong(args);
  if (unknown && /zero|empty/i.test(name)) return [];
  m.tally.holdsNumbers ||= /^(?:rational|fraction|frac|c)$/i.test(name) && parts.length > 1;
  if (!isUnderstood || (!unknown && (args.length < known.least || args.length > known.most)))
    return new Unknown(`${name} is not read with such arguments`, line);
  if (unknown) return unknown;
  const sizes = sizesIn(m, node.of);
  const result = known.meaning({ args: args as Value[], options, sizes, machine: m });
  if (isWhole) checkWhole(result);
  if (!Array.isArray(result)) return result;
  const isTyped = node.args.some((x) => x.kind === "assign" || isSetting(m, x));
  const isInferred =
    !isTyped &&
    /^(?:(?:as)?array|full)$/.test(name) &&
    flatten(result).every(({ text }) => /^-?\d+$/.test(text));
  if (m.is("python") && (isWhole || isInferred)) integers.add(result);
  const isCopy = /copy$/.test(name) && sequences.has(args[0] as List);
  if (m.is("python") && (isCopy || /^(?:list|tuple|tolist)$/.test(name))) sequences.add(result);
  m.tally.isList ||= parts.length > 1;
  return result;
}

/** MATLAB's struct("A", A, "b", b). */
function fields(m: Machine, args: Evaluated[], scope: Block): void {
  args.forEach(({ result, node }, k) => {
    const text = stringIn(result);
    if (k % 2 || !text || !args[k + 1]) return;
    for (const source of args[k + 1].uses) source.isReplaced ||= source.value instanceof Numeral;
    m.within(scope, m.guard, () =>
      put(m, assignment(named(text, node.line), args[k + 1].node, { isKey: true }), args[k + 1]),
    );
    args[k + 1].holdsNumbers = false;
  });
}

/** `A.set(i, j, x)`, `gsl_matrix_set(A, i, j, x)`, `b.push_back(x)` and `push!(b, x)` are assignments. */
function setter(m: Machine, { of, args, line }: Apply): Result | undefined {
  const [verb, isMethod] = [lastName(of), of.kind === "field"];
  const [array, ...rest] = of.kind === "field" ? [of.of, ...args] : args;
  const place = array && placeOf(array);
  const isAppend = APPENDS.test(verb) && rest.length === 1 && (isMethod || verb === "push!");
  if (!place || !(isAppend || (SETS.test(verb) && rest.length > 1))) return undefined;
  const before = m.visible(place)?.value;
  const next: Node = {
    kind: "number",
    text: `${(Array.isArray(before) ? before.length : 0) + m.firstIndex}`,
    line,
  };
  const target: Node = {
    kind: "apply",
    of: array,
    bracket: "[",
    args: isAppend ? [next] : rest.slice(0, -1),
    line,
  };
  return m.evaluate(assignment(target, rest.at(-1)));
}

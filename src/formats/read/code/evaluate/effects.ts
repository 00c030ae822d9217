// Every use of an array that is not evaluated is accounted for here: it is known to be harmless,
// or the array is no longer known.
import { estimates, type Numeral } from "../../numeral.js";
import { flatten, isBlank, isSame, type List } from "../../values.js";
import { enclosing, withSources, type Variable } from "../../variables.js";
import * as callees from "../library/callees.js";
import { isArrayType, isCast } from "../library/names.js";
import { lastName, named, type Apply, type Node } from "../parse/nodes.js";
import { stringIn, Unknown, type Evaluated, type Machine } from "./machine.js";
import { heldBy, invalidate, mayChange, sharedBy } from "./memory.js";

/** The variables that a call is sure to write to: by `out=`, by `&mut`, or in a string that it runs. */
function outputsOf(
  m: Machine,
  { of, args, line }: Apply,
  parts: Evaluated[],
  isUnused: boolean,
): Variable[] {
  const isOutput = (one: Node): boolean =>
    one.kind === "assign"
      ? lastName(one.target) === "out"
      : one.kind === "unary" && one.operator === "&mut";
  const code = callees.runsText(lastName(of)) ? parts.map(({ result }) => stringIn(result)) : [];
  const callee = of.kind === "field" && of.of.kind === "apply" ? of.of.of : of;
  const isLoad = isUnused && callee.kind === "name" && callees.LOADS[m.dialect]?.test(callee.text);
  // A text that is spelt out sets only the names in it.
  if (isLoad && !(code[0] && args[0].kind === "string")) {
    m.charge(m.variables.size, "has too many assignments");
    return [...m.variables.values()].filter(
      (one) => !isBlank(one.value) && !one.isConstant && m.visible(one) === one,
    );
  }
  const names =
    code
      .join(" ")
      .slice(0, 999)
      .match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
  // A dictionary's update sets the keys that it names.
  const keys = args.flatMap((one) => (one.kind === "assign" ? lastName(one.target) : []));
  return [
    ...(lastName(of) === "update" ? keys.flatMap((key) => m.variables.get(key) ?? []) : []),
    ...args.filter(isOutput).flatMap((one) => sharedBy(m, one)),
    ...names.flatMap((name) => sharedBy(m, named(name, line), true)),
  ];
}

/** C has no library of arrays, so its `transpose(A)` is the user's own, and may work in place. */
export function isUsersOwn(m: Machine, { of, args }: Apply): boolean {
  const name = lastName(of);
  if (!m.is("c") || of.kind !== "name" || isCast(name) || isArrayType(name)) return false;
  return !callees.inspects(name) && args.some((one) => sharedBy(m, one).length > 0);
}

/**
 * A call that is not evaluated, or whose result is thrown away. It may change any array that it can
 * reach, unless it is known not to.
 */
export function accountFor(m: Machine, node: Apply, args: Evaluated[], isUnused: boolean): void {
  const { line, of } = node;
  const verb = lastName(of);
  for (const output of outputsOf(m, node, args, isUnused)) mayChange(m, output, line, verb);
  const isComputed = callees.inspects(verb) || (callees.computes(verb) && !isUsersOwn(m, node));
  if (callees.isPure(verb) || (!isUnused && isComputed)) return;
  const owners = of.kind === "field" ? sharedBy(m, of.of) : [];
  // Fortran passes an entry by its address.
  const isAddress = (one: Node): boolean =>
    /swap/i.test(verb) ||
    (m.is("fortran") && isUnused && one.kind === "apply" && sharedBy(m, one.of).length > 0);
  const given = new Set(
    m.is("rust") ? [] : node.args.flatMap((one) => sharedBy(m, one, isAddress(one))),
  );
  const literals = args.filter(({ holdsNumbers }) => holdsNumbers).length;
  // Arrays that hold nothing yet are passed to be filled.
  const isFinished = literals > 0 || [...given].some(({ value }) => !value || !isBlank(value));
  const isTableau = isFinished && given.size + literals > 1;
  const isMade = !isUnused && callees.constructs(verb);
  // A base class may get the whole tableau as one array.
  const isInherited = isFinished && /^(?:super|__init__)$/.test(verb);
  const isTaken = isInherited || (isTableau && (node.isNew || isMade || callees.registers(verb)));
  // C and Fortran give capitals to their functions too.
  const isClass = isTableau && !isUnused && /^[A-Z][^!]*$/.test(verb) && !m.is("c", "fortran");
  if (isTableau) handOver(m, args, line, isTaken || isClass);
  const isLibrary = of.kind === "field" && callees.isNumerical(lastName(of.of));
  if (!m.sharesArrays || (isLibrary && !isUnused && !callees.writesInPlace(verb))) return;
  const isZero = ({ result }: Evaluated): boolean => (result as Numeral).estimate === 0;
  const keepsZeros = callees.keepsZeros(verb) || (callees.fills(verb) && args.some(isZero));
  const isNamed = callees.onlyReads(verb) || (!isUnused && callees.measures(verb));
  const isReading = (isFinished || given.size === 0) && (isMade || isClass || isNamed);
  const remark = `line ${line}: ${verb} is not run, and is taken to leave its arrays as they are`;
  for (const variable of new Set([...owners, ...given])) {
    const isOwner = owners.includes(variable);
    if (variable.isConstant || (variable.key && !variable.value)) continue;
    const isKnown = isOwner ? !isUnused && !callees.changesOwner(verb) : isTaken;
    if (isKnown || (keepsZeros && isBlank(variable.value))) continue;
    if (isReading) variable.remarks ??= [remark];
    else mayChange(m, variable, line, verb);
  }
  // A call acts on its owner, or else on its first argument. An object further on is only used.
  const objects = of.kind === "field" ? [of.of, ...node.args] : node.args;
  const isKept =
    isNamed || node.isNew || callees.registers(verb) || (!isUnused && callees.holdsArguments(verb));
  for (const [k, object] of objects.entries()) {
    const arrays = heldBy(m, object);
    m.charge(arrays.length / 20);
    for (const held of arrays.filter((one) => !isBlank(one.value) && !one.isConstant)) {
      if (isKept || k > 0 || !Array.isArray(held.value)) held.remarks ??= [remark];
      else mayChange(m, held, line, verb);
    }
  }
}

const isPart = (node: Node): boolean =>
  node.kind === "apply" && node.args.every(({ kind }) => kind === "range");

const hasUnknown = (list: List): boolean => estimates(flatten(list)).some(Number.isNaN);

/**
 * What a function returns, or a constructor gets, is the tableau. So `b[::-1]` there takes the place
 * of b, unless b is handed over too.
 */
export function handOver(m: Machine, items: Evaluated[], line: number, isSure = true): void {
  const lists = items.flatMap(({ result }) => (Array.isArray(result) ? [result] : []));
  const callee = ({ node }: Evaluated): string =>
    lastName(node.kind === "assign" ? node.value! : node);
  const own = enclosing(m.scope, ({ kind }) => kind === "function");
  for (const item of items) {
    const { result, uses } = item;
    const arrays = [...withSources([...uses])].filter(
      ({ value, isReplaced }) => Array.isArray(value) && !isReplaced && value !== result,
    );
    const [source] = arrays;
    if (
      arrays.length !== 1 ||
      lists.some((list) => isSame(list, source.value!) || `${list}` === `${source.value}`)
    )
      continue;
    if (result instanceof Unknown) {
      // One function round several arrays only converts them.
      const isConversion = items.filter((other) => callee(other) === callee(item)).length > 1;
      if (!isSure || lists.length === 0 || isConversion || !uses.has(source)) continue;
      invalidate(m, source, result.problem(`what is handed over for ${source.name}`));
    } else if (Array.isArray(result) && (lists.length > 1 || (own && source.scope === own))) {
      const fits = flatten(source.value!).length === flatten(result).length;
      if (!(fits || (isSure && isPart(item.node))) || hasUnknown(result)) continue;
      const isTaken = isSure && fits;
      const when = isTaken ? "" : "it was before ";
      const remarks = [`line ${line}: ${source.name} is read as ${when}this line changes it`];
      if (!isTaken) {
        if (uses.size === 1) source.remarks = [...remarks, ...(source.remarks ?? [])];
        continue;
      }
      m.add({ ...source, value: result, uses: new Set([source, ...uses]), remarks });
      source.isReplaced = true;
    }
  }
}

/** Keeps the numbers in a part that no assignment names: a list, or the lists of a record. */
export function keepUnnamed(m: Machine, part: Evaluated, name?: string): void {
  const { node, result, holdsNumbers, uses, isList } = part;
  if (!(holdsNumbers || (isList && !m.isCode)) || node.kind === "assign") return;
  const { line } = node;
  const own = { name: `the list on line ${line}`, line, scope: m.scope, uses };
  const add = (fields: Partial<Variable>): unknown =>
    m.add({ ...own, holdsNumbers: true, isUnnamed: true, ...fields });
  if (Array.isArray(result) && result.length > 0) {
    if (m.isCode && hasUnknown(result)) return;
    const scope = enclosing(m.scope, ({ kind }) => kind === "function")?.parent;
    add({ value: result, ...(name && { name, isUnnamed: false, scope }) });
  } else if (result instanceof Unknown && node.kind === "list") {
    add({ problem: result.problem("a list"), isList });
  } else if (m.isCode && !m.variables.has(LOOSE) && holdsNumbers && node.kind !== "number")
    add({ name: LOOSE });
}

/** The name of the variable that stands for all the numbers in formulas. */
export const LOOSE = "the numbers in formulas";

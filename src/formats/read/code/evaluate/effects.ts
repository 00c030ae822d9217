// Every use of an array that is not evaluated is accounted for here: it is known to be harmless,
// or the array is no longer known.
import { Numeral } from "../../numeral.js";
import { flatten, isBlank, isMatrix, isSame, type List } from "../../values.js";
import { enclosing, withSources, type Variable } from "../../variables.js";
import * as callees from "../library/callees.js";
import { sequences } from "../library/lists.js";
import { lastName, named, type Apply, type Node } from "../parse/nodes.js";
import { placeOf, stringIn, Unknown, type Evaluated, type Machine } from "./machine.js";

/** The variable no longer has a known value, and neither has whatever shares its memory. */
export function invalidate(m: Machine, variable: Variable, problem: string): void {
  if (variable.value instanceof Numeral && variable.isRead && variable.key) {
    // What was made from a number keeps the value that the number had then.
    variable.isReplaced = true;
    return m.bind(
      variable,
      m.add({ ...variable, value: undefined, problem, isReplaced: false }),
      variable.scope,
    );
  }
  if (Array.isArray(variable.value)) {
    variable.holdsNumbers ||= !isBlank(variable.value);
    Object.assign(variable, { isList: true, written: variable.value });
  }
  variable.problem = (!variable.value && variable.problem) || problem;
  variable.value = undefined;
}

/** After `M = A` or `b = A[-1]`, a change to one name is a change to the other. */
export function changeThrough(m: Machine, changed: Variable, line: number): void {
  if (!m.sharesArrays) return;
  const shared = new Set([changed]);
  for (const { views = [], viewers = [] } of shared)
    for (const one of [...views, ...viewers]) shared.add(one);
  for (const one of shared) {
    const problem =
      changed.key || !changed.problem
        ? `line ${line}: a change to ${changed.name} may change ${one.name} too; make a copy`
        : `line ${changed.line}: the loop changes ${one.name}, and loops are not run`;
    if (
      one !== changed &&
      one.key &&
      !(one.isConstant && m.is("c") && !one.isPointer && m.truncates)
    )
      invalidate(m, one, problem);
  }
}

/** Records that a variable shares the memory of others. */
export function share(variable: Variable, views: Variable[]): void {
  if (views.length > 0) variable.views = [...(variable.views ?? []), ...views];
  for (const one of views) (one.viewers ??= []).push(variable);
}

/** The variables whose memory an expression may refer to. With `isWritten`, single entries count. */
export function sharedBy(m: Machine, node: Node, isWritten = false): Variable[] {
  const all = (nodes: Node[], isAddress = isWritten): Variable[] =>
    nodes.flatMap((one) => sharedBy(m, one, isAddress));
  const place = placeOf(node);
  const variable = place && m.lookUp(place);
  if (variable)
    return Array.isArray(variable.value) || variable.views || isWritten ? [variable] : [];
  if (node.kind === "field")
    return /^(?:size|shape|[lL]ength|n?dim|dtype)$/.test(node.text) ? [] : all([node.of], false);
  if (node.kind === "unary")
    return node.operator === "-" ? [] : all([node.operand], isWritten || node.operator[0] === "&");
  if (node.kind === "assign") return node.value ? all([node.value]) : [];
  if (node.kind === "list")
    return m.is("python") || (m.is("julia") && node.isTuple) ? all(node.lines.flat(), false) : [];
  if (node.kind === "unread") return all(node.parts, false);
  // Only a pointer plus a number is still a pointer.
  if (node.kind === "chain")
    return m.is("c") && node.rest[0][0] === "+" && node.first.kind !== "apply"
      ? all([node.first], false)
      : [];
  if (node.kind !== "apply") return [];
  const [name, owners] = [
    lastName(node.of),
    all(
      [
        node.of.kind === "field" && node.bracket === "(" && !m.lookUp(placeOf(node.of)!)
          ? node.of.of
          : node.of,
      ],
      false,
    ),
  ];
  if (isWritten && node.of.kind === "apply") return sharedBy(m, node.of, true);
  const isCall = node.bracket === "(" && owners[0]?.name !== name;
  if (isCall) {
    const given = [...owners, ...all(node.args, false)];
    // A copy of a list of lists shares its rows.
    const isShallow = ({ value }: Variable): boolean =>
      /^(?:copy|list)$/.test(name) && isMatrix(value) && sequences.has(value as List);
    const isUncopied = node.args.some(
      (x) => x.kind === "assign" && lastName(x.target) === "copy" && lastName(x.value!) !== "True",
    );
    return callees.givesView(name) || isUncopied || isWritten ? given : given.filter(isShallow);
  }
  const isSlice = node.args.some(({ kind }) => kind === "range");
  const isRow =
    node.args.length === 1 &&
    node.of.kind !== "apply" &&
    owners.some(({ value }) => isMatrix(value));
  return isWritten || (isSlice ? m.is("python", "fortran") : isRow) ? owners : [];
}

/** The variable may have changed, and with it whatever shares its memory. */
export function mayChange(m: Machine, variable: Variable, line: number, cause: string): void {
  changeThrough(m, variable, line);
  invalidate(
    m,
    variable,
    `line ${line}: ${cause} changes ${variable.name}, or may, and no code is run`,
  );
}

/** The variables that a call is sure to write to: by `out=`, by `&mut`, or in a string that it runs. */
function outputsOf(m: Machine, { of, args, line }: Apply, parts: Evaluated[]): Variable[] {
  const isOutput = (one: Node): boolean =>
    one.kind === "assign"
      ? lastName(one.target) === "out"
      : one.kind === "unary" && one.operator === "&mut";
  const code = callees.runsText(lastName(of)) ? parts.map(({ result }) => stringIn(result)) : [];
  const names =
    code
      .join(" ")
      .slice(0, 999)
      .match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
  return [
    ...args.filter(isOutput).flatMap((one) => sharedBy(m, one)),
    ...names.flatMap((name) => sharedBy(m, named(name, line), true)),
  ];
}

/**
 * A call that is not evaluated, or whose result is thrown away. It may change any array that it can
 * reach, unless it is known not to.
 */
export function accountFor(m: Machine, node: Apply, args: Evaluated[], isUnused: boolean): void {
  const { line, of } = node;
  const verb = lastName(of);
  for (const output of outputsOf(m, node, args)) mayChange(m, output, line, verb);
  if (callees.isPure(verb) || (!isUnused && callees.computes(verb))) return;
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
  const isTaken = isTableau && (node.isNew || isMade || callees.registers(verb));
  // C and Fortran give capitals to their functions too.
  const isClass = isTableau && !isUnused && /^[A-Z][^!]*$/.test(verb) && !m.is("c", "fortran");
  if (isTableau) handOver(m, args, line, isTaken || isClass);
  const isLibrary = of.kind === "field" && callees.isNumerical(lastName(of.of));
  if (!m.sharesArrays || (isLibrary && !isUnused && !callees.writesInPlace(verb))) return;
  const isZero = ({ result }: Evaluated): boolean => (result as Numeral).estimate === 0;
  const keepsZeros = callees.keepsZeros(verb) || (callees.fills(verb) && args.some(isZero));
  const isReading =
    (isFinished || given.size === 0) && (isMade || isClass || callees.onlyReads(verb));
  const remark = `line ${line}: ${verb} is not run, and is taken to leave its arrays as they are`;
  for (const variable of new Set([...owners, ...given])) {
    const isOwner = owners.includes(variable);
    if (variable.isConstant || (variable.key && !variable.value)) continue;
    if ((isTaken && !isOwner) || (keepsZeros && isBlank(variable.value))) continue;
    if (isReading) variable.remarks ??= [remark];
    else mayChange(m, variable, line, verb);
  }
}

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
      const [before, after] = [source.value!, result].map(flatten);
      if (before.length !== after.length || after.some(({ estimate }) => Number.isNaN(estimate)))
        continue;
      const remarks = [
        `line ${line}: ${source.name} is read as ${isSure ? "" : "it was before "}this line changes it`,
      ];
      if (!isSure) {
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
  const add = (fields: Partial<Variable>): unknown =>
    m.add({
      name: `the list on line ${node.line}`,
      line: node.line,
      scope: m.scope,
      holdsNumbers: true,
      isUnnamed: true,
      uses,
      ...fields,
    });
  if (Array.isArray(result) && result.length > 0) {
    if (m.isCode && flatten(result).some(({ estimate }) => Number.isNaN(estimate))) return;
    const scope = name ? enclosing(m.scope, ({ kind }) => kind === "function")!.parent : m.scope;
    add({ value: result, ...(name && { name, isUnnamed: false, scope }) });
  } else if (result instanceof Unknown && node.kind === "list") {
    add({ problem: result.problem("a list"), isList });
  } else if (m.isCode && !m.variables.has(LOOSE) && holdsNumbers && node.kind !== "number")
    add({ name: LOOSE });
}

/** The name of the variable that stands for all the numbers in formulas. */
export const LOOSE = "the numbers in formulas";

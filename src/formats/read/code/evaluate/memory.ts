// Which names share their memory, and so change together.
import { Numeral } from "../../numeral.js";
import { isBlank, isMatrix, type List } from "../../values.js";
import type { Variable } from "../../variables.js";
import { givesView, holdsArguments } from "../library/callees.js";
import { sequences } from "../library/lists.js";
import { lastName, type Node } from "../parse/nodes.js";
import { placeOf, type Machine } from "./machine.js";

/** The variable no longer has a known value, and neither has whatever shares its memory. */
export function invalidate(m: Machine, variable: Variable, problem: string): void {
  if (m.assumed.isTrusting && Array.isArray(variable.value)) {
    variable.remarks ??= [`${problem}; it is taken as written`];
    return;
  }
  if (variable.value instanceof Numeral && variable.isRead && variable.key) {
    // What was made from a number keeps the value that the number had then.
    variable.isReplaced = true;
    const changed = m.add({ ...variable, value: undefined, problem, isReplaced: false });
    return m.bind(variable, changed, variable.scope);
  }
  if (Array.isArray(variable.value)) {
    variable.holdsNumbers ||= !isBlank(variable.value);
    variable.isList = true;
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
    const isFixed = one.isConstant && m.is("c") && !one.isPointer && m.truncates;
    if (one === changed || !one.key || isFixed) continue;
    const problem =
      changed.key || !changed.problem
        ? `line ${line}: a change to ${changed.name} may change ${one.name} too; make a copy`
        : `line ${changed.line}: the loop changes ${one.name}, and loops are not run`;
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
  if (node.kind === "assign")
    return all([node.value ?? [], node.declared ? [] : node.target].flat());
  if (node.kind === "list")
    return m.is("python") || (m.is("julia") && node.isTuple) ? all(node.lines.flat(), false) : [];
  if (node.kind === "unread") return all(node.parts, false);
  // Only a pointer plus a number is still a pointer.
  if (node.kind === "chain")
    return m.is("c") && node.rest[0][0] === "+" && node.first.kind !== "apply"
      ? all([node.first], false)
      : [];
  if (node.kind !== "apply") return [];
  if (isWritten && node.of.kind === "apply") return sharedBy(m, node.of, true);
  const { of, args, bracket } = node;
  const isMethod = of.kind === "field" && bracket === "(" && !m.lookUp(placeOf(of)!);
  const [name, owners] = [lastName(of), all([isMethod ? of.of : of], false)];
  if (bracket === "(" && owners[0]?.name !== name) {
    const given = [...owners, ...all(args, false)];
    const isUncopied = (x: Node): boolean =>
      x.kind === "assign" && lastName(x.target) === "copy" && lastName(x.value!) !== "True";
    if (isWritten || givesView(name) || args.some(isUncopied)) return given;
    // A copy of a list of lists shares its rows.
    const isShallow = ({ value }: Variable): boolean =>
      isMatrix(value) && sequences.has(value as List);
    return name === "copy" || name === "list" ? given.filter(isShallow) : [];
  }
  const isSlice = args.some(({ kind }) => kind === "range");
  const isRow = args.length === 1 && of.kind !== "apply" && owners.some((x) => isMatrix(x.value));
  return isWritten || (isSlice ? m.is("python", "fortran") : isRow) ? owners : [];
}

/** The arrays inside an object: those that it was made from, and its fields. */
export function heldBy(m: Machine, node: Node): Variable[] {
  const inside = (nodes: Node[]): Variable[] => [
    ...new Set(nodes.flatMap((one) => [...sharedBy(m, one), ...heldBy(m, one)])),
  ];
  if (node.kind === "unary") return heldBy(m, node.operand);
  if (node.kind === "assign") return node.value ? heldBy(m, node.value) : [];
  if (node.kind === "name")
    return [...(m.visible({ name: node.text })?.holds ?? []), ...(m.fields.get(node.text) ?? [])];
  if (node.kind === "list")
    return node.lines.flat().some(({ kind }) => kind === "assign") ? inside(node.lines.flat()) : [];
  return node.kind === "apply" && (node.isNew || holdsArguments(lastName(node)))
    ? inside(node.args)
    : [];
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

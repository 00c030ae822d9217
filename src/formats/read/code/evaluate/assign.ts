// One assignment: its value goes into the variable, or its failure does.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import {
  flatten,
  isBlank,
  isMatrix,
  isSame,
  type List,
  type Subscript,
  type Value,
} from "../../values.js";
import { enclosing, LocatedError, type Variable } from "../../variables.js";
import { sequences } from "../library/lists.js";
import { call, lastName, type Apply, type Assignment, type Node } from "../parse/nodes.js";
import {
  placeOf,
  Unknown,
  unknownAmong,
  type Evaluated,
  type Machine,
  type Result,
} from "./machine.js";
import { changeThrough, heldBy, invalidate, mayChange, share, sharedBy } from "./memory.js";
import { create, existing, fitted, setEntries, setWhole, type Target } from "./store.js";

const NOTHING = /^(?:None|NULL|nullptr|nothing|null|nil|undefined)$/;

export function assign(m: Machine, node: Assignment): Result {
  const value =
    node.value && node.declared?.isWhole ? call("int", [node.value], node.line) : node.value;
  // MATLAB's x = [] stands for nothing, too.
  const isEmpty = value?.kind === "list" && !value.lines.length && node.target.kind === "name";
  if (
    (value?.kind === "name" && NOTHING.test(value.text)) ||
    (isEmpty && m.is("matlab") && m.isCode)
  ) {
    const old = m.visible(placeOf(node.target) ?? { name: "" });
    if (Array.isArray(old?.value) && !isBlank(old.value) && old.guard === m.guard)
      put(m, node, { node, result: [], uses: new Set() });
    return new Unknown("it is empty", node.line);
  }
  m.heading = lastName(node.target);
  const given = node.target.kind === "name" && m.assumed.given?.has(m.heading) && node.target;
  const part = value
    ? m.apart(given || value)
    : { node, result: Numeral.blank, uses: new Set<Variable>() };
  put(m, node, part);
  m.include(node.declared?.isKey ? { uses: part.uses } : part);
  return part.result;
}

/** The variable and the subscripts of `A[1][0]`, `A.row(1)`, `A.at(1, 0)` or `(*this)[0]`. */
function targetOf(
  m: Machine,
  { target, operator, declared, line }: Assignment,
): Target | undefined {
  let [node, subscripts]: [Node, Node[]] = [target, []];
  while (node.kind === "apply" && !placeOf(node)) {
    const { of, args, bracket }: Apply = node;
    if (m.is("r", "python") && m.isCode && bracket === "(") return undefined;
    if (bracket === "(" && m.functions.has(lastName(of))) return undefined;
    // MATLAB's s.(key) and Python's s[key] set the field that the text of key names.
    const key =
      args.length === 1 && args[0].kind === "name" && m.visible({ name: args[0].text })?.text;
    if (key && /^\w+$/.test(key)) {
      node = { kind: "field", of, text: key, line };
      break;
    }
    if (bracket !== "<") subscripts = [...args, ...subscripts];
    node = of.kind === "field" && /^(?:row|at|coeffRef)$/.test(of.text) ? of.of : of;
  }
  const own =
    lastName(node) === "this" && enclosing(m.scope, ({ kind }) => kind === "function")?.name;
  const place = own ? { name: own } : placeOf(node);
  // A field of an array, such as A.flat, is a view of it.
  const isView =
    node.kind === "field" && Array.isArray(m.lookUp(placeOf(node.of) ?? { name: "" })?.value);
  if (!place || isView) return undefined;
  return { ...place, line, operator, declared, ...(subscripts.length > 0 && { subscripts }) };
}

/** `x, y = 1, 2` */
function unpack(m: Machine, node: Assignment, targets: Node[], part: Evaluated): void {
  const { result } = part;
  const items = part.node.kind === "list" ? part.node.lines.flat() : [];
  // NumPy's rows are views, so the first assignment changes what the second one reads.
  const hasViews = targets.some(({ kind }) => kind === "apply") && isMatrix(result as Value);
  const fits = Array.isArray(result) && result.length === targets.length && !hasViews;
  const unknown =
    unknownAmong([result]) ?? new Unknown("write one assignment for each name", node.line);
  targets.forEach((target, k) => {
    const own = fits ? (result[k] ?? Numeral.blank) : unknown;
    const item = { ...part, node: items[k] ?? part.node, result: own, isList: Array.isArray(own) };
    put(m, { ...node, target }, item);
  });
}

/** `*(b + 1) = x`, or R's `diag(A) <- x`. */
function unknownTarget(m: Machine, { target, line }: Assignment): void {
  if (/names$|^shape$|^writeable$/.test(lastName(target))) return;
  const inner = m.is("r") && target.kind === "apply" ? target.args[0] : target;
  for (const variable of inner ? sharedBy(m, inner, true) : [])
    mayChange(m, variable, line, m.is("r") ? lastName(target) : "the statement");
}

/** The target keeps the cause, which is reported if the tableau needs its value. */
function failed(m: Machine, target: Target, part: Evaluated, error: InputError): Variable {
  const { name, subscripts, operator } = target;
  const unknown = unknownAmong([part.result]);
  const old = existing(m, target);
  const place = `line ${Math.max(unknown?.line ?? 0, target.line)}, in ${name}`;
  let problem = error instanceof LocatedError ? error.message : `${place}: ${error.message}`;
  if (subscripts && m.loop) problem = `${place}: it is set in a loop, and loops are not run`;
  if (old && (subscripts || (operator && !old.isPointer) || old.isReference))
    changeThrough(m, old, target.line);
  // What was made from a number keeps the value that the number had then.
  const isNew = !old?.key || (old.value instanceof Numeral && old.isRead);
  if (old && isNew) old.isReplaced = true;
  const variable = isNew ? create(m, target, old) : old;
  invalidate(m, variable, problem);
  variable.isList ||= part.isList || !!subscripts || Array.isArray(part.result);
  if (unknown) variable.text = unknown.text;
  part.holdsNumbers ||= !!subscripts && /^(?:number|unread)$/.test(part.node.kind);
  return variable;
}

export function put(m: Machine, node: Assignment, part: Evaluated, places?: Subscript[]): void {
  const { result } = part;
  if (node.target.kind === "list") return unpack(m, node, node.target.lines.flat(), part);
  let target = targetOf(m, node);
  if (!target) return unknownTarget(m, node);
  if (places) target.subscripts = [];
  // `t.weights[0] = x` may reach any array that t was made from.
  if (target.owner && (target.subscripts || target.operator) && !m.visible(target)?.value)
    for (const held of m.visible({ name: target.owner })?.holds ?? [])
      if (m.sharesArrays) mayChange(m, held, node.line, "the statement");
  let variable: Variable;
  try {
    if (result instanceof Unknown)
      throw result.line ? new InputError(result.cause) : new LocatedError(result.cause);
    target = asWritten(m, target, result);
    variable = target.subscripts
      ? setEntries(m, target, result, part, places)
      : declare(m, target, node, part);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    m.charge(0);
    // Zeros leave an empty array as it is, wherever they go.
    const { value, problem } = existing(m, target) ?? {};
    if (target.subscripts && (result as Numeral).estimate === 0 && isBlank(value) && !problem)
      return;
    variable = failed(m, target, part, error);
  }
  variable.holdsNumbers ||= part.holdsNumbers;
  variable.uses ??= new Set();
  for (const source of part.uses) variable.uses.add(source);
  for (const name of part.missing ?? []) m.missing.push([variable, name]);
  if (part.remarks) variable.remarks ??= part.remarks;
  const others = (isWritten?: boolean): Variable[] =>
    sharedBy(m, part.node, isWritten).filter((one) => one !== variable && !one.isReplaced);
  if (target.subscripts && Array.isArray(result) && sequences.has(variable.value as List))
    share(variable, others());
  if (target.subscripts || target.operator || !node.value) return;
  variable.holds = heldBy(m, part.node);
  for (const key of ["isWhole", "isReference", "isPointer"] as const)
    variable[key] ||= node.declared?.[key];
  if (!m.copiesArrays || variable.isReference || variable.isPointer)
    share(variable, others(variable.isReference));
}

/** What looks like subscripts may be sizes, as in `A[2][2] = {{…}}`, or the θ of `b1(θ) = …`. */
function asWritten(m: Machine, target: Target, given: Value): Target {
  const { subscripts, name } = target;
  if (!subscripts?.length) return target;
  const [first] = subscripts;
  const isWeight = given instanceof Numeral && subscripts.length === 1 && /\d/.test(name);
  if (isWeight && first.kind === "name" && !m.lookUp({ name: first.text }) && !m.loop)
    return { ...target, name: `${name}_dense`, subscripts: undefined, argument: first.text };
  if (!m.is("c") || !Array.isArray(given)) return target;
  const isSizes =
    subscripts.length > 1 || (!existing(m, target) && !(m.whole(first) < given.length));
  return isSizes ? { ...target, subscripts: undefined, declared: { sizes: subscripts } } : target;
}

function declare(m: Machine, target: Target, node: Assignment, part: Evaluated): Variable {
  const bounds = (target.declared?.sizes ?? []).map((size) =>
    size.kind === "range"
      ? [size.from ? m.whole(size.from) : 1, m.whole(size.to)]
      : [1, m.whole(size)],
  );
  const sizes = bounds.map(([from, to]) => to - from + 1);
  const old = existing(m, target);
  // Fortran declares an argument after the call has given it its value.
  const variable =
    !node.value && old && !isBlank(old.value)
      ? old
      : setWhole(m, target, fitted(m, part.result as Value, sizes), part);
  if (sizes.length > 0) variable.sizes = sizes;
  if (bounds.length > 0 && m.is("fortran"))
    variable.firstIndices = bounds.map(([from]) => (Number.isNaN(from) ? 1 : from));
  if (!node.value && old?.views) share(variable, old.views);
  // A field or a keyword argument that is made from an array of its own name takes its place.
  const source = [...part.uses].find(({ name }) => name === target.name);
  if (
    (target.owner || target.declared?.isKey) &&
    Array.isArray(source?.value) &&
    source !== variable
  ) {
    source.isReplaced ||=
      !isSame(source.value, variable.value!) &&
      flatten(variable.value!).length === flatten(source.value).length;
  }
  return Object.assign(variable, { argument: target.argument });
}

// One assignment: its value goes into the variable, or its failure does.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { flatten, isBlank, isSame, type List, type Subscript, type Value } from "../../values.js";
import { enclosing, LocatedError, type Variable } from "../../variables.js";
import { sequences } from "../library/lists.js";
import { call, lastName, type Apply, type Assignment, type Node } from "../parse/nodes.js";
import { changeThrough, invalidate, mayChange, share, sharedBy } from "./effects.js";
import { placeOf, Unknown, type Evaluated, type Machine, type Result } from "./machine.js";
import { create, existing, fitted, setEntries, setWhole, type Target } from "./store.js";
import { subscriptsOf } from "./subscripts.js";

const NOTHING = /^(?:None|NULL|nullptr|nothing|null|nil|undefined)$/;

export function assign(m: Machine, node: Assignment): Result {
  const value =
    node.value && node.declared?.isWhole ? call("int", [node.value], node.line) : node.value;
  const isEmpty =
    value?.kind === "list" &&
    value.lines.length === 0 &&
    m.is("matlab") &&
    m.isCode &&
    node.target.kind === "name";
  if ((value?.kind === "name" && NOTHING.test(value.text)) || isEmpty)
    return new Unknown("it is empty", node.line);
  m.heading = lastName(node.target);
  const part = value ? m.apart(value) : { node, result: Numeral.blank, uses: new Set<Variable>() };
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
  return {
    ...place,
    line,
    operator,
    declared,
    subscripts: subscripts.length ? subscripts : undefined,
  };
}

export function put(m: Machine, node: Assignment, part: Evaluated, places?: Subscript[]): void {
  const { result } = part;
  if (node.target.kind === "list") {
    const targets = node.target.lines.flat();
    const items = part.node.kind === "list" ? part.node.lines.flat() : [];
    // NumPy's rows are views, so the first assignment changes what the second one reads.
    const hasViews =
      targets.some(({ kind }) => kind === "apply") &&
      Array.isArray(result) &&
      result.some(Array.isArray);
    const fits = Array.isArray(result) && result.length === targets.length && !hasViews;
    const unknown =
      result instanceof Unknown
        ? result
        : new Unknown("write one assignment for each name", node.line);
    return targets.forEach((target, k) => {
      const own = fits ? (result[k] ?? Numeral.blank) : unknown;
      put(
        m,
        { ...node, target },
        { ...part, node: items[k] ?? part.node, result: own, isList: fits && Array.isArray(own) },
      );
    });
  }
  let target = targetOf(m, node);
  if (!target) {
    const isHarmless = /names$|^shape$|^writeable$/.test(lastName(node.target));
    const cause = m.is("r") ? lastName(node.target) : "the statement";
    const inner = m.is("r") && node.target.kind === "apply" ? node.target.args[0] : node.target;
    for (const variable of isHarmless || !inner ? [] : sharedBy(m, inner, true))
      mayChange(m, variable, node.line, cause);
    return;
  }
  if (places) target.subscripts = [];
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
    m.charge(0, "does too much arithmetic on arrays");
    const old = existing(m, target);
    const line = result instanceof Unknown ? Math.max(result.line ?? 0, node.line) : node.line;
    const isLooped = target.subscripts && m.loop;
    const cause = isLooped ? "it is set in a loop, and loops are not run" : error.message;
    const problem =
      error instanceof LocatedError && !isLooped
        ? cause
        : `line ${line}, in ${target.name}: ${cause}`;
    if (old && (target.subscripts || (target.operator && !old.isPointer) || old.isReference))
      changeThrough(m, old, node.line);
    // What was made from a number keeps the value that the number had then.
    const isNew = !old?.key || (old.value instanceof Numeral && old.isRead);
    if (old && isNew) old.isReplaced = true;
    variable = isNew ? create(m, target, old) : old;
    invalidate(m, variable, problem);
    variable.isList ||= part.isList || !!target.subscripts || Array.isArray(result);
    if (result instanceof Unknown)
      [variable.text, variable.written] = [
        result.held.text,
        result.held.written ?? variable.written,
      ];
    part.holdsNumbers ||= !!target.subscripts && /^(?:number|unread)$/.test(part.node.kind);
  }
  variable.holdsNumbers ||= part.holdsNumbers;
  variable.uses ??= new Set();
  for (const source of part.uses) variable.uses.add(source);
  for (const name of part.missing ?? []) m.missing.push([variable, name]);
  if (part.remarks) variable.remarks ??= part.remarks;
  if (target.subscripts && Array.isArray(result) && sequences.has(variable.value as List)) {
    share(
      variable,
      sharedBy(m, part.node).filter((one) => one !== variable),
    );
  }
  if (!target.subscripts && !target.operator && node.value) {
    variable.isWhole ||= node.declared?.isWhole;
    variable.isReference ||= node.declared?.isReference;
    variable.isPointer ||= node.declared?.isPointer;
    const views = sharedBy(m, part.node, variable.isReference).filter(
      (one) => one !== variable && !one.isReplaced,
    );
    if (!m.copiesArrays || variable.isReference || variable.isPointer) share(variable, views);
  }
}

/** What looks like subscripts may be sizes, as in `A[2][2] = {{…}}`, or the θ of `b1(θ) = …`. */
function asWritten(m: Machine, target: Target, given: Value): Target {
  const { subscripts, name } = target;
  if (!subscripts?.length) return target;
  const [first] = subscripts;
  if (
    given instanceof Numeral &&
    first.kind === "name" &&
    subscripts.length === 1 &&
    /\d/.test(name)
  ) {
    const isFree = !m.lookUp({ name: first.text }) && !m.loop;
    if (isFree)
      return { ...target, name: `${name}_dense`, subscripts: undefined, argument: first.text };
  }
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
  const old = existing(m, target);
  // Fortran declares an argument after the call has given it its value.
  const variable =
    !node.value && old?.value && !isBlank(old.value)
      ? old
      : setWhole(
          m,
          target,
          fitted(
            m,
            part.result as Value,
            bounds.map(([from, to]) => to - from + 1),
          ),
          part,
        );
  if (bounds.length > 0) variable.sizes = bounds.map(([from, to]) => to - from + 1);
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

/** `DATA A /…/, B(1), B(2) /2*0.5/, (C(I), I = 1, 2) /0, 1/`. */
export function data(m: Machine, node: Node & { kind: "data" }): void {
  const part = m.apart({ kind: "list", lines: [node.values], line: node.line });
  const slotsOf = (target: Node): [Node, Subscript[]?][] => {
    if (target.kind === "each") {
      const { counter, values, items } = target;
      return m.forEach(counter, node.line, m.evaluate(values), () => items.flatMap(slotsOf));
    }
    const { sizes = [], firstIndices } = m.visible({ name: lastName(target) }) ?? {};
    m.charge(1, "has too long a DATA statement");
    if (target.kind === "apply")
      return [[target.of, subscriptsOf(m, target.args, [], firstIndices)]];
    const [height, width = 1] = sizes;
    if (!(height * width <= 4096) || sizes.length > 2) return [[target]];
    return Array.from({ length: height * width }, (_, k) => [
      target,
      [k % height, Math.floor(k / height)].slice(0, sizes.length).map((start) => ({ start })),
    ]);
  };
  const give = (target: Node, result: Result, places?: Subscript[]): void =>
    put(m, { kind: "assign", target, operator: "", line: node.line }, { ...part, result }, places);
  const names = (target: Node): Node[] =>
    target.kind === "each"
      ? target.items.flatMap(names)
      : [target.kind === "apply" ? target.of : target];
  try {
    const [slots, list] = [node.targets.flatMap(slotsOf), part.result as List];
    if (part.result instanceof Unknown) throw new InputError(part.result.cause);
    if (slots.length === 1 && !slots[0][1] && list.length > 1) return give(slots[0][0], list);
    if (slots.length !== list.length)
      throw new InputError(`DATA gives ${list.length} numbers for ${slots.length} places`);
    slots.forEach(([target, places], k) => give(target, list[k]!, places));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const target of node.targets.flatMap(names))
      give(target, new Unknown(error.message, node.line));
  }
}

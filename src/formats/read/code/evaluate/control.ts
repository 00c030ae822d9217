// Branches, loops and the functions of the text. A loop over a known range is run, and so is a branch
// on its counter. Any other is evaluated once, under a guard that marks what it changes as not known.
import { limits } from "../../../../limits.js";
import { Numeral } from "../../numeral.js";
import { isBlank, isMatrix, type Value } from "../../values.js";
import { enclosing, type Block, type Variable } from "../../variables.js";
import {
  lastName,
  named,
  type Apply,
  type Assignment,
  type BlockNode,
  type Node,
} from "../parse/nodes.js";
import { put } from "./assign.js";
import { handOver, keepUnnamed } from "./effects.js";
import {
  counter,
  placeOf,
  Unknown,
  unknownAmong,
  type Definition,
  type Entry,
  type Machine,
  type Result,
} from "./machine.js";
import { invalidate, share, sharedBy } from "./memory.js";

/** The function that a statement defines: also `f = lambda x: …` and Julia's `f(x) = …`. */
function definitionIn(m: Machine, node: Node): BlockNode | undefined {
  if (node.kind === "block") return node.role === "function" ? node : undefined;
  if (node.kind !== "assign" || !node.value) return undefined;
  const { target, value, line } = node;
  if (value.kind === "block") return { ...value, name: lastName(target) };
  if (!m.is("julia") || target.kind !== "apply" || target.bracket !== "(" || !m.isCode)
    return undefined;
  const parameters = target.args.map((arg) =>
    arg.kind === "assign" ? arg : { ...node, target: arg, value: undefined },
  );
  return {
    kind: "block",
    role: "function",
    name: lastName(target),
    parameters,
    body: [{ kind: "return", value, line }],
    line,
  };
}

export function define(m: Machine, node: BlockNode): void {
  const { name = "", line } = node;
  const known = m.functions.get(name) ?? m.functions.set(name, []).get(name)!;
  if (known.some((one) => one.node.body === node.body || one.node.line === line)) return;
  known.push({ node, scope: { kind: "function", name, line, parent: m.scope } });
  m.pending.push(known.at(-1)!);
}

export function run(m: Machine, body: Node[]): void {
  const statements = body.filter((node) => {
    const definition = definitionIn(m, node);
    return definition ? define(m, definition) : true;
  });
  // The first of the branches that exclude each other, and whether one of them was taken.
  let choice: { isTaken?: boolean } = {};
  for (const node of statements) {
    if (m.returned) return;
    if (node.kind === "block" && node.role === "branch") {
      if (!node.isAlternative) choice = { isTaken: false };
      const { result, uses } = node.head ? m.apart(node.head) : {};
      const estimate = result instanceof Numeral && !uses?.size ? result.estimate : NaN;
      if (choice.isTaken || estimate === 0) continue;
      const isSure = choice.isTaken === false && !Number.isNaN(estimate);
      choice.isTaken = isSure || undefined;
      const guard: Block = { kind: "branch", line: node.line, parent: m.guard, choice };
      inBlock(m, node, isSure ? m.guard : guard);
    } else {
      m.statement = node;
      keepUnnamed(m, m.apart(node));
    }
  }
}

/** Braces limit the names that are declared in them. Elsewhere only a class or a module does. */
export function inBlock(
  m: Machine,
  node: BlockNode,
  guard: Block | undefined,
  counters: Variable[] = [],
): void {
  const { line, name, role } = node;
  const isScope = role === "braces" && (m.is("c", "rust") || !!name);
  const hasScope = isScope || m.is("c", "rust") || counters.length > 0;
  const scope: Block = hasScope
    ? { kind: isScope ? "braces" : "arguments", line, name, parent: m.scope }
    : m.scope;
  for (const counter of counters) m.bind(counter, counter, scope);
  m.within(scope, guard, () => run(m, node.body));
}

export function loop(m: Machine, node: BlockNode): void {
  rounds(m, node);
  // In most languages the counter outlives its loop.
  for (const { target } of m.is("julia", "rust") ? [] : (node.parameters ?? [])) {
    const outer = m.visible({ name: lastName(target) });
    if (outer?.key) invalidate(m, outer, `line ${node.line}: the loop changes ${outer.name}`);
  }
}

function rounds(m: Machine, node: BlockNode): void {
  const { head, parameters = [], line } = node;
  const list = head && m.apart(head).result;
  const shared = head ? sharedBy(m, head) : [];
  const counterOf = ({ target }: Assignment, value?: Value): Variable => ({
    ...counter(lastName(target), line, value),
    isWhole: head?.kind === "range",
  });
  const isCounted =
    Array.isArray(list) &&
    !isMatrix(list) &&
    list.length <= limits.stages + 2 &&
    shared.length === 0;
  if (isCounted && parameters.length === 1 && !node.hasJump && m.hasTime) {
    for (const value of list) {
      const own = counterOf(parameters[0], value);
      inBlock(m, node, m.guard, [own]);
      // A loop that changes its own counter has other rounds.
      if (own.isReplaced) break;
      if (value === list.at(-1)) return;
    }
    if (list.length === 0) return;
  }
  const counters = parameters.map((parameter) => {
    const isReference = parameter.declared?.isReference;
    const isView = isReference || head?.kind !== "name" || isMatrix(shared[0]?.value);
    return { ...counterOf(parameter), isReference, views: isView ? shared : undefined };
  });
  inBlock(m, node, { kind: "loop", line, parent: m.guard }, counters);
}

export function returned(m: Machine, { value, line }: Node & { kind: "return" }): void {
  const isTuple =
    value?.kind === "list" &&
    value.lines.flat().every(({ kind }) => kind !== "assign") &&
    (value.isTuple || value.lines.flat().some(placeOf));
  const parts = (isTuple ? value.lines.flat() : value ? [value] : []).map((node) => m.apart(node));
  const own = enclosing(m.scope, ({ kind }) => kind === "function");
  if (!own || own.name) handOver(m, parts, line);
  // A list that a function returns takes the function's name.
  for (const part of m.depth > 0 && !own?.name ? [] : parts)
    keepUnnamed(m, part, isTuple ? undefined : own?.name);
  const results = parts.map(({ result }) => result);
  const result = unknownAmong(results) ?? (isTuple ? (results as Value[]) : results[0]);
  const { entry } = m;
  if (!entry || (m.is("fortran") && !value)) return;
  for (const part of parts) entry.parts.push(part);
  if (m.guard !== entry.guard)
    entry.doubt ??= new Unknown("the result depends on a branch, and no code is run", line);
  else m.returned = result ?? new Unknown("the function gives no result", line);
}

/** Follows a call of a function that the text defines once. */
export function callDefined(m: Machine, { of, args, line }: Apply): Result | undefined {
  const place = placeOf(of);
  const [definition, other] = (place && !place.owner && m.functions.get(place.name)) || [];
  if (!definition || other || definition.state === "running" || !m.hasTime || m.depth > 9)
    return undefined;
  const { parameters = [] } = definition.node;
  const given = new Map<string, Variable>();
  for (const [k, arg] of args.entries()) {
    const name = lastName(arg.kind === "assign" ? arg.target : (parameters[k]?.target ?? arg));
    if (!parameters.some(({ target }) => lastName(target) === name)) return undefined;
    const node = arg.kind === "assign" ? arg.value! : arg;
    const part = m.apart(node);
    const { result, uses } = part;
    const views = sharedBy(m, node, m.is("fortran") || parameters[k]?.declared?.isReference);
    const held =
      result instanceof Unknown
        ? { problem: result.problem(name), text: result.text }
        : { value: result };
    const own = {
      name,
      key: "",
      line,
      uses,
      isList: part.isList,
      scope: definition.scope,
      ...held,
    };
    // Python and Julia pass the array itself. Elsewhere a change may or may not reach the caller.
    const isSame = m.is("python", "julia") && node.kind === "name" && views.length === 1;
    if (!isSame) share(own, views);
    given.set(name, isSame ? views[0] : own);
    if (part.isList) keepUnnamed(m, part);
    m.include(part.isList ? { uses } : part);
  }
  const result = enter(m, definition, m.guard, given);
  // A function's own version of an argument ends with the call.
  for (const [name, own] of given) {
    const last = m.visible({ name }, definition.scope);
    if (last && last !== own && Array.isArray(own.value) && !isBlank(own.value))
      last.isReplaced = true;
  }
  return result;
}

/** `list.map(f)` or `map(f, list)`, where f is written in place. */
export function mapped(m: Machine, { of, args: [node, ...rest], line }: Apply): Result | undefined {
  const sources = rest.length > 0 ? rest : of.kind === "field" ? [of.of] : [];
  if (!/^mapv?$/.test(lastName(of)) || node?.kind !== "block" || !sources[0]) return undefined;
  const names = node.parameters!.map(({ target }) => lastName(target));
  const [list] = sources.map((source) => m.evaluate(source));
  const views = sources.flatMap((source) => sharedBy(m, source)).filter((x) => isMatrix(x.value));
  const call = (value?: Value): Result => {
    const given = new Map(names.map((name) => [name, { ...counter(name, line, value), views }]));
    return enter(m, { node, scope: { kind: "function", line, parent: m.scope } }, m.guard, given);
  };
  const isKnown = Array.isArray(list) && names.length === 1 && m.hasTime;
  const results = isKnown ? Array.from(list, (x) => call(x ?? Numeral.blank)) : [call()];
  return (
    unknownAmong(results) ??
    (isKnown ? (results as Value[]) : new Unknown("loops are not run", line))
  );
}

/** Without arguments, the function is evaluated for what it would do if it were called. */
export function enter(
  m: Machine,
  definition: Definition,
  guard?: Block,
  given?: Map<string, Variable>,
): Result {
  const { scope, node } = definition;
  const outer = m.entry;
  const entry: Entry = { guard, parts: [] };
  [definition.state, m.entry] = ["running", entry];
  m.depth++;
  const result = m.within(scope, guard, (): Result => {
    for (const parameter of node.parameters ?? []) {
      const name = lastName(parameter.target);
      const previous = m.visible({ name }, scope);
      if (previous?.scope === scope && previous.value instanceof Numeral)
        previous.isReplaced = true;
      m.bind({ name }, given?.get(name));
      if (!parameter.value || given?.has(name)) continue;
      const remarks = given
        ? undefined
        : [`line ${parameter.line}: ${name} is read with its default value`];
      const part = m.apart(parameter.value);
      put(m, { ...parameter, declared: {} }, part.holdsNumbers ? { remarks, ...part } : part);
    }
    run(m, node.body);
    const outputs = (node.outputs ?? []).map((name) => m.evaluate(named(name, node.line)));
    for (const { uses } of entry.parts) m.include({ uses });
    const results =
      unknownAmong(outputs) ?? (outputs.length > 1 ? (outputs as Value[]) : outputs[0]);
    return (
      entry.doubt ?? results ?? m.returned ?? new Unknown(`${node.name} gives no result`, node.line)
    );
  });
  [definition.state, m.entry, m.returned] = ["called", outer, undefined];
  m.depth--;
  return result;
}

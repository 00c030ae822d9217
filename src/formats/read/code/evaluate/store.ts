// What an assignment does to a variable. Anything whose result depends on running the code leaves
// the variable with a problem, which is reported if the tableau needs it.
import { attempt, InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { padded } from "../../shape.js";
import { isBlank, isMatrix, isSame, type List, type Value } from "../../values.js";
import * as values from "../../values.js";
import { enclosing, givenTwice, valueOf, type Block, type Variable } from "../../variables.js";
import { checkWhole } from "../library/array-functions.js";
import { integers, sequences } from "../library/lists.js";
import type { Declaration, Node } from "../parse/nodes.js";
import { combine } from "./expressions.js";
import type { Machine, Place, Tally } from "./machine.js";
import { changeThrough, share } from "./memory.js";
import { subscriptsOf } from "./subscripts.js";

export interface Target extends Place {
  line: number;
  operator: string;
  subscripts?: Node[];
  /** The θ of `b1(θ) = …`. */
  argument?: string;
  declared?: Declaration;
}

/** A name that is not declared belongs to the function, or to the class. */
const scopeOf = (m: Machine, { declared }: Target): Block =>
  declared
    ? m.scope
    : enclosing(
        m.scope,
        ({ kind, parent }) =>
          !parent || kind === "function" || (kind === "braces" && !m.is("c", "rust")),
      )!;

/** The variable that the target changes, if it has one already. */
export function existing(m: Machine, target: Target): Variable | undefined {
  const { subscripts, operator, declared } = target;
  const isChange = !!subscripts || !!operator;
  // The key of a dictionary stands in the dictionary's own scope.
  const key = target.owner && isChange ? m.lookUp(target) : undefined;
  const old = m.visible(target) ?? (key?.scope?.kind === "arguments" ? key : undefined);
  if (enclosing(m.scope, ({ globals }) => !!globals?.includes(target.name))) return old;
  // Where names are not declared, a function has its own.
  const isLocal =
    declared || (m.is("python", "julia", "matlab", "r") && !isChange && !target.owner);
  return isLocal && old?.scope !== scopeOf(m, target) ? undefined : old;
}

export function create(m: Machine, target: Target, old?: Variable): Variable {
  const { name, owner, line, declared: { isConstant } = {} } = target;
  const { scope = scopeOf(m, target), sizes, firstIndices, isWhole } = old ?? {};
  const kept = { scope, sizes, firstIndices, isWhole };
  const variable = m.add({ name, owner, line, isConstant, guard: m.guard, ...kept });
  m.bind(target, variable, scope);
  return variable;
}

const dependence = ({ line }: Block): InputError =>
  new InputError(`the entry depends on line ${line}, and no code is run`);

/** The new value of a change such as `x += 1` must not depend on what is not run. */
function checkChange(m: Machine, old: Variable): void {
  if (m.guard === old.guard) return;
  throw m.loop
    ? new InputError("it changes in a loop, and loops are not run")
    : dependence(m.guard ?? old.guard!);
}

/** Whether a new value on this line competes with the old one, and does not just take its place. */
function isSecondValue(m: Machine, old: Variable, line: number): boolean {
  // The same statement may be reached again, in a loop or in a second call.
  if (!old.value) return !!old.holdsNumbers && old.line !== line;
  if (isBlank(old.value)) return old.value instanceof Numeral && m.guard !== old.guard;
  return old.line !== line || m.guard !== old.guard || (!old.isRead && !m.isCode);
}

export function setWhole(m: Machine, target: Target, given: Value, { uses }: Tally): Variable {
  const { operator, line } = target;
  const old = existing(m, target);
  const isUpdate = !!operator || (!!old && uses.has(old));
  if (!old && operator) throw new InputError("its value changes, and no code is run");
  if (old?.isPointer && operator) throw new InputError("pointers are not followed");
  if (old?.problem && isUpdate) valueOf(old);
  const before = old?.value && m.spend(old.value);
  const isNamed = before instanceof Numeral && !before.isInteger && old!.key;
  const left = isNamed ? new Numeral(old!.key, before.estimate) : before!;
  let value = operator && operator !== "." ? combine(m, operator, left, given) : given;
  // In Fortran a number fills an array, and A = 0 is common elsewhere too.
  if (
    Array.isArray(before) &&
    value instanceof Numeral &&
    (m.is("fortran") || operator || value.estimate === 0)
  ) {
    const entry = value.estimate === 0 ? Numeral.blank : value;
    if (before.length === 0 && entry === value)
      throw new InputError("the size of the array is not known");
    value = values.mapEntries(before, () => entry);
  }
  // Eigen's A << … lists the rows one after the other.
  const R =
    m.is("c") && isMatrix(before) && isBlank(before) && !isMatrix(value)
      ? values.rows(before!)
      : [];
  if (R.length > 1 && R.flat().length === values.flatten(value).length)
    value = values.reshaped(values.flatten(value), R.length, R[0].length, false);
  if (old && (operator || old.isReference || (old.views && m.is("fortran", "c") && !old.key)))
    changeThrough(m, old, line);
  if (old?.key && before && (isSame(before, value) || `${value}` === old.key)) return old;
  if (isUpdate && old!.key) checkChange(m, old!);
  const isSecond = !!old?.key && !isUpdate && isSecondValue(m, old, line);
  // A number may be given anew once it has been used, except in prose.
  const isReused = old?.isRead && m.guard === old.guard && !m.is("plain");
  if (isSecond && !Array.isArray(value) && !isReused)
    throw new InputError(givenTwice(target.name, old.line));
  // An array that is changed in place stays the same variable. Formulas refer to a number by its key.
  if (old?.key && operator && Array.isArray(before)) return Object.assign(old, { value });
  const variable = create(m, target, old);
  if (old && !(isSecond && Array.isArray(value))) old.isReplaced = true;
  else if (old && m.guard !== old.guard) variable.rival = old;
  if (isUpdate)
    Object.assign(variable, {
      entries: old!.entries,
      holdsNumbers: old!.holdsNumbers,
      uses: new Set([old]),
    });
  return Object.assign(variable, { value });
}

/** Sets the entries at the subscripts, or at `places` where these are known already. */
export function setEntries(
  m: Machine,
  target: Target,
  given: Value,
  { uses }: Tally,
  places?: values.Subscript[],
): Variable {
  let variable = existing(m, target);
  const { guard } = m;
  // Each case of a choice may fill the same empty array.
  const isNextCase =
    variable?.blank &&
    guard?.choice &&
    guard !== variable.guard &&
    guard.choice === variable.guard?.choice;
  if (!variable?.key || isNextCase) {
    const { blank, value = [], views, problem, isList } = variable ?? {};
    if (problem && isList) valueOf(variable!);
    const rival = isNextCase ? variable : undefined;
    variable = Object.assign(create(m, target, variable), { value: blank ?? value, rival });
    share(variable, views ?? []);
  }
  const before = valueOf(variable);
  if (before instanceof Numeral && !isBlank(before))
    throw new InputError(givenTwice(target.name, variable.line));
  // An entry that gets the value it has is the same whether or not the branch is taken.
  const present = (list: values.List): Value =>
    values.select(list, subscriptsOf(m, target.subscripts!, list, variable.firstIndices));
  if (guard !== variable.guard && !variable.rival && !target.operator && !places) {
    const { value } = variable;
    const entry = Array.isArray(value) && !isBlank(value) && attempt(() => present(value)).value;
    if (entry && isSame(entry, given)) return variable;
  }
  if (!isBlank(before) || m.loop) checkChange(m, variable);
  if (variable.rival && guard !== variable.guard) throw dependence(variable.guard ?? guard!);
  m.charge(Array.isArray(before) ? before.length / 20 : 0);
  const written = Array.isArray(before) ? before : [];
  if (m.is("python") && written.some((row, i) => Array.isArray(row) && written.indexOf(row) < i)) {
    throw new InputError("its rows are one list, so a change to one changes all");
  }
  // The copy leaves b alone in `bHat = b; bHat(1) = 0`.
  let list = values.copied(written);
  const count = places?.length ?? target.subscripts!.length;
  const isEntry = given instanceof Numeral;
  // Where a matrix is a list of rows, one subscript sets a row.
  if (count === 1 && (m.is("c") ? isEntry : !m.is("python", "rust", "mathematica"))) {
    list = values.squeeze(list);
    if (isMatrix(list) && isEntry) throw new InputError("a matrix needs two subscripts");
  } else if (count === 2 && !isMatrix(list) && isBlank(list)) {
    // MATLAB's zeros(3) is a square matrix.
    list = m.is("matlab") ? list.map(() => list.slice()) : [];
  }
  places ??= subscriptsOf(m, target.subscripts!, list, variable.firstIndices);
  const isRange = places.some(({ step }) => step);
  if ((isRange || `${given}` === "") && isBlank(given) && isBlank(list)) return variable;
  const { operator } = target;
  const value =
    operator && operator !== "." ? combine(m, operator, values.select(list, places), given) : given;
  const entries = variable.entries ?? new Map<string, string>();
  const isChange = operator || uses.has(variable);
  values.store(list, places, value, (place, { text, estimate }) => {
    if ((entries.get(place) ?? text) !== text && !isChange)
      throw new InputError(givenTwice(`an entry of ${target.name}`));
    // A slice is often set first, and single entries of it then changed.
    if (!isRange && (estimate !== 0 || !m.isCode)) entries.set(place, text);
  });
  if (integers.has(written)) integers.add(checkWhole(list) as List);
  changeThrough(m, variable, target.line);
  if (sequences.has(written))
    for (const one of [list, ...list]) if (Array.isArray(one)) sequences.add(one);
  if (isBlank(before)) variable.blank = before;
  return Object.assign(variable, { value: list, guard, entries });
}

/** An initialiser fitted to the declared sizes: C fills up with zeros, and may list a matrix flat. */
export function fitted(m: Machine, given: Value, sizes: number[]): Value {
  const [height, width] = sizes;
  if (sizes.length === 0 || sizes.length > 2) return given;
  if (isBlank(given) || given instanceof Numeral) {
    const entry = isBlank(given) ? Numeral.blank : (given as Numeral);
    const isSmall = sizes.every((size) => size > 0) && height * (width ?? 1) < 5000;
    if (!isSmall) return isBlank(given) ? [] : given;
    const row = (length: number): Numeral[] => padded([], length, entry);
    return m.spend(width ? Array.from({ length: height }, () => row(width)) : row(height));
  }
  if (!m.is("c") || !(sizes.at(-1)! < 5000)) return given;
  const pad = (row: Numeral[], length: number): Numeral[] =>
    padded(row, Math.max(length, row.length));
  if (width === undefined)
    return isMatrix(values.squeeze(given)) ? given : pad(values.vector(given), height);
  const flat = values.flatten(given);
  const count = Math.ceil(flat.length / width);
  const rows = isMatrix(given)
    ? values.rows(given)
    : values.reshaped(pad(flat, count * width), count, width, false);
  return m.spend(rows.map((row) => pad(row, width)));
}

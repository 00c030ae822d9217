// Fortran's `DATA A /…/, B(1), B(2) /2*0.5/, (C(I), I = 1, 2) /0, 1/`.
import { attempt, InputError } from "../../../../errors.js";
import type { List, Subscript } from "../../values.js";
import { assignment, lastName, listOf, type Node } from "../parse/nodes.js";
import { put } from "./assign.js";
import { Unknown, type Machine, type Result } from "./machine.js";
import { subscriptsOf } from "./subscripts.js";

/** A name, with the place of one of its entries. */
type Slot = [name: Node, places?: Subscript[]];

/** In the order in which Fortran fills them. */
function slotsOf(m: Machine, target: Node): Slot[] {
  if (target.kind === "each") {
    const { counter, values, items, line } = target;
    return m.forEach(counter, line, m.evaluate(values), () => items.flatMap((x) => slotsOf(m, x)));
  }
  const { sizes = [], firstIndices } = m.visible({ name: lastName(target) }) ?? {};
  m.charge(1, "has too long a DATA statement");
  if (target.kind === "apply") return [[target.of, subscriptsOf(m, target.args, [], firstIndices)]];
  const [height, width = 1] = sizes;
  if (!(height * width <= 4096) || sizes.length > 2) return [[target]];
  return Array.from({ length: height * width }, (_, k) => [
    target,
    [k % height, Math.floor(k / height)].slice(0, sizes.length).map((start) => ({ start })),
  ]);
}

function namesOf(target: Node): Node[] {
  if (target.kind === "each") return target.items.flatMap(namesOf);
  return [target.kind === "apply" ? target.of : target];
}

export function data(m: Machine, { targets, values, line }: Node & { kind: "data" }): void {
  const part = m.apart(listOf(values, line));
  const give = (target: Node, result: Result, places?: Subscript[]): void =>
    put(m, { ...assignment(target), line }, { ...part, result }, places);
  const { refusal } = attempt(() => {
    const [slots, list] = [targets.flatMap((target) => slotsOf(m, target)), part.result as List];
    if (part.result instanceof Unknown) throw new InputError(part.result.cause);
    if (slots.length === 1 && !slots[0][1] && list.length > 1) return give(slots[0][0], list);
    if (slots.length !== list.length)
      throw new InputError(`DATA gives ${list.length} numbers for ${slots.length} places`);
    slots.forEach(([target, places], k) => give(target, list[k]!, places));
  });
  if (refusal) for (const name of targets.flatMap(namesOf)) give(name, new Unknown(refusal, line));
}

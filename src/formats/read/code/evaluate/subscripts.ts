import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { isMatrix, select, squeeze, type List, type Subscript, type Value } from "../../values.js";
import { sequences } from "../library/lists.js";
import type { Node } from "../parse/nodes.js";
import type { Machine } from "./machine.js";

/** Mathematica, R and Rust may double the brackets. */
const unbracketed = (nodes: Node[]): Node[] =>
  nodes.length === 1 && nodes[0].kind === "list" ? nodes[0].lines.flat() : nodes;

/** Evaluates `2, 1`, `end, :`, `-1` or `::-1`. `firstIndices` are those that a declaration chose. */
export function subscriptsOf(
  m: Machine,
  nodes: Node[],
  list: List,
  firstIndices: number[] = [],
): Subscript[] {
  const given = m.is("mathematica", "r", "rust") ? unbracketed(nodes) : nodes;
  if (given.length > 2 || given.length === 0)
    throw new InputError("expected one or two subscripts");
  let length = list.length;
  return given.map((node, k): Subscript => {
    const first = firstIndices[k] ?? m.firstIndex;
    const index = (bound: Node): number => {
      const outer = m.end;
      m.end = length - 1 + first;
      const written = m.whole(bound);
      m.end = outer;
      if (Number.isNaN(written))
        throw new InputError("a subscript is not a known whole number (loops are not run)");
      const isFromEnd = written < 0 && m.is("python", "mathematica");
      const place = isFromEnd ? length + written : written - first;
      if (place >= 0 || (place === -1 && node.kind === "range" && !isFromEnd)) return place;
      throw new InputError("the subscript is out of range");
    };
    let subscript: Subscript;
    if (node.kind === "range") {
      const step = node.step ? m.whole(node.step) : 1;
      if (!step) throw new InputError("the step of the subscript is not known");
      const start = node.from ? index(node.from) : step > 0 ? 0 : length - 1;
      // Python's ranges leave out their end; the others include it.
      const stop = node.to && index(node.to) + (m.is("python") ? 0 : Math.sign(step));
      if (start < 0) throw new InputError("the subscript is out of range");
      subscript = { start, stop, step };
    } else subscript = { start: index(node) };
    const rows = subscript.step ? list : [list[subscript.start]];
    length = Math.max(0, ...rows.map((row) => (Array.isArray(row) ? row.length : 0)));
    return subscript;
  });
}

export function subscripted(m: Machine, list: List, nodes: Node[], firstIndices?: number[]): Value {
  const isFlat = m.is("matlab", "julia", "r") && unbracketed(nodes).length === 1;
  const isNested = isFlat && isMatrix(squeeze(list));
  // Rows of different lengths are a list of lists.
  if (
    isNested &&
    list.every((row) => (row as List)?.length === (list[0] as List)?.length) &&
    (m.isCode || m.firstIndex > 0)
  ) {
    throw new InputError("a matrix needs two subscripts");
  }
  const from = isFlat ? squeeze(list) : list;
  const subscripts = subscriptsOf(m, nodes, from, firstIndices);
  // MATLAB may give a row vector two subscripts.
  const isRow =
    subscripts.length === 2 &&
    from.every((x) => x instanceof Numeral) &&
    subscripts[0].start === 0 &&
    subscripts[1].start > 0;
  const result = select(isRow ? [from] : from, subscripts);
  if (Array.isArray(result) && subscripts[0].step && sequences.has(list)) sequences.add(result);
  return result;
}

// The arguments of a library function that hold no coefficients: types, sizes and options.
import { Numeral } from "../../numeral.js";
import { isNumberType } from "../library/names.js";
import { lastName, type Node } from "../parse/nodes.js";
import type { Evaluated, Machine } from "./machine.js";

/** The sizes in a type, as in `SMatrix{2,2}` or `Matrix3d::Zero`. */
export function sizesIn(m: Machine, type: Node): number[] {
  if (type.kind === "apply")
    return type.bracket === "<" ? type.args.map((x) => m.whole(x)).filter((n) => n > 0) : [];
  const [, shape, size] = /^(Matrix|Vector)(\d)[df]?$/.exec(lastName(type)) ?? [];
  if (size) return Array(shape === "Matrix" ? 2 : 1).fill(+size);
  return type.kind === "field" ? sizesIn(m, type.of) : [];
}

/** A type or a context, such as `Float64`, `np.float64`, `Rational{BigInt}` or `ctx.clone()`. */
export function isSetting(m: Machine, node: Node): boolean {
  const name = lastName(node);
  const isCall = node.kind === "apply" && node.bracket !== "<";
  if (node.kind === "string" || node.kind === "unary" || (m.is("r") && /^[TF]$/.test(name)))
    return false;
  if (/^(?:ctx|context|undef|eltype|dtype)$/.test(name)) return true;
  const owner = node.kind === "apply" && node.of.kind === "field" ? lastName(node.of.of) : "";
  if (owner === "ctx" || owner === "context") return true;
  const { value } = m.lookUp({ name }) ?? {};
  return !isCall && isNumberType(name) && (!value || Number.isNaN((value as Numeral).estimate));
}

/** R's T and F, and NumPy's orders "C" and "F". */
export function option(m: Machine, node: Node): Evaluated | undefined {
  const text = lastName(node);
  const isOrder = node.kind === "string" && /^[CF]$/.test(text);
  if (!isOrder && !(node.kind === "name" && m.is("r") && /^[TF]$/.test(text))) return undefined;
  const result = isOrder
    ? [Numeral.number(text === "F" ? "1" : "2")]
    : Numeral.number(+(text === "T"));
  return { node, result, uses: new Set() };
}

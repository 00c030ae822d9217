// The conditions of a Rosenbrock method as they are listed: with a picture, and as a sum over indices.
import { link, rosenbrockFormula, targetOf } from "../../tableau/rosenbrock/conditions.js";
import {
  type RosenbrockTree,
  rosenbrockTrees,
  type Setting,
} from "../../tableau/rosenbrock/trees.js";
import {
  bracketsOf,
  type Factor,
  INDICES,
  laidOut,
  type TreeCondition,
  type Vertex,
} from "../conditions/picture.js";
import type { Weights } from "./orders.js";

const verticesOf = (tree: RosenbrockTree): Vertex[] =>
  laidOut<RosenbrockTree | "t">(tree, (node) => {
    if (node === "t") return { kind: "t", children: [] };
    const times = new Array<"t">(node.vertex === "g" ? node.order - 1 : 0).fill("t");
    return { kind: node.vertex, children: [...node.children, ...times] };
  });

/** A factor with one index is a row sum. */
function factorsOf(tree: RosenbrockTree, setting: Setting, weights: Weights): Factor[] {
  const factors: Factor[] = [];
  const add = (symbol: Factor["symbol"], indices: string, power = 1, mark = ""): void => {
    if (power > 0) factors.push({ symbol, mark, indices, power });
  };
  let used = 0;
  const through = (symbol: Factor["symbol"], above: string, mark?: string): string => {
    const own = INDICES[used++];
    add(symbol, above + own, 1, mark);
    return own;
  };
  const visit = (node: RosenbrockTree, index: string): void => {
    if (node.vertex === "g") return add("c", through("G", index), node.order - 1, "2");
    const own = node.vertex === "constraint" ? through("ω", index) : index;
    const symbol = ({ α: "α", β: "β", Γ: "γ" } as const)[link(setting, node)];
    const isLeaf = (x: RosenbrockTree): boolean => x.vertex === "f" && x.order === 1;
    add(symbol, own, node.children.filter(isLeaf).length);
    for (const child of node.children) if (!isLeaf(child)) visit(child, through(symbol, own));
  };
  if (tree.vertex === "g") add("c", through(weights, "", "2"), tree.order - 1, "2");
  else visit(tree, through(weights, ""));
  return factors;
}

export const rosenbrockConditions = (
  setting: Setting,
  order: number,
  weights: Weights,
): TreeCondition[] =>
  rosenbrockTrees(setting, order).map((tree) => {
    const vertices = verticesOf(tree);
    return {
      order,
      tree: bracketsOf(vertices),
      vertices,
      density: tree.density,
      symmetry: tree.symmetry,
      formula: rosenbrockFormula(tree, setting, weights),
      factors: factorsOf(tree, setting, weights),
      expected: targetOf(tree),
    };
  });

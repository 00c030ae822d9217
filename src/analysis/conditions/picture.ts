// A tree as vertices with places, as brackets, and as a sum over indices.
import type { Exact } from "../../algebra/exact.js";
import { childrenOf, type Tree } from "../../tableau/trees.js";

export interface Vertex {
  /** The index of its parent, which comes earlier; `null` for the root. */
  parent: number | null;
  /** f is also L, and the implicit part. The children of g are vertices of t. */
  kind: "f" | "explicit" | "g" | "t" | "matrix" | "constraint";
  /** Leaves stand 1 apart, from x = 0. The root has y = 0, and each generation is 1 higher. */
  x: number;
  y: number;
}

/** The vertices of any kind of tree, with their places. */
export function laidOut<Node>(
  root: Node,
  describe: (node: Node) => { kind: Vertex["kind"]; children: readonly Node[] },
): Vertex[] {
  const vertices: Vertex[] = [];
  let leaves = 0;
  const place = (node: Node, parent: number | null, y: number): number => {
    const { kind, children } = describe(node);
    const own = vertices.push({ parent, kind, x: 0, y }) - 1;
    const xs = children.map((child) => place(child, own, y + 1));
    return (vertices[own].x = xs.length > 0 ? (xs[0] + xs.at(-1)!) / 2 : leaves++);
  };
  place(root, null, 0);
  return vertices;
}

export const verticesOf = (tree: Tree): Vertex[] =>
  laidOut<Tree | "t">(tree, (node) => {
    if (node === "t") return { kind: "t", children: [] };
    if (node.derivative !== undefined)
      return { kind: "g", children: new Array<"t">(node.derivative).fill("t") };
    return { kind: node.part === "E" ? "explicit" : "f", children: childrenOf(node) };
  });

export const VERTEX_SIGNS = { f: "●", explicit: "○", g: "○", t: "×", matrix: "○", constraint: "○" };

export const childIndices = (vertices: readonly Vertex[], parent: number): number[] =>
  vertices.flatMap((vertex, i) => (vertex.parent === parent ? i : []));

/** Each vertex with its children in brackets, as in ●[●,●[●]]. */
export function bracketsOf(vertices: readonly Vertex[], root = 0): string {
  const children = childIndices(vertices, root).map((i) => bracketsOf(vertices, i));
  return VERTEX_SIGNS[vertices[root].kind] + (children.length > 0 ? `[${children}]` : "");
}

/** A factor of an elementary weight, such as a_ij. `mark` names its tableau: I, E, 12 or 2. */
export interface Factor {
  symbol: "a" | "b" | "bHat" | "c" | "α" | "β" | "γ" | "ω" | "G";
  mark: string;
  indices: string;
  power: number;
}

export const INDICES = "ijklmnpqruvwxyzdefh";

/** The factors of Φ(tree), which is their product summed over all indices. */
export function factorsOf(tree: Tree, weights: "b" | "bHat"): Factor[] {
  const factors: Factor[] = [];
  let used = 0;
  const visit = (node: Tree, above: string): void => {
    const { derivative, part = "" } = node;
    const own = INDICES[used++];
    const mark = derivative === undefined ? part : above ? "12" : "2";
    factors.push({ symbol: above ? "a" : weights, mark, indices: above + own, power: 1 });
    if (derivative) factors.push({ symbol: "c", mark: "2", indices: own, power: derivative });
    childrenOf(node).forEach((child, k, children) => {
      if (child.trunk || child.derivative !== undefined) visit(child, own);
      else if (child === children[k - 1]) factors.at(-1)!.power++;
      else factors.push({ symbol: "c", mark: child.part ?? "", indices: own, power: 1 });
    });
  };
  visit(tree, "");
  return factors;
}

/** Φ(tree) = 1/γ(tree), as it reads for any method. */
export interface TreeCondition {
  order: number;
  tree: string;
  vertices: Vertex[];
  /** γ and σ */
  density: number;
  symmetry: number;
  /** Φ in matrices, as in b·(c ∘ A c), and as factors to sum over all indices. */
  formula: string;
  factors: Factor[];
  expected: Exact;
}

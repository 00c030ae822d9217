// The order conditions of Runge-Kutta methods and IMEX pairs: the elementary weights of trees.
import type { Field } from "../../algebra/matrices/field.js";
import { apply, transpose, type Vector } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import type { Tableau } from "../arrays.js";
import { type Moments, ownMoments } from "../moments.js";
import { exactDensity, raised, type Tree } from "../trees.js";

/** Φ(tree) − 1/γ(tree), for the trees of one problem. */
export function treeResiduals<T>(
  F: Field<T>,
  tableau: Tableau<T>,
  weights: "b" | "bHat" = "b",
  moments: Moments<T> = ownMoments(F, tableau),
): (tree: Tree) => T {
  const [base, explicit] = [tableau.base, tableau.explicit ?? tableau.base].map((block) => ({
    A: block.A,
    columns: transpose(block.A),
    b: block[weights]!,
    rows: new Map<Tree, Vector<T>>(),
  }));
  const blockOf = ({ part }: Tree): typeof base => (part === "E" ? explicit : base);
  const stages = new Map<Tree, Vector<T>>();
  const targets = new Map<bigint, T>();
  const kept = <K, V>(cache: Map<K, V>, key: K, compute: () => V): V =>
    cache.get(key) ?? cache.set(key, compute()).get(key)!;

  // x times the stage weights of the root's children, entry by entry.
  const timesChildren = (x: Vector<T> | undefined, { trunk, branch }: Tree): Vector<T> => {
    if (!trunk) return x ?? base.b.map(() => F.one);
    const y = stage(branch!);
    return timesChildren(x ? x.map((entry, i) => F.mul(entry, y[i])) : y, trunk);
  };
  const stage = (tree: Tree): Vector<T> =>
    kept(stages, tree, () =>
      tree.derivative === undefined
        ? apply(F, blockOf(tree).A, timesChildren(undefined, tree))
        : moments.stages(tree.derivative),
    );
  const weight = (tree: Tree): T => {
    const { trunk, branch, derivative } = tree;
    if (derivative !== undefined) return moments.step(derivative);
    const { b } = blockOf(tree);
    if (!trunk || branch!.derivative !== undefined) return F.dot(b, timesChildren(undefined, tree));
    // Few trunks serve many branches, so A is multiplied to the left.
    const { rows, columns } = blockOf(branch!);
    const row = kept(rows, trunk, () => apply(F, columns, timesChildren(b, trunk)));
    return F.dot(row, timesChildren(undefined, branch!));
  };
  return (tree) => {
    const density = exactDensity(tree);
    return F.sub(
      weight(tree),
      kept(targets, density, () => F.from(rational(1, density))),
    );
  };
}

/** The names of a formula's weights and forcing coefficients. */
export interface Symbols {
  b: string;
  A12: string;
  b2: string;
  c2: string;
}

const marked = (symbol: string, { part }: Tree): string => (part ? `${symbol}_${part}` : symbol);

/** Φ(tree), as in b·(c ∘ A c^2). Powers and ∘ act entry by entry. */
export function weightFormula(tree: Tree, { b, A12, b2, c2 }: Symbols, rowSums = "c"): string {
  const children = ({ trunk, branch, repeats }: Tree): string[] => {
    if (!trunk) return [];
    let rest = trunk;
    for (let k = 1; k < repeats; k++) rest = rest.trunk!;
    const text = stage(branch!);
    return [
      ...children(rest),
      raised(repeats > 1 && text.includes(" ") ? `(${text})` : text, repeats),
    ];
  };
  const product = (root: Tree): string => {
    const factors = children(root);
    return factors.length > 1 ? `(${factors.join(" ∘ ")})` : (factors[0] ?? "e");
  };
  const stage = (root: Tree): string => {
    if (root.derivative !== undefined) return `${A12} ${raised(c2, root.derivative)}`;
    return root.trunk ? `${marked("A", root)} ${product(root)}` : marked(rowSums, root);
  };
  return tree.derivative === undefined
    ? `${marked(b, tree)}·${product(tree)}`
    : `${b2}·${raised(c2, tree.derivative)}`;
}

export function symbolsOf({ companion }: Tableau): Symbols {
  const forcing = companion ? { A12: "A12", b2: "b2", c2: "c2" } : { A12: "A", b2: "b", c2: "c" };
  return { b: "b", ...forcing };
}

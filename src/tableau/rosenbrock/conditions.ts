// The order conditions of Rosenbrock and W methods. Here β = α + Γ, with its diagonal.
import type { Field } from "../../algebra/matrices/field.js";
import { apply, type Matrix, type Vector } from "../../algebra/matrices/matrix.js";
import { type Rational, rational, ZERO } from "../../algebra/rationals/rational.js";
import type { Moments } from "../moments.js";
import { raised } from "../trees.js";
import type { RosenbrockArrays } from "./arrays.js";
import { linearBlock, originalForm, triangularInverse } from "./forms.js";
import type { RosenbrockTree, Setting } from "./trees.js";

/** The matrix that links a vertex to each of its children. */
export function link(setting: Setting, { vertex, children }: RosenbrockTree): "α" | "Γ" | "β" {
  if (vertex === "matrix") return "Γ";
  return setting !== "w" && children.length === 1 ? "β" : "α";
}

export const targetOf = ({ density }: RosenbrockTree): Rational =>
  density === Infinity ? ZERO : rational(1, density);

/** The vector that the weights multiply in Φ(tree). A vertex of g needs the companion's `moments`. */
export function stageVectors<T>(
  F: Field<T>,
  arrays: RosenbrockArrays<T>,
  setting: Setting = "ode",
  moments?: Moments<T>,
): (tree: RosenbrockTree) => Vector<T> {
  const form = originalForm(F, arrays);
  const matrices = { α: form.alpha, Γ: form.Gamma, β: linearBlock(F, form).A };
  const ones = form.b.map(() => F.one);
  const known = { α: new Map(), Γ: new Map(), β: new Map() };
  let inverse: Matrix<T> | undefined;

  const solved = (x: Vector<T>): Vector<T> =>
    apply(F, (inverse ??= triangularInverse(F, matrices.β)), x);
  const linked = (name: keyof typeof matrices, tree: RosenbrockTree): Vector<T> => {
    if (!known[name].has(tree)) known[name].set(tree, apply(F, matrices[name], stages(tree)));
    return known[name].get(tree);
  };
  const stages = (tree: RosenbrockTree): Vector<T> => {
    // The stage forcing is G = β⁻¹ A12.
    if (tree.vertex === "g") return solved(moments!.stages(tree.order - 1));
    const [first = ones, ...rest] = tree.children.map((x) => linked(link(setting, tree), x));
    const product = rest.reduce((x, y) => x.map((entry, i) => F.mul(entry, y[i])), first);
    return tree.vertex === "constraint" ? solved(product) : product;
  };
  return stages;
}

/** Φ(tree) less its target, over any field. */
export function rosenbrockResiduals<T>(
  F: Field<T>,
  arrays: RosenbrockArrays<T>,
  setting: Setting = "ode",
  weights: "b" | "bHat" = "b",
  moments?: Moments<T>,
): (tree: RosenbrockTree) => T {
  const [form, stages] = [originalForm(F, arrays), stageVectors(F, arrays, setting, moments)];
  const weight = (tree: RosenbrockTree): T =>
    tree.vertex === "g" ? moments!.step(tree.order - 1) : F.dot(form[weights]!, stages(tree));
  return (tree) => F.sub(weight(tree), F.from(targetOf(tree)));
}

/** Φ(tree), as in b·((α e) ∘ α β e). Powers and ∘ act entry by entry. */
export function rosenbrockFormula(tree: RosenbrockTree, setting: Setting, weights = "b"): string {
  const stages = (root: RosenbrockTree): string => {
    const { children, vertex } = root;
    if (vertex === "g") return `G ${raised("c2", root.order - 1)}`;
    const factors = [...new Set(children)].map((child) => {
      const text = `${link(setting, root)} ${stages(child)}`;
      const repeats = children.filter((x) => x === child).length;
      return repeats > 1 ? raised(`(${text})`, repeats) : text;
    });
    const product = factors.length > 1 ? `(${factors.join(" ∘ ")})` : (factors[0] ?? "e");
    return vertex === "constraint" ? `β⁻¹ ${product}` : product;
  };
  if (tree.vertex === "g") return `${weights}2·${raised("c2", tree.order - 1)}`;
  return `${weights}·${stages(tree)}`;
}

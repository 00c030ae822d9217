import type { Field } from "../../algebra/matrices/field.js";
import { range, type Vector } from "../../algebra/matrices/matrix.js";
import { ONE } from "../../algebra/rationals/rational.js";
import { at, InputError } from "../../errors.js";
import { openEvaluator, type Value } from "../../expression/evaluate.js";
import { limits } from "../../limits.js";
import { readEntry } from "../../tableau/build.js";
import {
  checkRungeKutta,
  companionOf,
  entriesOf,
  type Method,
  type WeightedBlock,
} from "../../tableau/method.js";
import { derivedMethod } from "./derived-method.js";

/** [θ A₁, 0; θ 1 b₁ᵀ, (1 − θ) A₂], with the weights θ b₁ and (1 − θ) b₂. */
function joined<T>(
  F: Field<T>,
  share: T,
  x: WeightedBlock<T>,
  y: WeightedBlock<T>,
): WeightedBlock<T> {
  const rest = F.sub(F.one, share);
  const row = (left: Vector<T>, right: Vector<T>): T[] => [
    ...left.map((entry) => F.mul(share, entry)),
    ...right.map((entry) => F.mul(rest, entry)),
  ];
  const zeros = y.b.map(() => F.zero);
  return {
    A: [...x.A.map((left) => row(left, zeros)), ...y.A.map((right) => row(x.b, right))],
    b: row(x.b, y.b),
    c: row(x.c, y.c).map((node, j) => (j < x.c.length ? node : F.add(share, node))),
    ...(x.bHat && y.bHat && { bHat: row(x.bHat, y.bHat) }),
  };
}

/** The block with one column for each group of equal nodes. */
function merged<T>(
  F: Field<T>,
  { A, b, c, bHat }: WeightedBlock<T>,
  groups: number[][],
): WeightedBlock<T> {
  const sums = (row: Vector<T>): T[] =>
    groups.map((group) => group.map((j) => row[j]).reduce(F.add));
  return {
    A: A.map(sums),
    b: sums(b),
    c: groups.map(([j]) => c[j]),
    ...(bHat && { bHat: sums(bHat) }),
  };
}

export interface ComposeOptions {
  /** θ, the share of the step that the first method takes. The default is 1/2. */
  share?: Value;
}

/** One step of θh with the first method and then one of (1 − θ)h with the second, as one method. */
export function compose(first: Method, second: Method, options: ComposeOptions = {}): Method {
  checkRungeKutta(first, "composition", options);
  checkRungeKutta(second, "composition");
  if (!first.explicit !== !second.explicit) {
    throw new InputError("an IMEX pair can be composed only with another pair");
  }
  const stages = first.base.b.length + second.base.b.length;
  if (stages > limits.stages) {
    throw new InputError(
      `the composition has ${stages} stages, past the limit of ${limits.stages}`,
    );
  }
  const evaluator = openEvaluator(first.constants, [first, second].flatMap(entriesOf));
  const share = at("the share", () => readEntry(options.share ?? "1/2", evaluator));
  const nodes = [
    ...companionOf(first).c.map((node) => share.mul(node)),
    ...companionOf(second).c.map((node) => share.add(ONE.sub(share).mul(node))),
  ];
  const groups = nodes
    .map((node) => range(nodes.length).filter((j) => nodes[j].equals(node)))
    .filter(([j], i) => j === i);
  const hasCompanion = Boolean(first.companion ?? second.companion);
  if (hasCompanion && groups.length > limits.nodes) {
    throw new InputError(
      `the composition has ${groups.length} nodes, past the limit of ${limits.nodes}`,
    );
  }
  const lost = [
    !first.base.bHat !== !second.base.bHat &&
      "only one method has embedded weights, so they are left out",
    (first.base.dense ?? second.base.dense) && "the interpolant is left out of the composition",
  ];
  return derivedMethod(
    `${first.name} then ${second.name}`,
    [first, second],
    (F, [x, y]) => {
      const theta = F.from(share);
      const forcing = hasCompanion && joined(F, theta, companionOf(x), companionOf(y));
      return {
        base: joined(F, theta, x.base, y.base),
        ...(forcing && { companion: merged(F, forcing, groups) }),
        ...(x.explicit && { explicit: joined(F, theta, x.explicit, y.explicit!) }),
      };
    },
    lost.filter((warning) => typeof warning === "string"),
  );
}

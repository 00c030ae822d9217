// What `analyze` reports beyond the paper: IMEX pairs, structure and waves. All of it is quick.
import { partOf, type RungeKuttaMethod } from "../tableau/method.js";
import { rowSumWarnings } from "../tableau/row-sums.js";
import { type ImexOrders, imexOrders } from "./imex/coupled-order.js";
import { type WaveOrders, wavesOf } from "./linear-behaviour/waves.js";
import type { Accuracy } from "./property.js";
import { plainBase, type Structure, structureOf } from "./structure/structure.js";
import type { WrongEntry } from "./typos/typo.js";
import { namedOrder, undecidedWarnings } from "./warnings.js";

export interface Structural {
  /** `null` unless the method is an IMEX pair. */
  imex: (ImexOrders & { wrongEntries: WrongEntry[] }) | null;
  /** Of the base. `null` where the verdict depends on a free parameter, and false if undecided. */
  algebraicallyStable: boolean | null;
  symplectic: boolean | null;
  symmetric: boolean | null;
  structure: Structure;
  waves: WaveOrders;
}

export function structuralProperties(method: RungeKuttaMethod): {
  fields: Omit<Structural, "imex"> & { imex: ImexOrders | null };
  findings: Accuracy[];
  warnings: string[];
} {
  const structure = structureOf(method);
  const { algebraicallyStable, symplectic, symmetric } = structure;
  const waves = wavesOf(plainBase(method), structure);
  const imex = method.explicit ? imexOrders(method) : null;
  const sums = imex ? rowSumWarnings(partOf(method, "explicit")) : [];
  const doubts = undecidedWarnings({
    ...namedOrder("coupled order", imex?.findings.order),
    "algebraic stability": algebraicallyStable,
    symplecticity: symplectic,
    symmetry: symmetric,
  });
  return {
    fields: {
      imex,
      algebraicallyStable: algebraicallyStable.holds,
      symplectic: symplectic.holds,
      symmetric: symmetric.holds,
      structure,
      waves,
    },
    findings: [structure, waves, imex?.findings ?? {}].flatMap((x) =>
      Object.values<Accuracy>(x as Record<string, Accuracy>),
    ),
    warnings: [...sums.map((text) => `in the explicit part, ${text}`), ...doubts],
  };
}

// The verdicts in which a near miss is looked for, and the words for what a tolerance gains.
import { attempt } from "../../errors.js";
import { once } from "../../once.js";
import {
  baseOf,
  isRungeKutta,
  kindOf,
  type Method,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { interpolantOrders } from "../adaptive/interpolant-order.js";
import { williamsonForm } from "../forms/williamson.js";
import { hasEmbeddedPair, pairFindings } from "../imex/coupled-order.js";
import { linearFinding, stiffFinding } from "../order/linear-order.js";
import { simplifyingAssumptions } from "../order/simplifying-assumptions.js";
import { autonomousOrder, nonlinearOrder } from "../order/tree-order.js";
import { decided, lower, type Property } from "../property.js";
import { stabilityOf } from "../stability/stability.js";
import { stiffAccuracy } from "../stability/stiff-accuracy.js";
import { structureOf } from "../structure/structure.js";
import { onRowSums } from "../typos/row-sums.js";
import { findNearMiss, type NearMiss, toleranceText, type Verdicts } from "./search.js";

/** An order's number follows its name. */
const verdictNames = {
  imexOrder: "coupled order",
  order: "order",
  linearOrder: "linear order",
  stiffOrder: "stiff order",
  stageOrder: "stage order",
  imexEmbeddedOrder: "coupled embedded order",
  embeddedOrder: "embedded order",
  wOrder: "a W method of order",
  indexOneOrder: "on problems of index 1 the order",
  denseOrder: "an interpolant of order",
  denseStiffOrder: "an interpolant of stiff order",
  continuous: "b(1) = b",
  aStable: "A-stability",
  lStable: "L-stability",
  stifflyAccurate: "stiff accuracy",
  algebraicallyStable: "algebraic stability",
  symplectic: "symplecticity",
  symmetric: "symmetry",
  williamson: "a 2N low-storage form",
};

export type VerdictKey = keyof typeof verdictNames;

/** "order 3", or "L-stability". */
export const gainName = (key: VerdictKey, value: number | boolean): string =>
  value === true ? verdictNames[key] : `${verdictNames[key]} ${value}`;

/** What a near miss gains, without what another gain implies. */
export function gainsOf({ better }: NearMiss<VerdictKey>): [VerdictKey, number | boolean][] {
  const isImplied: Partial<Record<VerdictKey, boolean>> = {
    order: better.order === better.imexOrder,
    linearOrder: better.linearOrder === better.order,
    stiffOrder: better.stiffOrder === 1 && "linearOrder" in better,
    denseStiffOrder: better.denseStiffOrder === 1 && "denseOrder" in better,
    stageOrder: better.stageOrder === 1,
    embeddedOrder: better.embeddedOrder === better.imexEmbeddedOrder,
    indexOneOrder: "order" in better,
    wOrder: "order" in better,
    aStable: better.lStable === true,
  };
  const gains = Object.entries(better) as [VerdictKey, number | boolean][];
  return gains.filter(([key]) => !isImplied[key]);
}

function hasWilliamsonForm(method: RungeKuttaMethod): Property {
  const form = attempt(() => williamsonForm(method)).value;
  return decided(form !== undefined, form);
}

export function verdictsOf(
  method: RungeKuttaMethod,
): Verdicts<Exclude<VerdictKey, "wOrder" | "indexOneOrder">> {
  const alone = baseOf(method);
  const base = once(() => new ZeroTest(onRowSums(alone)));
  const simplifying = once(() => simplifyingAssumptions(base()));
  const stability = once(() => stabilityOf(base()));
  const structure = once(() => structureOf(method));
  const interpolant = once(() => method.base.dense && interpolantOrders(method));
  // No tolerance makes an explicit method A-stable, symplectic or symmetric.
  const isExplicit = kindOf(method) === "explicit";
  const ifImplicit = (find: () => Property) => () => (isExplicit ? undefined : find());
  return {
    imexOrder: () => method.explicit && pairFindings(alone, "b").order,
    order: () => nonlinearOrder(base(), simplifying()),
    linearOrder: () => linearFinding(new ZeroTest(method)),
    stiffOrder: () => stiffFinding(new ZeroTest(method)),
    stageOrder: () => lower(simplifying().C, simplifying().B),
    imexEmbeddedOrder: () =>
      hasEmbeddedPair(method) ? pairFindings(alone, "bHat").order : undefined,
    embeddedOrder: () => method.base.bHat && autonomousOrder(base(), "bHat"),
    denseOrder: () => interpolant()?.order,
    denseStiffOrder: () => interpolant()?.stiffOrder,
    continuous: () => interpolant()?.continuous,
    aStable: ifImplicit(() => stability().aStable),
    lStable: ifImplicit(() => stability().lStable),
    stifflyAccurate: () => stiffAccuracy(base()),
    algebraicallyStable: ifImplicit(() => structure().algebraicallyStable),
    symplectic: ifImplicit(() => structure().symplectic),
    symmetric: ifImplicit(() => structure().symmetric),
    williamson: () => (isExplicit ? hasWilliamsonForm(method) : undefined),
  };
}

/** The tolerance that would improve some of the verdicts, for work that needs only those. */
export function nearMissWarnings(method: Method, keys: VerdictKey[]): string[] {
  if (!isRungeKutta(method) || method.parameters.length > 0) return [];
  const chosen = (each: RungeKuttaMethod): Verdicts<VerdictKey> => {
    const all = Object.entries(verdictsOf(each)).filter(([key]) =>
      keys.includes(key as VerdictKey),
    );
    return Object.fromEntries(all) as Verdicts<VerdictKey>;
  };
  const found = findNearMiss(method, chosen);
  if (!found) return [];
  const gains = gainsOf(found).map(([key, value]) => gainName(key, value));
  return [`a near miss: --tolerance ${toleranceText(found)} would give ${gains.join(" and ")}`];
}

// A near miss and a typo, as an analysis reports them.
import type { RungeKuttaMethod } from "../../tableau/method.js";
import type { InterpolantOrders } from "../adaptive/interpolant-order.js";
import type { Orders } from "../order/orders.js";
import type { OrderFinding, Property } from "../property.js";
import type { Stability } from "../stability/stability.js";
import type { Structural } from "../structural.js";
import type { Typo } from "../typos/typo.js";
import { review } from "./review.js";
import { missText, type NearMiss, toleranceText } from "./search.js";
import { gainName, gainsOf, type VerdictKey, verdictsOf } from "./verdicts.js";

/** The verdicts on the entries as typed. */
interface Results extends Pick<Structural, "structure"> {
  orders: Orders;
  stability: Stability;
  stiffAccuracy: Property;
  interpolant?: InterpolantOrders;
  pair?: { order: OrderFinding; embeddedOrder?: OrderFinding };
}

interface Notes<Found> {
  nearMiss?: NearMiss<VerdictKey>;
  typo?: Typo;
  /** The orders, with the near miss noted in each failure that it explains. */
  orders: Found;
  warnings: string[];
}

export function entryNotes(method: RungeKuttaMethod, results: Results): Notes<Orders> {
  const { orders, stability, structure, interpolant, pair } = results;
  const findings = {
    ...orders,
    imexOrder: pair?.order,
    imexEmbeddedOrder: pair?.embeddedOrder,
    denseOrder: interpolant?.order,
    denseStiffOrder: interpolant?.stiffOrder,
  };
  const found = review(method, verdictsOf, {
    ...findings,
    ...structure,
    aStable: stability.aStable,
    lStable: stability.lStable,
    stifflyAccurate: results.stiffAccuracy,
    continuous: interpolant?.continuous,
  });
  return notesOn(found, orders, findings);
}

/** `findings` has the `orders` and any others in which a near miss may show. */
export function notesOn<Found extends Pick<Orders, "order" | "forcedOrder">>(
  { typo, nearMiss }: Pick<Notes<Found>, "typo" | "nearMiss">,
  orders: Found,
  findings: Partial<Record<VerdictKey, OrderFinding>> = orders,
): Notes<Found> {
  // A tolerance would hide a typo, so no warning advises one where an entry explains the miss.
  if (typo || !nearMiss) return { typo, nearMiss, orders, warnings: typo ? [typo.text] : [] };
  const noted = (key: string, finding: OrderFinding): OrderFinding => {
    const [{ failure }, better] = [finding, nearMiss.better[key as VerdictKey]];
    if (!failure || better === undefined) return finding;
    const text = missText(failure.residual, nearMiss, gainName(key as VerdictKey, better));
    return { ...finding, failure: { ...failure, nearMiss: text } };
  };
  const [[key, value]] = gainsOf(nearMiss);
  const first = findings[key];
  const failure = first && noted(key, first).failure;
  const warning = failure
    ? `${failure.formula} = ${failure.expected} ${failure.nearMiss}`
    : `a near miss: --tolerance ${toleranceText(nearMiss)} would give ${gainName(key, value)}`;
  const marked = Object.fromEntries(
    Object.entries(orders).map(([name, x]) => [name, noted(name, x)]),
  );
  // The summary shows the order with g only where it is a finding of its own.
  if (orders.forcedOrder === orders.order) marked.forcedOrder = marked.order;
  return { nearMiss, orders: { ...orders, ...marked }, warnings: [warning] };
}

// The rows and the section on embedded weights and interpolants.
import type { Analysis } from "../../analysis/analyze.js";
import { joined, type Line, line, type Row, rows, type Section } from "./document.js";
import { number, orderOf, type Phrases, verdict } from "./phrases.js";

/** One row for the embedded method, and one for the interpolant. */
export function adaptiveRows(
  { pairQuality, interpolant, embeddedOrder }: Analysis,
  say: Phrases,
): Row[] {
  const found: Row[] = [];
  if (pairQuality) {
    const { stiffOrder, atInfinity, ratios } = pairQuality;
    const shown = (["B", "C", "E"] as const).map((name) =>
      ratios ? line`$${name}^(${embeddedOrder! + 2})$ = ${number(ratios[name], 3)}` : [],
    );
    const norms = ratios ? line`; ${joined(shown)}` : [];
    found.push([
      "Embedded method",
      line`stiff order ${orderOf(stiffOrder)}; ${say.limit(atInfinity)}${norms}`,
    ]);
  }
  if (interpolant) {
    const { order, stiffOrder } = interpolant;
    // An interpolant of order 0 is wrong, so the row says why.
    const reason = order.order === 0 && order.failure ? line`: ${say.failure(order.failure)}` : [];
    found.push([
      "Interpolant",
      line`order ${orderOf(order)}, stiff order ${orderOf(stiffOrder)}${reason}`,
    ]);
  }
  return found;
}

export function adaptive(
  { pairQuality, interpolant, orders, method }: Analysis,
  say: Phrases,
): Section {
  const section: Section = { title: ["Embedded weights and interpolant"], blocks: [] };
  const whose = (part: "bHat" | "dense"): Line =>
    method.companion && !method.companion[part] ? [" (of the base alone)"] : [];
  if (pairQuality) {
    const { stiffOrder, atInfinity, ratios } = pairQuality;
    const n = orders.embeddedOrder!.order! + 2;
    section.blocks.push(
      rows(
        ["Embedded order", say.finding(orders.embeddedOrder!)],
        ["Its stiff order", line`${say.finding(stiffOrder)}${whose("bHat")}`],
        ["At infinity", say.limit(atInfinity)],
        ratios && ["Its principal error norm", number(ratios.embeddedNorm)],
        ratios && [`Ratio $B^(${n})$`, line`${number(ratios.B)}: its norm of order ${n}`],
        ratios && [`Ratio $C^(${n})$`, line`${number(ratios.C)}: that of the error estimate`],
        ratios && [`Ratio $E^(${n})$`, line`${number(ratios.E)}: that of the main method`],
        ratios && ["Largest coefficient $D$", number(ratios.D)],
      ),
    );
    const note =
      "Each ratio is divided by the principal error norm of the embedded method. In a good pair the first two are near 1, and the third is below 1.";
    if (ratios) section.blocks.push({ paragraph: [note] });
  }
  if (interpolant) {
    section.blocks.push(
      rows(
        ["Interpolant's order", say.finding(interpolant.order)],
        ["Its stiff order", line`${say.finding(interpolant.stiffOrder)}${whose("dense")}`],
        ["$b(1) = b$", verdict(interpolant.continuous)],
      ),
      { paragraph: ["Here $d_j$ and $w_j$ are the coefficients of $θ^j$ in $b(θ)$ and in $w$."] },
    );
  }
  if (section.blocks.length === 0) section.blocks.push({ paragraph: ["The method has neither."] });
  return section;
}

// The section on embedded weights and interpolants.
import { type AnyAnalysis, ofRungeKutta } from "../../analysis/analyze.js";
import { type Line, line, rows, type Section } from "./document.js";
import { number, type Phrases, verdict } from "./phrases.js";

export function adaptive(analysis: AnyAnalysis, say: Phrases): Section {
  const { pairQuality, orders, method } = analysis;
  const interpolant = ofRungeKutta(analysis)?.interpolant;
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

// The paragraph that comes first where a small tolerance gives better properties.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { toleranceText } from "../../analysis/near-miss/search.js";
import { gainName, gainsOf } from "../../analysis/near-miss/verdicts.js";
import { isTooWide } from "../../analysis/order/doubts.js";
import { type Block, line } from "./document.js";
import { number } from "./phrases.js";

const listed = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items[0];

export function nearMissBlocks({ nearMiss, mistyped }: AnyAnalysis): Block[] {
  if (!nearMiss) return [];
  const { tolerance, residual, better } = nearMiss;
  const gains = listed(gainsOf(nearMiss).map(([key, value]) => gainName(key, value)));
  const flag = { plain: `--tolerance ${toleranceText(nearMiss)}` };
  const cause = mistyped
    ? "One entry accounts for that; see the warning."
    : "Rounded entries are the likely cause.";
  const orders = Object.values(better).filter((x) => typeof x === "number" && x < Infinity);
  const doubt = orders.some((order) => isTooWide(tolerance, Math.max(0, +order!)))
    ? " So wide a tolerance can overstate a high order."
    : "";
  const paragraph = line`Near miss: with ${flag}, the method has ${gains}. These conditions miss by at most ${number(residual, 2)}. ${cause}${doubt} The verdicts below are for the entries as typed.`;
  return [{ paragraph }];
}

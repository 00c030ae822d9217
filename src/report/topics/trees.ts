// The order conditions with pictures of their trees.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import type { OrderCondition } from "../../analysis/conditions/list.js";
import type { Vertex } from "../../analysis/conditions/picture.js";
import { attempt } from "../../errors.js";
import { baseOf } from "../../tableau/method.js";
import type { Phrases } from "../analysis/phrases.js";
import { conditionLatex, heading, legend, ordersIn, outcome } from "../properties/conditions.js";
import { shownConditions } from "../properties/section-data.js";
import { type Drawing, type Run, type SetBlock, type SetSection, typesetLine } from "./typeset.js";

/** In pixels. */
const [SPACING, RADIUS] = [11, 2.6];

const MOST_OPEN = 12;

const short = (x: number): number => Number(x.toFixed(1));

/** The root is at the bottom. */
export function treeDrawing(vertices: readonly Vertex[]): Drawing {
  const [right, top] = (["x", "y"] as const).map((key) => Math.max(...vertices.map((v) => v[key])));
  const points = vertices.map(({ x, y }) => [SPACING * (x + 0.5), SPACING * (top - y + 0.5)]);
  let [lines, filled] = ["", ""];
  vertices.forEach(({ parent, kind }, i) => {
    const [x, y] = points[i];
    const [r, d] = [RADIUS, 2 * RADIUS];
    const disc = `M${short(x - r)},${short(y)}a${r},${r} 0 1 0 ${d},0a${r},${r} 0 1 0 -${d},0`;
    lines += kind === "t" ? `M${short(x - r)},${short(y - r)}l${d},${d}m0,-${d}l-${d},${d}` : disc;
    if (kind === "f") filled += disc;
    if (parent === null) return;
    // An edge ends at the rims of its vertices, which may be open circles.
    const [dx, dy] = [points[parent][0] - x, points[parent][1] - y];
    const rim = RADIUS / Math.hypot(dx, dy);
    const along = (share: number): string => `${short(x + share * dx)},${short(y + share * dy)}`;
    lines += `M${along(rim)}L${along(1 - rim)}`;
  });
  return { width: SPACING * (right + 1), height: SPACING * (top + 1), lines, filled };
}

function conditionRow(condition: OrderCondition, say: Phrases, room: number): Run[] {
  const { expression, note } = outcome(condition, say.printer);
  const [tex, value] = [conditionLatex(condition), typesetLine([{ expression }], room / 2)];
  return [
    [{ text: condition.tree, drawing: treeDrawing(condition.vertices) }],
    [{ text: tex, tex }],
    note === "equation"
      ? [...value, ` = ${condition.expected}`]
      : ["residual ", ...value, note && `, ${note}`],
  ];
}

/** A fold for each order. The first order that is not met is open, if it is short. */
function treeBlocks(analysis: AnyAnalysis, say: Phrases, room: number): SetBlock[] {
  const shown = shownConditions(analysis);
  const failing = shown.find(({ holds }) => !holds)?.order;
  const folds = ordersIn(shown).map((group): SetBlock => ({
    kind: "list",
    summary: heading(group),
    isOpen: group[0].order === failing && group.length <= MOST_OPEN,
    rows: (group as OrderCondition[]).map((condition) => conditionRow(condition, say, room)),
  }));
  const note = `${legend(shown)} The command gark conditions lists higher orders.`;
  return [{ kind: "paragraph", run: [note] }, ...folds];
}

/** The trees of the base or of the IMEX pair, and then those of a companion. */
export function treeSections(analysis: AnyAnalysis, say: Phrases, room: number): SetSection[] {
  const section = (title: string, method: AnyAnalysis["method"]): SetSection => {
    const { value, refusal } = attempt(() =>
      treeBlocks({ ...analysis, method } as AnyAnalysis, say, room),
    );
    return {
      title: typesetLine([title]),
      blocks: value ?? [{ kind: "paragraph", run: [refusal!] }],
    };
  };
  const { method } = analysis;
  if (method.explicit) return [section("Order conditions of the IMEX pair", method)];
  return [
    section("The base, on $y′ = f(y)$", baseOf(method)),
    ...(method.companion ? [section("With the companion, on $y′ = f(y) + g(t)$", method)] : []),
  ];
}

// The exact results, in the order of their cost.
import { isConstant } from "../../../algebra/exact.js";
import { type AnyAnalysis, analyze } from "../../../analysis/analyze.js";
import { toleranceText } from "../../../analysis/near-miss/search.js";
import { stiffOrder } from "../../../analysis/order/linear-order.js";
import { nodeSetOf, splitList } from "../../../design/nodes.js";
import { attempt } from "../../../errors.js";
import { roomLines } from "../../../report/derivation/findings.js";
import { propertyColumn, sideBySide } from "../../../report/topics/side-by-side.js";
import { guarantee, nearMissRuns } from "../../../report/topics/verdicts.js";
import { baseOf } from "../../../tableau/method.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import type { Advice, Column, Send, Tasks } from "../../protocol.js";
import { BLANK_DESIGN, type Design, sharesBase } from "../../state.js";
import { derivationClaims, integrationClaim, remark, warningClaims } from "../claims.js";
import { remembered } from "../memory.js";
import { pack } from "../packing.js";
import { companionFor, pinnedFor, requestOf, sourceOf } from "../resolve.js";
import { shortageOf } from "../shortage.js";
import { tableauView } from "../typeset.js";

/** The page shows no series. */
const BRIEFLY = { maxK: 0, terms: 1 };

const columnOf = (analysis: AnyAnalysis, role: Column["role"]): Column => ({
  ...propertyColumn(analysis),
  role,
});

function nearMissOf(analysis: AnyAnalysis): Advice | undefined {
  if (!analysis.nearMiss) return undefined;
  const tolerance = toleranceText(analysis.nearMiss);
  const parts = nearMissRuns(analysis).flat();
  return {
    text: parts.map((part) => (typeof part === "string" ? part : part.text)).join(""),
    remedies: [{ label: `Use the tolerance ${tolerance}`, fields: { tolerance } }],
  };
}

const baseResults = remembered((source: Design) => {
  const analysis = analyze(baseOf(sourceOf(source)), BRIEFLY);
  return { column: columnOf(analysis, "base"), nearMiss: nearMissOf(analysis) };
});

const pinColumn = remembered((pin: Design) => columnOf(analyze(pinnedFor(pin), BRIEFLY), "pinned"));

/** The nodes and the requirements count only where they may name a value. */
const ofBase = ({
  base,
  pasted,
  tableau,
  map,
  tolerance,
  set,
  nodes,
  require,
}: Design): ReturnType<typeof baseResults> =>
  baseResults({
    ...BLANK_DESIGN,
    base,
    pasted,
    tableau,
    map,
    tolerance,
    ...(set && { set, nodes, require }),
  });

type Request = Tasks["design"]["request"];

/** Those of `gark derive`. The derivation's come first, as a reader can have many. */
const warningsOf = (design: Design): string[] => [
  ...new Set([...companionFor(design).warnings, ...sourceOf(design).warnings]),
];

async function sendTableau({ design, numbers }: Request, send: Send<"design">): Promise<void> {
  // The nodes are shown even where they admit no companion, so that they can be moved.
  const request = requestOf(design);
  const { base, order, baseOrder } = request;
  const typed = design.nodes.trim() && !nodeSetOf(design.nodes) ? splitList(design.nodes) : [];
  const nodes = request.nodes.map((node, j) => ({
    text: typed[j]?.trim() ?? `${node}`,
    value: isConstant(node) ? node.toNumber() : null,
  }));
  const stages = base.base.c.filter(isConstant).map((c) => c.toNumber());
  await send({ kind: "nodes", order, stages, nodes });

  let method;
  try {
    method = companionFor(design);
  } catch (error) {
    await send({ kind: "shortage", advice: shortageOf(design, request, nodes) });
    throw error;
  }
  const reached = order < baseOrder ? Math.max(order, stiffOrder(new ZeroTest(method))) : order;
  const shortage = shortageOf(design, request, nodes, reached);
  const claims = [
    ...derivationClaims(method),
    ...(reached > order
      ? [remark(`On these nodes the order is ${reached}, which is more than the conditions ask.`)]
      : []),
    ...(shortage || reached >= baseOrder ? [] : roomLines(method).map((text) => remark(text))),
    ...warningClaims(warningsOf(design)),
  ];
  const tableau = tableauView(method, numbers, reached);
  await send({ kind: "shortage", advice: shortage });
  await send({ kind: "tableau", tableau, claims });
}

async function sendPin({ pin, numbers }: Request, send: Send<"design">): Promise<void> {
  const pinned = pin && attempt(() => tableauView(pinnedFor(pin), numbers));
  await send({ kind: "pin", tableau: pinned?.value, error: pinned?.refusal });
}

export async function designTask(request: Request, send: Send<"design">): Promise<void> {
  const { design, pin } = request;
  // The pinned design, and a near miss, are shown even where there is no companion.
  await sendTableau(request, send).finally(async () => {
    await sendPin(request, send);
    await send({ kind: "nearMiss", advice: attempt(() => ofBase(design)).value?.nearMiss });
  });
  const method = companionFor(design);
  const { value: pinned, refusal: pinRefusal } = attempt(() => pin && pinnedFor(pin));
  await send({ kind: "derived", derived: pack({ own: method, pinned, pinRefusal }) });
  await send({ kind: "checks", claims: [integrationClaim(method)] });

  const analysis = analyze(method, BRIEFLY);
  const shown = warningsOf(design);
  const further = warningClaims(
    analysis.warnings.filter(
      (text) => !shown.some((known) => text.startsWith(known) || known.includes(text)),
    ),
  );
  await send({
    kind: "analysis",
    claims: [guarantee(analysis), ...further],
  });
  const columns = [ofBase(design).column, columnOf(analysis, "companion")];
  if (pin && pinned) {
    columns.push(pinColumn(pin));
    if (!sharesBase(design, pin)) columns.push(ofBase(pin).column);
  }
  await send({ kind: "comparison", ...sideBySide(columns) });
}

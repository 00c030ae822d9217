// Whether the nodes are too few for what the base and the conditions allow.
import { isConstant } from "../../algebra/exact.js";
import { nodeSetOf } from "../../design/nodes.js";
import { momentCount, type Request } from "../../design/request.js";
import { limits } from "../../limits.js";
import type { Advice } from "../protocol.js";
import { type LineNode, vacancy } from "../snap.js";
import type { Design } from "../state.js";

const counted = (count: number): string => (count === 1 ? "1 node" : `${count} nodes`);

/** The user's nodes and further ones, up to `count`. */
function filled(given: readonly LineNode[], count: number): string {
  const nodes = [...given];
  while (nodes.length < count) {
    const node = vacancy(nodes.flatMap(({ value }) => value ?? []));
    const next = nodes.findIndex(({ value }) => value !== null && value > node.value);
    nodes.splice(next < 0 ? nodes.length : next, 0, node);
  }
  return nodes.map(({ text }) => text).join(", ");
}

/** `reached` is the stiff order of the companion, or undefined where there is none. */
export function shortageOf(
  design: Design,
  { base, baseOrder, order, nodes, constantError }: Request,
  shown: readonly LineNode[],
  reached?: number,
): Advice | undefined {
  const aim = design.order.trim() ? order : baseOrder;
  const needed = momentCount({ order: aim, constantError });
  if (aim > baseOrder || nodes.length >= needed || needed > limits.nodes) return undefined;
  if (reached !== undefined && (order === aim || (reached >= aim && !constantError)))
    return undefined;

  const given = `On ${counted(nodes.length)}`;
  const loss =
    reached === undefined
      ? `${given} no companion was found.`
      : reached < aim
        ? `These nodes cost order. ${given} the companion has order ${reached}, and ${base.name} allows ${aim}.`
        : `${given} the companion has order ${reached}, but its leading error is not made constant.`;
  const named = nodeSetOf(design.nodes);
  const missing = needed - nodes.length;
  const remedies = [{ label: "Use automatic nodes", fields: { nodes: "" } }];
  if (named && named.set !== "base") {
    remedies.unshift({ label: `Use ${needed} ${named.set} nodes`, fields: { nodes: named.set } });
  } else if (nodes.every((node) => !isConstant(node) || Math.abs(node.toNumber()) < 1e6)) {
    remedies.push({ label: `Add ${counted(missing)}`, fields: { nodes: filled(shown, needed) } });
  }
  const goal = `Order ${aim}${constantError ? " with a constant error" : ""}`;
  return { text: `${loss} ${goal} is reached on any ${counted(needed)}.`, remedies };
}

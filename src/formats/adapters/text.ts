// The text that the adapters' languages share.
import { commentText } from "../write/comment.js";
import type { History, Plan } from "./plan.js";

const WIDTH = 96;

/** Words on as few lines as fit. */
export const wrapped = (text: string, width: number): string[] =>
  text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, "gu")) ?? [];

/** The shortest decimals that read back as these doubles, with a comma after each. */
export const numberLines = (row: readonly number[], indent: number): string[] =>
  wrapped(
    row.map((x) => `${/^-?\d+$/.test(`${x}`) ? `${x}.0` : x},`).join(" "),
    WIDTH - indent,
  ).map((line) => " ".repeat(indent) + line);

const companionClaims = ({ stiffOrder, embeddedOrder, scale }: Plan): (string | false)[] => [
  `Order ${stiffOrder} on y' = L y + g(t), at any stiffness for which the base is stable.`,
  embeddedOrder > 0 &&
    `The error estimate has order ${embeddedOrder}, and sees g only at the nodes. ` +
      (scale > 1 ? `b - bHat is ${scale} times the pair's, which makes it` : "It is") +
      " large enough to cover the interpolation of a smooth g. Stop and restart at a jump in g.",
];

const historyClaims = ({ order }: Plan, { degree, angle }: History): (string | false)[] => [
  `Order ${order}. The history correction raises the stage order to ${degree}.`,
  angle === null
    ? "It is stable on only a part of the negative real axis."
    : `It is A(alpha) stable for alpha = ${angle} degrees, with equal steps.`,
];

/** The comment above an adapter. Users' text starts on the third line, past Python's encoding. */
export function description(plan: Plan): string[] {
  const { name, baseName, citation, history, notes } = plan;
  const lines = [
    `Method: ${name}`,
    `Base: ${baseName}`,
    citation && `Source: ${citation}`,
    ...(history ? historyClaims(plan, history) : companionClaims(plan)),
    ...notes.map((note) => `Note: ${note}.`),
  ];
  return [
    "Written by gark-workbench.",
    "",
    ...lines.flatMap((line) => (line ? wrapped(commentText(line), WIDTH) : [])),
  ];
}

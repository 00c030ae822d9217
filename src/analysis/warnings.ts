// What a reader of an analysis should be told, beside its results.
import { baseOf } from "../tableau/method.js";
import type { ZeroTest } from "../tableau/rounding/zero-test.js";
import { rowSumWarnings } from "../tableau/row-sums.js";
import type { LeadingError } from "./error/leading-error.js";
import { toleranceDoubt } from "./order/doubts.js";
import { orderNames, type Orders } from "./order/orders.js";
import { doubtOf, type OrderFinding, reach, type Undecided, undecidedText } from "./property.js";
import { singularPoint } from "./stability/poles.js";
import type { Stability } from "./stability/stability.js";

const short = (x: number): string => `${Number(x.toPrecision(4))}`;

/** Results by their names in a message. */
export type Named = Record<string, { undecided?: Undecided } | undefined>;

/** An order's name, with what is known of it where it is undecided. */
export function namedOrder(name: string, finding: OrderFinding | undefined): Named {
  const most = finding?.undecided?.atMost;
  const known =
    most === undefined ? `at least ${finding?.order}` : `from ${finding?.order} to ${most}`;
  return { [`the ${name} (${known})`]: finding };
}

export const namedOrders = (orders: Partial<Orders>): Named =>
  Object.assign(
    {},
    ...Object.entries(orderNames).map(([key, name]) => {
      const finding = orders[key as keyof Orders];
      return key === "forcedOrder" && finding === orders.order ? {} : namedOrder(name, finding);
    }),
  );

/** One warning for all that more digits would settle, and one for the rest. */
export function undecidedWarnings(results: Named): string[] {
  const open = Object.entries(results).filter(([, result]) => result?.undecided);
  return [true, false].flatMap((hasDigits) => {
    const group = open.filter(([, result]) => !!result!.undecided!.digits === hasDigits);
    if (group.length === 0) return [];
    const names = group.map(([name]) => name);
    const text = undecidedText(doubtOf(group.map(([, result]) => result)).undecided!);
    if (names.length === 1) return `${names[0]} is ${text}`;
    return `${names.slice(0, -1).join(", ")} and ${names.at(-1)} are ${text.replace(/it$/, "them")}`;
  });
}

/** A-stability is a property of R, and says nothing of a pole that cancels in it. */
export function singularWarning(baseTest: ZeroTest, { aStable }: Stability): string[] {
  const z = aStable.holds ? singularPoint(baseTest) : undefined;
  if (!z) return [];
  const [re, im] = z;
  const point = short(re) + (im === 0 ? "" : ` ± ${short(im)}i`);
  return [
    `I − zA is singular at z = ${point}: R has no pole there, but the stage equations have no unique solution`,
  ];
}

export const cuspWarnings = ({ k, negativeRoots = [], undecided }: LeadingError): string[] =>
  negativeRoots
    .filter(({ stable }) => stable && !undecided)
    .map(
      ({ value }) =>
        `W_${k} has a root at z = ${short(value)}: near that hλ the error has a cusp, and observed orders mislead`,
    );

/** On the entries: those of the reader, row sums, and the `notes` on a typo or a near miss. */
export function entryWarnings(
  { method }: ZeroTest,
  orders: Pick<Orders, "order" | "linearOrder">,
  notes: string[],
): string[] {
  const highest = Math.max(reach(orders.order), reach(orders.linearOrder));
  const doubt = toleranceDoubt(baseOf(method), highest);
  return [
    ...new Set([...method.warnings, ...rowSumWarnings(method)]),
    ...notes,
    ...(doubt ? [`${doubt}, and so may the other orders`] : []),
  ];
}

import { imexOrders } from "../../../analysis/imex/coupled-order.js";
import { weakest } from "../../../analysis/property.js";
import { classicalOrders } from "../../../analysis/order/classical-orders.js";
import { linearOrder, stiffOrder } from "../../../analysis/order/linear-order.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import { baseOf, byClass, familyOf, type Method } from "../../../tableau/method.js";
import { commentText } from "../comment.js";
import { precisionWarning } from "../entries/decimals.js";
import { rosenbrockStep } from "../rosenbrock.js";
import type { SheetOptions } from "../sheet.js";

export { precisionWarning };

const RUNGE_KUTTA_STEP = [
  "One step for y' = f(t, y):",
  "  Y[i]  = y + h sum_j A[i,j] f(t + c[j] h, Y[j])",
  "  y_new = y + h sum_j b[j] f(t + c[j] h, Y[j])",
];

const GARK_STEP = [
  "One step for y' = L y + g(t):",
  "  Y[i]  = y + h sum_j A[i,j] L Y[j] + h sum_k A12[i,k] g(t + c2[k] h)",
  "  y_new = y + h sum_j b[j] L Y[j] + h sum_k b2[k] g(t + c2[k] h)",
];

const IMEX_STEP = [
  "One step for y' = f(t, y) + e(t, y), with f implicit and e explicit:",
  "  Y[i]  = y + h sum_j A[i,j] f(t + c[j] h, Y[j]) + h sum_j AE[i,j] e(t + cE[j] h, Y[j])",
  "  y_new = y + h sum_j b[j] f(t + c[j] h, Y[j]) + h sum_j bE[j] e(t + cE[j] h, Y[j])",
];

const WIDTH = 96;

function wrapped(text: string): string[] {
  return (text.match(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S{1,${WIDTH}}`, "gu")) ?? []).map(
    (line) => line.trimEnd(),
  );
}

function orderLines(method: Method): string[] {
  const zeroTest = new ZeroTest(method);
  const [linear, stiff] = [linearOrder(zeroTest), stiffOrder(zeroTest)];
  const findings = classicalOrders(baseOf(method));
  const [order, embedded] = findings.map((x) => `${x.order}${x.atLeast ? " or more" : ""}`);
  const hat = byClass(method, {
    "runge-kutta": () => "bHat",
    rosenbrock: (x) => ("m" in x.rosenbrock ? "mHat" : "bHat"),
  });
  const forced = `Order ${linear} on y' = L y + g(t), with stiff order ${stiff}.`;
  const general = `${order} on y' = f(y)${embedded ? `, and order ${embedded} with ${hat}` : ""}.`;
  const lines = method.companion
    ? [forced, `The base alone has order ${general}`]
    : [`Order ${general}`, forced];
  if (method.parameters.length > 0) {
    lines.push(
      "These orders hold for general values of the parameters; some values may give more.",
    );
  }
  const largest = Math.max(zeroTest.largestResidual, weakest(findings).residual);
  if (largest > 0) {
    const residual = largest.toExponential(1);
    lines.push(`The orders hold within the rounding of the source (largest residual ${residual}).`);
  }
  return lines;
}

function pairLines(method: Method): string[] {
  const { order, explicitOrder, embeddedOrder, findings } = imexOrders(method);
  const embedded = embeddedOrder === null ? "" : `, and ${embeddedOrder} with bHat and bHatE`;
  const bound = findings.order.atLeast ? " or more" : "";
  const rounding = findings.order.exact ? "" : ", within the rounding of the source";
  return [
    `The pair has order ${order}${bound}${embedded}${rounding}.`,
    `Its explicit part has order ${explicitOrder}. Of its implicit part:`,
  ];
}

/**
 * The lines of the comment above exported code. Users' text starts on the third, since Python
 * looks for the name of an encoding in the first two.
 */
export function headerLines(method: Method, accuracy: string, options: SheetOptions): string[] {
  const { digits, notes = [], instead } = options;
  const { name, baseName, citation, base, companion, explicit } = method;
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;
  const stages = count(base.b.length, "stage");
  const family = familyOf(method);
  const warning = precisionWarning(method, digits);
  const described = { Method: name, Base: companion && baseName, Source: citation };
  return [
    companion
      ? `A GARK method: a ${family} base of ${stages}, and a companion of ${count(companion.c.length, "node")}.`
      : `${explicit ? "An IMEX pair" : `A ${family} method`} of ${stages}.`,
    "",
    ...Object.entries(described).flatMap(([label, text]) =>
      text ? wrapped(`${label}: ${commentText(text)}`) : [],
    ),
    ...(explicit ? pairLines(method) : []),
    ...orderLines(explicit ? { ...method, explicit: undefined } : method),
    "",
    ...byClass(method, {
      "runge-kutta": () => (companion ? GARK_STEP : instead ? [] : RUNGE_KUTTA_STEP),
      imex: () => [...(companion ? GARK_STEP : []), ...IMEX_STEP],
      rosenbrock: (x) => rosenbrockStep(x.rosenbrock, companion !== undefined),
    }),
    ...notes.flatMap((note) => (note.startsWith(" ") ? [note] : wrapped(commentText(note)))),
    "",
    accuracy,
    ...(warning ? [`Note: ${warning}.`] : []),
  ];
}

/** Lines under a language's comment mark. */
export const commented = (mark: string, lines: readonly string[]): string[] =>
  lines.map((line) => `${mark} ${line}`.trimEnd());

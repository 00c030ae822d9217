// What the analysis comes to, and what to do next.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { toleranceText } from "../../analysis/near-miss/search.js";
import { reach } from "../../analysis/property.js";
import { isRungeKutta } from "../../tableau/method.js";
import { shellLine } from "../shell.js";
import { type Block, line } from "./document.js";
import { orderOf } from "./phrases.js";

/** `source` has the words that name the method on a command line. Without it, no command is shown. */
export function conclusion(analysis: AnyAnalysis, source?: readonly string[]): Block[] {
  const { orders, method, aStable, lStable, imex, mistyped, nearMiss } = analysis;
  const { linearOrder, stiffOrder } = orders;
  const order = imex?.findings.order ?? (method.companion ? linearOrder : orders.order);
  const stability = lStable ? ", L-stable" : aStable ? ", A-stable" : "";
  const where = method.companion ? " on $y′ = Ly + g(t)$" : "";
  const result = line`Result${nearMiss ? " as typed" : ""}: order ${orderOf(order)}${where}, stiff order ${orderOf(stiffOrder)}${stability}.`;
  const next = (text: string): Block[] => [{ paragraph: line`${result} ${text}` }];
  if (mistyped) return next("An entry looks mistyped; see the warning.");
  if (nearMiss) {
    const flag = { plain: `--tolerance ${toleranceText(nearMiss)}` };
    return [{ paragraph: line`${result} It is a near miss; add ${flag} for the better verdicts.` }];
  }
  if (order.undecided || stiffOrder.undecided)
    return next("An order is undecided; see the warning.");
  if (reach(linearOrder) === 0) return next("The method does not converge.");
  if (reach(stiffOrder) >= reach(linearOrder)) {
    return next(
      method.companion
        ? "It has no order reduction there."
        : "It has no order reduction on $y′ = Ly + g(t)$.",
    );
  }
  const reduction = "It can suffer order reduction on stiff problems with time-dependent forcing.";
  if (analysis.history) {
    const { degree, warnings } = analysis.history;
    const gain = isRungeKutta(method)
      ? "gives it the stage order"
      : "makes it exact for polynomials of degree";
    const caution = warnings.length > 0 ? ", but see the warning" : "";
    return next(`${reduction} The history correction ${gain} ${degree}${caution}.`);
  }
  if (!source) return next(`${reduction} A derived companion removes it on $y′ = Ly + g(t)$.`);
  const command = shellLine(["gark", "derive", ...source]);
  return [
    ...next(
      `${reduction} The option --history shows a correction for any right-hand side. For a companion that removes it on $y′ = Ly + g(t)$:`,
    ),
    { figure: { text: `  ${command}`, latex: "" } },
  ];
}

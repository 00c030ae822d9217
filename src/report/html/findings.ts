// What a reader should know first.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { type Property, weakest } from "../../analysis/property.js";
import type { WorkPrecision } from "../../studies/adaptive/work-precision.js";
import type { Validation } from "../../studies/convergence/study.js";
import { doubtOf } from "../../tableau/rounding/verdict.js";
import { numberText } from "../plots/text.js";
import { convergenceLines, workLines } from "../topics/studies.js";
import { doubtText, listed, nearMissRuns, orderText } from "../topics/verdicts.js";
import { type Content, markup, math } from "./markup.js";
import { runContent } from "./sections.js";

export const nearMissContent = (analysis: AnyAnalysis): Content =>
  nearMissRuns(analysis).map((run) => markup`<p class="warnings">${runContent(run)}</p>`);

export function leadContent(analyses: AnyAnalysis[]): Content {
  const [base, own] = analyses;
  const orders = ({ orders }: AnyAnalysis): string =>
    `classical order ${orderText(orders.linearOrder)} and stiff order ${orderText(orders.stiffOrder)}`;
  const { parameters } = analyses.at(-1)!.method;
  const stated = analyses.flatMap(({ orders }) => [orders.linearOrder, orders.stiffOrder]);
  return markup`<p class="lead">${[
    ["On ", math("y' = Ly + g(t)"), `, ${base.method.name} has ${orders(base)}`],
    own && `. With this companion it has ${orders(own)}`,
    doubtText({ ...weakest(stated), ...doubtOf(stated) }),
    parameters.length > 0 ? `, for general values of ${listed(parameters)}.` : ".",
  ]}</p>`;
}

/** The errors in the finest run at which neither method is unstable or at the floor of rounding. */
function measured(study: Validation): Content {
  const { problem, runs } = study;
  const i = runs[0].steps.findLastIndex((_, k) => runs.every(({ marks }) => !marks[k]));
  const how = (role: string): string => (role === "base" ? "alone" : "with the companion");
  const errors = runs.map(({ role, errors }) => `${numberText(errors[i] ?? 0, 2)} ${how(role)}`);
  return [
    `On the problem ${problem}`,
    i >= 0 ? `, the error at ${runs[0].steps[i]} steps is ${errors.join(" and ")}.` : ":",
    convergenceLines(study).map((text) => markup`<br><small>${text}</small>`),
  ];
}

function guarantee({ method, certificate, kind }: AnyAnalysis): Content {
  if (!certificate)
    return `The global error theorem does not apply to ${method.name} without a companion.`;
  const { holds, order, undecided, dependsOn } = certificate;
  const question = `Whether the global error theorem applies to ${method.name}`;
  if (holds === null) return `${question} depends on ${listed(dependsOn)}.`;
  if (undecided) return [`${question} is open`, doubtText(certificate), "."];
  if (!holds) {
    const what = kind === "explicit" ? "an explicit base" : method.name;
    return `The global error theorem, which covers any stiffness, does not apply to ${what}.`;
  }
  return [
    `${method.name} has order ${order} on every dissipative linear problem, however stiff`,
    doubtText(certificate),
    ".",
  ];
}

function pair({ imex }: AnyAnalysis): Content {
  if (!imex) return undefined;
  const { order, implicitOrder, explicitOrder } = imex.findings;
  const [coupled, implicit, explicit] = [order, implicitOrder, explicitOrder].map(orderText);
  return [
    `The coupled order is ${coupled}`,
    doubtText(order),
    `. Alone, the implicit part has order ${implicit}, and the explicit part ${explicit}.`,
  ];
}

function stability({
  method,
  stability: { aStable, lStable, realInterval },
}: AnyAnalysis): Content {
  const state = (name: string, property: Property): Content => {
    if (property.holds === null) return `${name} depending on ${listed(property.dependsOn)}`;
    const answer = property.undecided ? "possibly " : property.holds ? "" : "not ";
    return [answer + name, doubtText(property)];
  };
  const isBounded = realInterval && !aStable.holds && Number.isFinite(realInterval.value);
  return [
    `${method.name} is `,
    lStable.holds ? state("L-stable", lStable) : state("A-stable", aStable),
    aStable.holds === true && !lStable.holds && [", and ", state("L-stable", lStable)],
    isBounded && [
      `. It is stable on the negative axis up to ${numberText(realInterval.value)}`,
      doubtText(realInterval),
    ],
    ". A companion does not change the stability.",
  ];
}

function correction({ history }: AnyAnalysis): Content {
  if (!history) return undefined;
  const { degree, angle, reason } = history;
  return `Degree ${degree}${angle === null ? "" : `, with a stability angle of ${angle}°`}. ${reason}`;
}

export function findingsContent(
  analyses: AnyAnalysis[],
  study?: Validation,
  adaptive?: WorkPrecision,
): Content {
  const items: [id: string, label: string, text: Content][] = [
    ["convergence", "Fixed steps", study && measured(study)],
    [
      "adaptive",
      "Adaptive steps",
      adaptive && [
        `On the problem ${adaptive.problem}:`,
        workLines(adaptive).map((text) => markup`<br><small>${text}</small>`),
      ],
    ],
    ["nonlinear", "IMEX pair", pair(analyses[0])],
    ["certificate", "Guarantee", guarantee(analyses.at(-1)!)],
    ["stability", "Stability", stability(analyses[0])],
    ["history", "History correction", correction(analyses[0])],
  ];
  const shown = items.map(
    ([id, label, text]) => text && markup`<dt><a href="#${id}">${label}</a></dt><dd>${text}</dd>\n`,
  );
  return markup`<dl class="findings">${shown}</dl>\n`;
}

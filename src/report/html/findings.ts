// What a reader should know first.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { type Property, weakest } from "../../analysis/property.js";
import type { Validation } from "../../studies/convergence/study.js";
import { doubtOf } from "../../tableau/rounding/verdict.js";
import { numberText } from "../plots/text.js";
import { convergenceLines, workLines } from "../topics/studies.js";
import { doubtText, guarantee, listed, nearMissRuns, orderText } from "../topics/verdicts.js";
import { type Content, markup, math } from "./markup.js";
import { runContent } from "./sections.js";
import type { Runs, Studies } from "./studies.js";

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

const smallLines = (lines: string[]): Content =>
  lines.map((text) => markup`<br><small>${text}</small>`);

/** The errors in the finest run at which neither method is unstable or at the floor of rounding. */
function measured(study: Validation): Content {
  const { problem, runs } = study;
  const i = runs[0].steps.findLastIndex((_, k) => runs.every(({ marks }) => !marks[k]));
  const how = { base: "alone", companion: "with the companion", history: "with the correction" };
  const errors = runs.map(({ role, errors }) => `${numberText(errors[i] ?? 0, 2)} ${how[role]}`);
  return [
    `On the problem ${problem}`,
    i >= 0 ? `, the error at ${runs[0].steps[i]} steps is ${errors.join(" and ")}.` : ":",
    smallLines(convergenceLines(study)),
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

function adapted({ adaptive }: Runs): Content {
  const work = adaptive.value?.[0];
  return work && [`On the problem ${work.problem}:`, smallLines(workLines(work))];
}

function correction({ history }: AnyAnalysis, corrected?: Runs): Content {
  if (!history) return undefined;
  const { degree, angle, reason } = history;
  return [
    `The degree is ${degree}. ${reason} `,
    angle !== null && `The stability angle is ${angle}°. `,
    corrected && measured(corrected.study),
  ];
}

export function findingsContent(analyses: AnyAnalysis[], studies: Studies = {}): Content {
  const { runs, corrected } = studies;
  const items: [id: string, label: string, text: Content][] = [
    ["convergence", "Fixed steps", runs && measured(runs.study)],
    ["adaptive", "Adaptive steps", runs && adapted(runs)],
    ["nonlinear", "IMEX pair", pair(analyses[0])],
    ["certificate", "Guarantee", runContent(guarantee(analyses.at(-1)!).line)],
    ["stability", "Stability", stability(analyses[0])],
    ["history", "History correction", correction(analyses[0], corrected)],
  ];
  const shown = items.map(
    ([id, label, text]) => text && markup`<dt><a href="#${id}">${label}</a></dt><dd>${text}</dd>\n`,
  );
  return markup`<dl class="findings">${shown}</dl>\n`;
}

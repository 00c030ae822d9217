// The sections of the report, results first.
import manifest from "../../../package.json" with { type: "json" };
import type { AnyAnalysis } from "../../analysis/analyze.js";
import type { DerivedMethod } from "../../design/derive.js";
import { attempt } from "../../errors.js";
import { toJson } from "../../formats/write/json.js";
import type { Validation } from "../../studies/convergence/study.js";
import { isRungeKutta, type Method } from "../../tableau/method.js";
import { findings } from "../derivation/findings.js";
import { explicitTermPlot } from "../plots/methods/explicit-term.js";
import * as plots from "../plots/index.js";
import { orderStarPlot } from "../plots/methods/order-star.js";
import { withSubscripts } from "../plots/text.js";
import { stableStepSection } from "../properties/stable-step.js";
import { shellLine } from "../shell.js";
import { propertyColumn, sideBySide } from "../topics/side-by-side.js";
import { type TopicName, topicSections } from "../topics/topics.js";
import { typesetSection } from "../topics/typeset.js";
import { errorFunctionsContent, stabilityContent } from "./functions.js";
import { type Content, Html, markup, math, note, paragraph, table } from "./markup.js";
import type { ReportOptions } from "./options.js";
import { type Chapter, chapter, runContent, sectionContent, TABLE_LINE } from "./sections.js";
import type { Runs, Studies } from "./studies.js";
import { tableauContent } from "./tableau.js";

/** What has been computed for a report. */
export interface Subject extends Studies {
  /** Of the base, and then of the GARK method if there is one. */
  analyses: AnyAnalysis[];
  /** The companion, if the report derived it. */
  derived?: DerivedMethod;
  /** The methods without free parameters. */
  drawn: Method[];
  command: ReportOptions["command"];
}

/** In pixels: the text on a phone. A plot that is not much wider is only scaled down. */
const NARROW = 360;

type Drawing = (look: plots.PlotOptions) => plots.Plot;

async function figure(draw: Drawing): Promise<Content> {
  const { value: plot, refusal } = attempt(() => draw({}));
  if (!plot) return note(`A plot is left out: ${refusal}`);
  const svg = await plots.renderSvg(plot);
  const fits = Number(/ width="(\d+)"/.exec(svg)![1]) < 1.3 * NARROW;
  // A clipping path in a hidden picture clips nothing, so the two must share no names.
  const narrow =
    !fits &&
    (await plots.renderSvg(draw({ width: NARROW }))).replace(/(id="|url\(#)clip-/g, "$1narrow-");
  return markup`<figure>${narrow && markup`<div class="plot narrow">${new Html(narrow)}</div>`}<div class="plot">${new Html(svg)}</div><figcaption><b>${plot.title}.</b> ${plot.caption}</figcaption></figure>\n`;
}

async function convergenceContent(study: Validation): Promise<Content> {
  return [
    await figure((look) => plots.convergencePlot(study, look)),
    note(`The errors are measured against ${study.reference.description}.`),
    await figure((look) => plots.workPlot(study, look)),
  ];
}

async function adaptiveContent({ value, refusal }: Runs["adaptive"]): Promise<Content> {
  if (!value) return note(`There is no run with adaptive steps: ${refusal}`);
  return [
    await figure((look) => plots.workPrecisionPlot(value[0], look)),
    await figure((look) => plots.stepSizePlot(value[1], look)),
  ];
}

export function propertiesContent(analyses: AnyAnalysis[]): Content {
  const { tables, notes } = sideBySide(analyses.map(propertyColumn));
  return [
    tables.map(({ title, columns, rows }) =>
      table(
        [title, ...columns.map(({ name }) => name)],
        rows.map((row) => row.map(runContent)),
      ),
    ),
    notes.map((run) => note(runContent(run))),
  ];
}

const theorem = (): Content =>
  paragraph(
    "Where its three hypotheses hold, the theorem of Roberts and Sandu bounds the global error for every ",
    math("L"),
    " with ",
    math("\\operatorname{Re}\\langle y, Ly \\rangle \\le 0"),
    ", however stiff. Where one fails, that alone does not show a loss of order.",
  );

function reproduction(method: Method, command: ReportOptions["command"]): Content {
  const address = `data:application/json,${encodeURIComponent(toJson(method))}`;
  const link = markup`<a download="method.json" href="${address}">method.json</a>`;
  return [
    markup`<pre>${shellLine(command ?? ["gark", "report", "method.json", "-o", "report.html"])}</pre>`,
    note(
      command?.includes("-") && "The command read its method from standard input. ",
      `Written by ${manifest.name} ${manifest.version}. `,
      markup`<span class="download">This page holds the tableau as a file: ${link}.</span>`,
    ),
  ];
}

const together = (...content: Content[]): Html => markup`<div class="together">${content}</div>`;

export async function chaptersOf(subject: Subject): Promise<Chapter[]> {
  const { analyses, derived, drawn, runs, corrected, stableStep } = subject;
  const methods = analyses.map(({ method }) => method);
  const method = methods.at(-1)!;
  const ifDrawn = (
    draw: (methods: Method[], look: plots.PlotOptions) => plots.Plot,
  ): Promise<Content> | false => drawn.length > 0 && figure((look) => draw(drawn, look));
  const topic = (name: TopicName, analysis = analyses.at(-1)!): Content => {
    const sections = topicSections(name, analysis, TABLE_LINE);
    return sections.map((section) => sectionContent(section, sections.length > 1));
  };
  const [{ history }] = analyses;
  const needsValues =
    drawn.length < methods.length &&
    paragraph(
      `Curves of ${method.name} need values for ${method.parameters.join(", ")}. `,
      markup`Give them with <code>--set ${method.parameters[0]}=VALUE</code>.`,
    );
  const chapters = [
    chapter(
      "convergence",
      "Convergence",
      needsValues,
      runs && (await convergenceContent(runs.study)),
      await ifDrawn(plots.stiffnessPlot),
    ),
    chapter(
      "adaptive",
      "Adaptive steps",
      needsValues,
      runs && (await adaptiveContent(runs.adaptive)),
    ),
    chapter("properties", "Properties", propertiesContent(analyses)),
    chapter(
      "tableau",
      "Tableau",
      derived &&
        paragraph(
          `This is the default companion of ${derived.baseName}. `,
          withSubscripts(findings(derived).join(" ").replace("--family", "gark derive --family")),
        ),
      tableauContent(method),
    ),
    chapter("certificate", "Certificate", together(theorem(), topic("certificate"))),
    chapter(
      "error-functions",
      "Error functions",
      errorFunctionsContent(analyses),
      await ifDrawn(plots.errorFunctionPlot),
      await figure((look) => plots.coefficientPlot(methods, look)),
    ),
    chapter(
      "stability",
      "Stability",
      together(stabilityContent(analyses[0]), await ifDrawn(plots.stabilityPlot)),
      stableStep && sectionContent(typesetSection(stableStepSection(stableStep), TABLE_LINE)),
    ),
    history &&
      chapter(
        "history",
        "History correction",
        topic("history", analyses[0]),
        await ifDrawn(([base], look) =>
          plots.stabilityPlot(base, { ...look, history: history.degree }),
        ),
        corrected && [
          await figure((look) => plots.convergencePlot(corrected.study, look)),
          await adaptiveContent(corrected.adaptive),
        ],
      ),
    chapter("weights", "Further weights", topic("adaptive")),
    method.companion && chapter("forcing", "Inside another solver", topic("forcing")),
    isRungeKutta(method) &&
      chapter(
        "nonlinear",
        "Nonlinear terms",
        topic("nonlinear"),
        await ifDrawn(([base], look) => explicitTermPlot(base, look)),
      ),
    isRungeKutta(method) &&
      chapter(
        "structure",
        "Structure and other forms",
        topic("structure"),
        await ifDrawn(orderStarPlot),
      ),
    chapter("trees", "Order conditions", topic("trees")),
    chapter("reproducing", "Reproducing this page", reproduction(method, subject.command)),
  ];
  return chapters.filter((each) => !!each);
}

import type { Command } from "commander";
import { analyze, type AnalyzeOptions } from "../../analysis/analyze.js";
import { companionFromBoundaryConditions } from "../../design/boundary-conditions.js";
import { splitList } from "../../design/nodes.js";
import { at, attempt, checkWhole, InputError } from "../../errors.js";
import { toLatex } from "../../formats/write/latex.js";
import { toText } from "../../formats/write/text.js";
import { limits } from "../../limits.js";
import { type Detail, detailNames } from "../../report/analysis/details.js";
import { analysisJson } from "../../report/analysis/json.js";
import { analysisLatex } from "../../report/analysis/latex.js";
import { analysisText } from "../../report/analysis/text.js";
import { checkSections } from "../../report/analysis/layout.js";
import { sectionData } from "../../report/properties/section-data.js";
import { stableStepSection } from "../../report/properties/stable-step.js";
import { withEmbedded } from "../../design/weights/embedded.js";
import { type PageOptions, roomOf } from "../../formats/write/latex/page.js";
import { largestStableStep, type StableStep } from "../../studies/linear-stability/stable-step.js";
import type { Method } from "../../tableau/method.js";
import { warn } from "../messages.js";
import { historyOption } from "../arguments/history.js";
import { type MethodFlags, methodWords, readMethod } from "../arguments/method.js";
import { addSharedOptions, wholeNumber } from "../arguments/options.js";
import { emitAs } from "../output.js";

interface Options extends AnalyzeOptions, MethodFlags, PageOptions {
  detail?: boolean;
  section?: Detail[];
  boundary?: string;
  nodes?: string;
  problem?: string;
  format: "text" | "json" | "latex";
}

/** The cells of a built-in problem whose grid is otherwise tied to the steps. */
const CELLS = 100;

/** Rows end in semicolons. One row more than there are stages is the step's. */
function withBoundary(base: Method, { boundary, nodes }: Options): Method {
  if (boundary === undefined) return base;
  const rows = boundary.replace(/;\s*$/, "").split(";").map(splitList);
  const step = rows.length === base.base.b.length + 1 ? rows.pop() : undefined;
  return at("--boundary", () =>
    companionFromBoundaryConditions(base, { stages: rows, step, nodes }),
  );
}

function sectionsOf({ detail, section = [], maxK, terms }: Options): Detail[] {
  if (detail) return [...detailNames, ...section];
  return maxK === undefined && terms === undefined ? section : [...section, "functions"];
}

/** A companion that was saved without embedded weights gets them, where it has any. */
const completed = (method: Method): Method =>
  method.base.bHat && method.companion && !method.companion.bHat
    ? (attempt(() => withEmbedded(method)).value ?? method)
    : method;

async function stableStep(
  method: Method,
  flags: Options,
): Promise<{ found: StableStep; name?: string }> {
  const given = await (await import("../arguments/problem.js")).readProblem(method, flags);
  const problem = typeof given === "function" ? given(CELLS) : given;
  return { found: largestStableStep(method, problem), name: problem.name };
}

async function run(argument: string, options: Options): Promise<void> {
  const { maxK, terms, history, boundary, textWidth, fontSize } = options;
  checkSections(options.section ?? []);
  if ((textWidth ?? fontSize) !== undefined && options.format !== "latex") {
    throw new InputError("--text-width and --font-size need --format latex");
  }
  const page = { textWidth, fontSize };
  roomOf(page);
  if (maxK !== undefined) checkWhole("--max-k", maxK, 0, limits.seriesTerms);
  if (terms !== undefined) checkWhole("--terms", terms, 1, limits.seriesTerms);
  if (options.nodes !== undefined && boundary === undefined) {
    throw new InputError(
      "--nodes goes with --boundary; gark derive finds a companion on given nodes",
    );
  }
  const given = await readMethod(argument, options);
  const step = options.problem === undefined ? undefined : await stableStep(given, options);
  const more = step ? [stableStepSection(step.found, step.name)] : [];
  const analysis = analyze(completed(withBoundary(given, options)), { maxK, terms, history });
  const { method, warnings } = analysis;
  warnings.filter((warning) => !given.warnings.includes(warning)).forEach(warn);
  emitAs(options, {
    json: () =>
      analysisJson(analysis, {
        stableStep: step?.found,
        ...sectionData(analysis, sectionsOf(options)),
      }),
    latex: () =>
      (boundary === undefined ? "" : toLatex(method, page)) +
      analysisLatex(analysis, { ...page, more, sections: options.section && sectionsOf(options) }),
    text: (width) =>
      (boundary === undefined ? "" : `${toText(method, { title: false, width })}\n`) +
      analysisText(analysis, sectionsOf(options), {
        width,
        more,
        source: methodWords(argument, options),
      }),
  });
}

export function define(command: Command): void {
  command
    .description(
      "Find the orders, the stability and the error functions of a method, and certify its convergence.",
    )
    .option("--detail", "follow the summary with every section")
    .option(
      "--section <names>",
      `follow it with some: ${detailNames.join(", ")}`,
      (text: string, earlier: string[] = []) => [
        ...earlier,
        ...text.split(",").map((x) => x.trim()),
      ],
    )
    .addOption(historyOption())
    .option("--max-k <k>", "list W_0 … W_k (default: the linear order + 1)", wholeNumber)
    .option("--terms <n>", "the fewest terms in each series", wholeNumber)
    .option(
      "--boundary <rows>",
      "analyse the companion for these modified boundary conditions: each stage's coefficients of g, h g′, …, with ; between stages",
    )
    .option("--nodes <list>", "the nodes of that companion")
    .option("--problem <name-or-file>", "find the largest stable step on this problem's L")
    .option("--text-width <length>", "LaTeX: the width to fit, as in 16cm (default: 345pt)")
    .option("--font-size <points>", "LaTeX: 10, 11 or 12 (default: 10)", wholeNumber);
  addSharedOptions(command, {
    method: true,
    formats: ["text", "json", "latex"],
    examples: [
      "gark analyze sdigark3a",
      "gark analyze gark4 --section conditions,boundary",
      "gark analyze sdirk2 --max-k 3 --terms 4 --format json",
      "gark analyze my-tableau.tex --tolerance 1e-8 --detail",
      "gark analyze hairer-wanner4 --history",
      "gark analyze rk4 --problem advection",
      'gark analyze rk4 --boundary "0; 1/2; 1/2, 1/4; 1, 1/2, 1/4"',
    ],
  }).action(run);
}

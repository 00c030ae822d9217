import type { Command } from "commander";
import { convergencePlot } from "../../report/plots/index.js";
import { validationText } from "../../report/validation.js";
import { validate } from "../../studies/convergence/study.js";
import { warn } from "../messages.js";
import { historyOption } from "../arguments/history.js";
import { type MethodFlags, methodWords, readMethod } from "../arguments/method.js";
import { addSharedOptions, wholeNumber } from "../arguments/options.js";
import { emit, emitAs } from "../output.js";
import { checkPlotOutput, plotFormatOf, plotText } from "../plot-file.js";
import {
  addProblemOptions,
  listOf,
  nonlinearOption,
  type ProblemFlags,
  readProblem,
  withProgress,
} from "../arguments/problem.js";

const FORMATS = ["text", "json"] as const;

interface Flags extends ProblemFlags, MethodFlags {
  format: (typeof FORMATS)[number];
  steps?: number[];
  order?: number;
  nonlinear?: "explicit" | "implicit";
  history?: true | number;
  plot?: string;
}

async function run(argument: string, flags: Flags): Promise<void> {
  const plotFormat = flags.plot === undefined ? undefined : plotFormatOf(flags.plot);
  if (plotFormat) checkPlotOutput(plotFormat, "--plot", flags.plot);
  const method = await readMethod(argument, flags);
  const problem = await readProblem(method, flags);
  const study = withProgress((onProgress) => validate(method, { ...flags, problem, onProgress }));
  study.warnings?.forEach(warn);
  if (!study.passed) process.exitCode = 1;
  emitAs(flags, {
    text: () => validationText(study, methodWords(argument, flags)),
    json: () => JSON.stringify(study, null, 2),
  });
  if (plotFormat) emit(await plotText(convergencePlot(study), plotFormat), flags.plot);
}

export function define(command: Command): void {
  addProblemOptions(command)
    .description(
      "Measure the order of a method by a convergence study. A GARK method runs beside its base. " +
        "The exit status is 0 only if the verdict is passed.",
    )
    .option(
      "--steps <list>",
      "the step counts (default: the problem's, and more until the study decides)",
      listOf(wholeNumber),
    )
    .option(
      "--order <p>",
      "the order that the method is meant to have (default: what its entries give, or a companion's nodes and base allow)",
      wholeNumber,
    )
    .addOption(nonlinearOption())
    .addOption(historyOption())
    .option("--plot <file>", "also draw the study, as .svg, .csv or .tex (pgfplots)");
  addSharedOptions(command, {
    method: true,
    formats: FORMATS,
    examples: [
      "gark validate sdigark3b --plot order.svg",
      "gark validate gark4 --problem advection --steps 40,80,160,320",
      "gark validate gark-radau-ia3 --problem heat-sink --unknowns 6500",
      "gark validate gark-alexander3 --problem reaction-diffusion --nonlinear implicit",
      "gark validate hairer-wanner4 --history --problem porous-medium",
      "gark validate sdigark3b --problem examples/heat.json --format json",
    ],
  }).action(run);
}

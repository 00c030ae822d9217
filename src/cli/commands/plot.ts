import { Argument, type Command, Option } from "commander";
import { InputError } from "../../errors.js";
import { lookOf } from "../../report/plots/plot.js";
import { historyOption } from "../arguments/history.js";
import { EFFORTS } from "../../report/plots/studies/work-precision.js";
import { type MethodFlags, readMethod } from "../arguments/method.js";
import {
  addSharedOptions,
  realNumber,
  mapOption,
  setOption,
  toleranceOption,
  wholeNumber,
} from "../arguments/options.js";
import { emit } from "../output.js";
import {
  checkPlotOutput,
  type PlotFormat,
  plotFormatOf,
  plotFormats,
  plotText,
} from "../plot-file.js";
import { type KindFlags, KINDS } from "../arguments/plot-kinds.js";
import { addProblemOptions, listOf, nonlinearOption } from "../arguments/problem.js";

type KindName = keyof typeof KINDS;

interface Flags extends KindFlags, MethodFlags {
  kind: KindName;
  format?: PlotFormat;
}

const kindNames = Object.keys(KINDS) as KindName[];

function checkFlags(flags: Flags, format: PlotFormat): void {
  for (const flag of Object.values(KINDS).flatMap((kind) => kind.flags)) {
    const owners = kindNames.filter((kind) => KINDS[kind].flags.includes(flag));
    if (flags[flag] === undefined || owners.includes(flags.kind)) continue;
    const name = flag.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
    throw new InputError(`--${name} belongs to --kind ${owners.join(" or ")}`);
  }
  if (flags.kind === "stiffness" && (flags.steps?.length ?? 1) > 1) {
    throw new InputError("--kind stiffness takes one number of --steps");
  }
  checkPlotOutput(format, "-o", flags.output);
  lookOf(flags);
}

async function run(names: string[], flags: Flags): Promise<void> {
  const format = flags.format ?? plotFormatOf(flags.output);
  checkFlags(flags, format);
  const methods = [await readMethod(names[0], flags)];
  for (const name of names.slice(1)) {
    methods.push(await readMethod(name, { tolerance: flags.tolerance }));
  }
  const plot = await KINDS[flags.kind].draw(methods, flags);
  emit(await plotText(plot, format), flags.output);
}

export function define(command: Command): void {
  command
    .description("Draw one or more methods. A GARK method appears beside its base.")
    .addArgument(new Argument("<methods...>", "catalogue names, files, or - for standard input"))
    .addOption(
      new Option("--kind <kind>", "what to draw").choices(kindNames).default("convergence"),
    );
  addProblemOptions(command)
    .addOption(nonlinearOption())
    .addOption(historyOption())
    .option(
      "--steps <list>",
      "the step counts; for stiffness, one count (default: 32)",
      listOf(wholeNumber),
    )
    .option(
      "--tolerances <list>",
      "work-precision: the tolerances (default: 1e-3 to 1e-9; the default problem is rod)",
      listOf(realNumber),
    )
    .option("--against <list>", `work-precision: the panels, from ${EFFORTS.join(", ")}`, (text) =>
      text.trim().split(/[\s,]+/),
    )
    .option(
      "--curve <file>",
      "work-precision: add another solver's results from a CSV file; repeatable",
      (file, files: string[] = []) => [...files, file],
    )
    .option(
      "--whole-span",
      "work-precision: measure the error over the whole span, where no solution is known",
    )
    .option("--rtol <x>", "step-sizes: the relative tolerance (default: 1e-6)", realNumber)
    .option("--atol <x>", "step-sizes: the absolute tolerance (default: --rtol)", realNumber)
    .option(
      "--k <k>",
      "error-functions: the W_k to draw (default: each method's first)",
      wholeNumber,
    )
    .addOption(
      new Option("--fixed <what>", "stiffness: what stays fixed as the step is halved").choices([
        "lambda",
        "z",
      ]),
    )
    .option(
      "--h-lambda <list>",
      "explicit-term: the stiffnesses to draw (default: 0,-1,-4,-16)",
      listOf(realNumber),
    )
    .option("--order <p>", "explicit-term: the order of the predictor and corrector", wholeNumber)
    .option("--max-k <k>", "coefficients: the last row", wholeNumber)
    .option("--terms <n>", "coefficients: the number of columns", wholeNumber)
    .addOption(new Option("--theme <theme>", "the colours").choices(["light", "dark"]))
    .option("--width <pixels>", "the width (default: 720)", wholeNumber)
    .option("--transparent", "draw no background")
    .addOption(setOption())
    .addOption(mapOption())
    .addOption(toleranceOption())
    .addOption(
      new Option(
        "--format <format>",
        "the form of the output (default: by the name of the file, else svg)",
      ).choices(plotFormats),
    );
  addSharedOptions(command, {
    examples: [
      "gark plot gark4 -o advection.svg",
      "gark plot sdigark3a sdigark3b dirk3-wso3 -o figure.tex",
      "gark plot gark-alexander3 --kind work-precision -o rod.svg",
      "gark plot sdigark3a --kind error-functions -o roots.svg",
      "gark plot sdigark2 --kind stiffness --format csv",
    ],
  }).action(run);
}

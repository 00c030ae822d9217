import { type Command, Option } from "commander";
import { at, InputError } from "../../errors.js";
import { realConstant } from "../../expression/real-function.js";
import { toVtk } from "../../formats/vtk.js";
import { integrate } from "../../integration/integrate.js";
import {
  checkOptions,
  checkStepCount,
  isAdaptive,
  type IntegrateOptions,
} from "../../integration/options.js";
import type { Solution } from "../../integration/solution.js";
import { Stopped } from "../../integration/stopped.js";
import type { HeatSink } from "../../problems/built-in/heat-sink/heat-sink.js";
import type { Problem } from "../../problems/problem.js";
import { solutionCsv, solutionJson, solutionText } from "../../report/solution.js";
import type { Method } from "../../tableau/method.js";
import { note, warn } from "../messages.js";
import { historyOption } from "../arguments/history.js";
import { readMethod, type MethodFlags } from "../arguments/method.js";
import { addSharedOptions, realNumber, wholeNumber } from "../arguments/options.js";
import { emitAs } from "../output.js";
import {
  addProblemOptions,
  listOf,
  nonlinearOption,
  readProblem,
  type ProblemFlags,
} from "../arguments/problem.js";
import { progress } from "../progress.js";

const FORMATS = ["text", "json", "csv", "vtk"] as const;
const DEFAULT_STEPS = 100;

interface Flags extends ProblemFlags, MethodFlags, Omit<IntegrateOptions, "steps"> {
  format: (typeof FORMATS)[number];
  output?: string;
  comments?: boolean;
  steps?: number;
  times?: number[];
}

/** The solution, or as much of it as an adaptive run reached, with the error that ended it. */
function run(method: Method, problem: Problem, options: IntegrateOptions): [Solution, Stopped?] {
  const [t0, tf] = problem.span;
  let shown = 0;
  const onStep: IntegrateOptions["onStep"] = ({ t }, step) => {
    if (performance.now() - shown < 100) return;
    shown = performance.now();
    progress(`${method.name}, step ${step}, t = ${Number(t.toPrecision(4))}`, (t - t0) / (tf - t0));
  };
  try {
    return [
      integrate(method, problem, { ...options, onStep: process.stderr.isTTY ? onStep : undefined }),
    ];
  } catch (error) {
    if (!(error instanceof Stopped) || !error.solution) throw error;
    if (isAdaptive(options)) return [error.solution, error];
    error.solution.warnings.forEach(warn);
    throw error;
  }
}

async function solve(argument: string, flags: Flags, command: Command): Promise<void> {
  const { times, trajectory, output, rtol, atol, nonlinear, history, firstStep, maxStep } = flags;
  const chosen = command.getOptionValueSource("format") !== "default";
  const format = !chosen && trajectory ? "csv" : flags.format;
  if (trajectory && format !== "csv" && format !== "json") {
    throw new InputError("--trajectory needs --format csv or --format json");
  }
  if (flags.at && format === "vtk") throw new InputError("VTK holds one time, so it takes no --at");
  const count = times ? times.length - 1 : (flags.steps ?? DEFAULT_STEPS);
  const steps = isAdaptive({ rtol, atol }) ? undefined : (times ?? count);
  const options = {
    steps,
    rtol,
    atol,
    at: flags.at,
    nonlinear,
    history,
    jacobianEvery: flags.jacobianEvery,
    trajectory,
    firstStep,
    maxStep,
  };
  checkOptions(options);
  if (!times) checkStepCount(count);
  const method = await readMethod(argument, flags);
  const given = await readProblem(method, flags);
  const problem = typeof given === "function" ? given(Math.max(count, 1)) : given;
  if (format === "vtk" && !("mesh" in problem)) {
    throw new InputError("VTK needs a mesh, which only --problem heat-sink has");
  }
  const [solution, stopped] = run(method, problem, options);
  solution.warnings.forEach(warn);
  // Text and JSON hold the notes, but a file or a program may not show them to anyone.
  const unseen = solution.adaptive?.replaced && (format === "json" || output);
  if (format === "csv" || format === "vtk" || unseen) solution.notes.forEach(note);
  emitAs(
    { format, output },
    {
      text: (width) => solutionText(solution, width),
      json: () => solutionJson(solution),
      csv: () => solutionCsv(solution, flags.comments),
      vtk: () => toVtk(problem as HeatSink, solution.y, solution.t, solution.adaptive?.replaced),
    },
  );
  if (stopped) throw stopped;
}

const timesOption = (flag: string, description: string): Option =>
  new Option(`${flag} <list>`, description).argParser(
    listOf((text) => at(flag, () => realConstant(text))),
  );

const adaptiveOption = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(realNumber).conflicts(["steps", "times"]);

export function define(command: Command): void {
  addProblemOptions(command)
    .description("Integrate M y' = L y + g(t) + f(t, y), with fixed or adaptive steps.")
    .option("--steps <n>", `the number of equal steps (default: ${DEFAULT_STEPS})`, wholeNumber)
    .option(
      "--jacobian-every <n>",
      "let a Rosenbrock method keep its factors for up to n steps",
      wholeNumber,
    )
    .addOption(timesOption("--times", "the ends of uneven steps, from t0 to tf").conflicts("steps"))
    .addOption(adaptiveOption("--rtol <x>", "adaptive steps, with this relative tolerance"))
    .addOption(adaptiveOption("--atol <x>", "the absolute tolerance (default: that of --rtol)"))
    .addOption(adaptiveOption("--first-step <h>", "the first adaptive step (default: automatic)"))
    .addOption(adaptiveOption("--max-step <h>", "the longest one (default: a tenth of the span)"))
    .addOption(timesOption("--at", "write the solution at these times; they change no step"))
    .option("--trajectory", "write the solution after every step, not only the last")
    .option("--comments", "in CSV, write the notes on the run first, as lines that start with #")
    .addOption(nonlinearOption())
    .addOption(historyOption());
  addSharedOptions(command, {
    method: true,
    formats: FORMATS,
    examples: [
      "gark solve sdigark3b --problem examples/heat.json --steps 40",
      "gark solve gark-radau-iia5 --problem rod --rtol 1e-8 --at 0.5,1,1.5",
      "gark solve gark-alexander3 --problem burgers --rtol 1e-6",
      "gark solve ark548l2sa-esdirk --history --problem porous-medium --rtol 1e-8",
      "gark solve sdigark3b --problem examples/heat.json --trajectory -o heat.csv",
      "gark solve sdigark2 --times 0,0.1,0.3,0.6,1 --format json",
      "gark solve gark-radau-ia3 --problem heat-sink --steps 30 -o heat-sink.vtk",
    ],
  }).action(solve);
}

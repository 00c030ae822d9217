import type { Command } from "commander";
import { InputError } from "../../errors.js";
import { htmlReport } from "../../report/html/index.js";
import { shellLine } from "../../report/shell.js";
import { type MethodFlags, readMethod } from "../arguments/method.js";
import { addSharedOptions, wholeNumber } from "../arguments/options.js";
import { historyOption } from "../arguments/history.js";
import { emit } from "../output.js";
import {
  addProblemOptions,
  listOf,
  nonlinearOption,
  type ProblemFlags,
  readProblem,
} from "../arguments/problem.js";
import { progress } from "../progress.js";

interface Flags extends ProblemFlags, MethodFlags {
  steps?: number[];
  history?: true | number;
  nonlinear?: "explicit" | "implicit";
}

async function run(argument: string, flags: Flags): Promise<void> {
  const command = ["gark", ...process.argv.slice(2)];
  if (flags.output === undefined && process.stdout.isTTY) {
    const line = shellLine([...command, "-o", "report.html"]);
    throw new InputError(`a report is an HTML page, so give it a file: ${line}`);
  }
  const method = await readMethod(argument, flags);
  // Without a choice, each study takes its own usual problem.
  const isChosen = [flags.problem, flags.lambda, flags.unknowns].some((x) => x !== undefined);
  const problem = isChosen ? await readProblem(method, flags) : undefined;
  const { steps, nonlinear, history } = flags;
  const page = await htmlReport(method, {
    problem,
    steps,
    nonlinear,
    history,
    command,
    onProgress: ({ method, done, total }) => progress(method, Math.min(0.99, done / total)),
  });
  emit(page, flags.output);
}

export function define(command: Command): void {
  addProblemOptions(command)
    .description(
      "Write one HTML page on a method, which works offline and prints well. " +
        "A base is compared with its default companion.",
    )
    .option("--steps <list>", "the step counts of the convergence study", listOf(wholeNumber))
    .addOption(nonlinearOption())
    .addOption(historyOption());
  addSharedOptions(command, {
    method: true,
    examples: [
      "gark report sdirk3 -o sdirk3.html",
      "gark derive sdirk3 --constant-error --format json | gark report - -o page.html",
    ],
  }).action(run);
}

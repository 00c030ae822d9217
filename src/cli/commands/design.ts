import { availableParallelism } from "node:os";
import { Argument, type Command, Option } from "commander";
import { checkWhole, InputError } from "../../errors.js";
import { allFormats } from "../../formats/write/index.js";
import { formatJson } from "../../formats/write/json.js";
import { designJson, designLines, designText } from "../../report/design.js";
import {
  type DesignOptions,
  type DesignProgress,
  designWith,
  type MethodDesign,
} from "../../search/design.js";
import { DEFAULT_EMBEDDED_LIMIT } from "../../search/problem/embedded.js";
import { DEFAULT_MAX_ENTRY, designKinds, objectives } from "../../search/problem/wish.js";
import { readMethod } from "../arguments/method.js";
import {
  addSharedOptions,
  realNumber,
  repeatable,
  mapOption,
  setOption,
  wholeNumber,
} from "../arguments/options.js";
import {
  addWritingOptions,
  type WritingFlags,
  writingOptions,
} from "../arguments/writing-options.js";
import { exported } from "../exported.js";
import { note, warn } from "../messages.js";
import { emit, print } from "../output.js";
import { progress } from "../progress.js";
import { withThreads } from "../search-threads.js";

interface Flags extends Omit<DesignOptions, "start">, WritingFlags {
  start?: string;
  set?: string[];
  threads?: number;
}

/** More threads would mostly run starts that the search no longer needs. */
const MOST_THREADS = 64;

/** Where standard error is no terminal, a line is written this often. */
const LOG_MS = 10_000;

function progressLog(): (state: DesignProgress) => void {
  let last = Date.now();
  return ({ phase, share, starts, best }) => {
    const text = `${phase}: ${starts} starts, ${best === undefined ? "no method yet" : `best ${best.toPrecision(5)}`}`;
    progress(text, share);
    if (process.stderr.isTTY || Date.now() - last < LOG_MS) return;
    last = Date.now();
    note(text);
  };
}

/** The first interrupt ends the search. A second one ends the command. */
async function interruptible(options: DesignOptions, threads: number): Promise<MethodDesign> {
  const [controller, onProgress] = [new AbortController(), progressLog()];
  const stop = (): void => {
    note("interrupted: finishing the best method so far");
    controller.abort();
  };
  process.once("SIGINT", stop);
  try {
    return await withThreads(threads, (runnerFor) =>
      designWith({ ...options, signal: controller.signal, onProgress }, runnerFor),
    );
  } finally {
    process.off("SIGINT", stop);
  }
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const { format, output, threads = Math.min(MOST_THREADS, availableParallelism()) } = flags;
  if (argument === undefined && flags.set)
    throw new InputError("--set needs a family; use --require to fix an entry");
  checkWhole("the number of threads", threads, 1, MOST_THREADS);
  const family = argument === undefined ? undefined : await readMethod(argument, flags);
  const start = flags.start === undefined ? undefined : await readMethod(flags.start, {});
  const design = await interruptible({ ...flags, family, start }, threads);
  design.method.warnings.forEach(warn);
  if (flags.digits)
    warn("the summary and its checks are of the entries before --digits rounds them");
  if (format === "text") {
    return print(
      (width) => designText(design, { ...writingOptions(design.method, flags), width }),
      output,
    );
  }
  note(designLines(design).join("\n"));
  if (format !== "json") return emit(exported(design.method, flags), output);
  emit(formatJson(designJson(design, writingOptions(design.method, flags))), output);
}

export function define(command: Command): void {
  command
    .description(
      "Search for a base with the given properties and the best objective, and derive its companion.",
    )
    .addArgument(
      new Argument("[family]", "a file with free parameters, in place of --kind and --stages"),
    )
    .addOption(
      new Option("--kind <kind>", "the shape of A (default: explicit)").choices(designKinds),
    )
    .option("--stages <s>", "the number of stages", wholeNumber)
    .option("--order <p>", "the order", wholeNumber)
    .addOption(
      new Option(
        "--objective <name>",
        "what to optimise (default: error, the principal error norm)",
      ).choices(objectives),
    )
    .addOption(new Option("--stability <kind>", "ask for A- or L-stability").choices(["A", "L"]))
    .option("--stiffly-accurate", "make b the last row of A")
    .option("--stage-order <q>", "the least stage order", wholeNumber)
    .option("--weak-stage-order <q>", "the least weak stage order", wholeNumber)
    .option("--linear", "ask for the order only on y′ = Ly + g(t), with the companion")
    .option(
      "--max-entry <x>",
      `the largest magnitude in A, b and bHat (default: ${DEFAULT_MAX_ENTRY}, or more with --linear)`,
      realNumber,
    )
    .option("--node-range <low,high>", "keep the nodes c in an interval", (text) =>
      text.split(",").map(realNumber),
    )
    .option(
      "--require <equation>",
      "an equation or inequality in A[i,j], b[i], c[i], bHat[i] (repeatable)",
      repeatable,
    )
    .option("--embedded", "design embedded weights of one order less")
    .option(
      "--embedded-limit <x>",
      `their largest |R̂(∞)|, which may be 0 (default: ${DEFAULT_EMBEDDED_LIMIT})`,
      realNumber,
    )
    .option(
      "--history-angle <degrees>",
      "the least A(α) angle with the history correction",
      realNumber,
    )
    .option(
      "--history-degree <q>",
      "the degree of that correction (default: the order)",
      wholeNumber,
    )
    .option("--start <method>", "start at and near this method, not at random")
    .option("--dense", "derive an interpolant")
    .option("--name <name>", "the name of the result")
    .option("--seed <n>", "the seed of the search (default: 1)", wholeNumber)
    .option(
      "--starts <n>",
      "the number of random starts (default: until the best repeats)",
      wholeNumber,
    )
    .option(
      "--threads <n>",
      "the number of threads, which does not change the result (default: all cores)",
      wholeNumber,
    )
    .addOption(setOption())
    .addOption(mapOption());
  addSharedOptions(addWritingOptions(command), {
    formats: allFormats,
    examples: [
      "gark design --kind sdirk --stages 4 --order 3 --stability L --embedded",
      "gark design --stages 5 --order 3 --objective ssp",
      "gark design --stages 6 --order 3 --objective real-interval",
      "gark design --kind sdirk --stages 7 --order 6 --stability L --linear",
    ],
  }).action(run);
}

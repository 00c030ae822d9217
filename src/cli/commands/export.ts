import { type Command, Option } from "commander";
import { type HistoryChoice, requestedCorrection } from "../../analysis/history/correction.js";
import { nearMissWarnings } from "../../analysis/near-miss/verdicts.js";
import { deriveCompanion } from "../../design/derive.js";
import { withEmbedded } from "../../design/weights/embedded.js";
import { withInterpolant } from "../../design/weights/interpolant.js";
import { derivedWeightWarnings } from "../../design/weights/complete.js";
import { InputError } from "../../errors.js";
import { isAdapterFormat } from "../../formats/adapters/index.js";
import { exportForm, type FormName, formNames } from "../../formats/write/forms.js";
import { allFormats, type ExportFormat } from "../../formats/write/index.js";
import { type Method, partOf } from "../../tableau/method.js";
import { exported } from "../exported.js";
import { warn } from "../messages.js";
import { historyOption } from "../arguments/history.js";
import { type MethodFlags, readMethod } from "../arguments/method.js";
import { addSharedOptions } from "../arguments/options.js";
import { emit, print } from "../output.js";
import {
  addWritingOptions,
  type WritingFlags,
  writingOptions,
} from "../arguments/writing-options.js";

interface Flags extends MethodFlags, WritingFlags {
  embedded?: boolean;
  dense?: boolean;
  stageForcing?: boolean;
  history?: HistoryChoice;
  form?: FormName;
  part?: "implicit" | "explicit";
}

function completed(given: Method, flags: Flags): Method {
  const { part, embedded, dense, stageForcing, format } = flags;
  const chosen = part ? partOf(given, part) : given;
  let method = chosen;
  // G belongs to a companion. An adapter derives its own.
  if (stageForcing && !method.companion && !isAdapterFormat(format))
    method = deriveCompanion(method);
  if (embedded) method = withEmbedded(method);
  if (dense) method = withInterpolant(method);
  method.warnings.filter((text) => !given.warnings.includes(text)).forEach(warn);
  derivedWeightWarnings(chosen, method).forEach(warn);
  return method;
}

async function run(argument: string, flags: Flags): Promise<void> {
  const { format, output, stageForcing, form } = flags;
  const isLowStorage = form === "williamson" || form === "shu-osher";
  if (isLowStorage && (flags.embedded || flags.dense || stageForcing || flags.history)) {
    throw new InputError(
      `--form ${form} holds only A, b and c, so it cannot be used with --embedded, --dense, --stage-forcing or --history`,
    );
  }
  const given = await readMethod(argument, flags);
  if (form === "williamson") nearMissWarnings(given, ["williamson"]).forEach(warn);
  if (flags.embedded || flags.dense) nearMissWarnings(given, ["order"]).forEach(warn);
  const method = completed(given, flags);
  const correction = requestedCorrection(method, flags.history);
  correction?.warnings.forEach(warn);
  const write = (width?: number): string =>
    form
      ? exportForm(method, form, format as ExportFormat, {
          ...writingOptions(method, flags),
          width,
          stageForcing,
          history: correction?.degree,
        })
      : exported(method, flags, { stageForcing, width, history: correction?.degree });
  if (format === "text") print(write, output);
  else emit(write(), output);
}

export function define(command: Command): void {
  command
    .description("Convert a tableau to another form, or to code for a solver.")
    .addOption(
      new Option("--form <form>", "a low-storage form, or a form of a Rosenbrock method").choices(
        formNames,
      ),
    )
    .addOption(historyOption().conflicts("stageForcing"))
    .option("--embedded", "derive embedded weights where there are none")
    .option("--dense", "derive an interpolant")
    .option(
      "--stage-forcing",
      "add the stage forcing G, and the default companion if there is none",
    )
    .addOption(
      new Option("--part <part>", "one part of an IMEX pair").choices(["implicit", "explicit"]),
    );
  addWritingOptions(command).option("--bare", "LaTeX: leave out the equation around the array");
  addSharedOptions(command, {
    method: true,
    formats: allFormats,
    examples: [
      "gark export sdigark3b -o tableau.tex",
      "gark export radau-iia7 --format latex --text-width 16cm",
      "gark export sdigark2 -o sdigark2.h",
      "gark export hairer-wanner4 --format arkode -o gark.h",
      "gark export gark4 --format fortran --digits 36",
      "gark export ssprk33 --form shu-osher",
      "gark export my-tableau.tex --format json",
    ],
  }).action(run);
}

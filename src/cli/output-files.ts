// The files that a command is to write are tested before any work.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../errors.js";
import { checkWritable, onFile } from "../node/files.js";
import { checkNotOutput, declareOutputs } from "../node/overwrite.js";
import { formatOfEnding } from "./endings.js";

/** What these commands write in these formats can be read as a tableau again. */
const TABLEAU_COMMANDS = ["derive", "design", "export", "optimize", "transform"];
const TABLEAU_FORMATS = ["json", "latex", "text"];

/** A file of code may hold a whole program, so only a tableau in the file's own form counts. */
function writesTableau(command: Command, path: string): boolean {
  const { format } = command.opts();
  const isOwnForm = TABLEAU_FORMATS.includes(format) && format === (formatOfEnding(path) ?? "json");
  return isOwnForm && TABLEAU_COMMANDS.includes(command.name());
}

export function checkOutputFiles(command: Command): void {
  const { output, plot } = command.opts();
  const paths = [output, plot].filter((path) => typeof path === "string" && path !== "-");
  if (paths.length === 2 && resolve(output) === resolve(plot)) {
    throw new InputError(`-o and --plot both name ${output}; give each a file of its own`);
  }
  checkWritable(...paths);
  declareOutputs(
    paths.map((path) => ({
      stats: onFile("write", path, () => statSync(path, { bigint: true, throwIfNoEntry: false })),
      isTableau: writesTableau(command, path),
    })),
  );
  if (command.args.includes("-")) checkNotOutput(0, "the file on standard input", true);
}

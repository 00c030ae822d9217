// Without --format, the ending of the -o file chooses the format.
import { extname } from "node:path";
import type { Command } from "commander";
import { warn } from "./messages.js";

const ENDINGS: Record<string, string[]> = {
  text: [".txt"],
  json: [".json"],
  latex: [".tex"],
  c: [".h", ".c", ".hpp", ".cpp"],
  fortran: [".f90", ".f95", ".f03", ".f08"],
  python: [".py"],
  julia: [".jl"],
  matlab: [".m"],
  mathematica: [".wl", ".wls"],
  csv: [".csv"],
  vtk: [".vtk"],
  svg: [".svg"],
  html: [".html", ".htm"],
};

export const formatOfEnding = (path: string): string | undefined =>
  Object.keys(ENDINGS).find((name) => ENDINGS[name].includes(extname(path).toLowerCase()));

export function followEnding(command: Command): void {
  const { format, output = "" } = command.opts<{ format?: string; output?: string }>();
  if (command.getOptionValueSource("format") !== "default") return;
  const named = formatOfEnding(output);
  if (!named) return;
  const choices = command.options.find(({ long }) => long === "--format")?.argChoices ?? [];
  if (choices.includes(named)) command.setOptionValueWithSource("format", named, "implied");
  else warn(`gark ${command.name()} has no ${named} format, so ${output} is written as ${format}`);
}

// The forms in which a command writes a plot.
import { extname } from "node:path";
import { InputError } from "../errors.js";
import { descriptorOf } from "../node/files.js";
import { type Plot, plotCsv, plotPgfplots, renderSvg } from "../report/plots/index.js";

const ENDINGS = { svg: ".svg", csv: ".csv", pgfplots: ".tex", json: ".json" };

export type PlotFormat = keyof typeof ENDINGS;

export const plotFormats = Object.keys(ENDINGS) as PlotFormat[];

/** The format that a file's name asks for. A name without an ending gets SVG. */
export function plotFormatOf(file = ""): PlotFormat {
  const ending = extname(file).toLowerCase() || ".svg";
  const format = plotFormats.find((each) => ENDINGS[each] === ending);
  if (format) return format;
  throw new InputError(
    `cannot write a plot as ${file}: its name must end in .svg, .csv, .tex or .json`,
  );
}

/** Refuses to write SVG to a terminal. `flag` is the one that names the file. */
export function checkPlotOutput(format: PlotFormat, flag: string, output = "-"): void {
  const isStandard = output === "-" || descriptorOf(output) === 1;
  if (format !== "svg" || !isStandard || !process.stdout.isTTY) return;
  throw new InputError(`a plot is an SVG picture; give it a file, as in ${flag} plot.svg`);
}

export async function plotText(plot: Plot, format: PlotFormat): Promise<string> {
  if (format === "pgfplots") return plotPgfplots(plot);
  if (format === "json") return JSON.stringify({ ...plot.spec, description: plot.caption });
  return format === "csv" ? plotCsv(plot) : renderSvg(plot);
}

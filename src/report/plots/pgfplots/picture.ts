// Any plot as a tikzpicture that holds its data.
import { InputError } from "../../../errors.js";
import { commentText } from "../../../formats/write/comment.js";
import type { Drawing } from "../drawing.js";
import type { Plot } from "../plot.js";
import { textWidth } from "../text.js";
import { axisOptions, contentsOf, lineOf, markerOf } from "./panel.js";
import { typeset } from "./text.js";

/** What a line of the standard classes leaves beside an axis, in points. The legend must fit it. */
const LEGEND_WIDTH = 300;

function legendOptions({ series, panels }: Drawing): string {
  const widest = Math.max(...series.map(({ label }) => textWidth(label, 7.5) + 36));
  return (
    `legend columns=${Math.max(1, Math.floor(LEGEND_WIDTH / widest))}, legend cell align=left, ` +
    `legend style={at={(0,1)}, yshift=${panels[0].title ? 18 : 3}pt, anchor=south west, draw=none, ` +
    "font=\\footnotesize, /tikz/every even column/.append style={column sep=1em}}"
  );
}

function legendEntries({ series, panels: [{ cells, markers }] }: Drawing): string[] {
  return series.map((own, i) => {
    const style = cells
      ? `area legend, draw=none, fill=gark${i + 1}`
      : lineOf(own, i) + (markers ? `, ${markerOf(i)}` : "");
    return `\\addlegendimage{${style}} \\addlegendentry{${typeset(own.label)}}`;
  });
}

/** The inside of a panel keeps its proportions, so that circles stay round. */
function sizeOptions({ panels, layout: { columns, width, height } }: Drawing): string {
  if (panels[0].cells) return `width=0.88\\linewidth, height=${0.6 * height}pt`;
  const share = columns > 1 ? 0.35 : height > 0.6 * width ? 0.6 : 0.8;
  return `width=${share}\\linewidth, height=${((share * height) / width).toFixed(4)}\\linewidth`;
}

/** The plot as a tikzpicture, for `\input` in a LaTeX document. It scales with the line's width. */
export function plotPgfplots(plot: Plot): string {
  const drawing = plot?.drawing;
  if (!drawing) throw new InputError("expected a plot, as convergencePlot and its like give it");
  const { series, panels, layout } = drawing;
  const grid = `${layout.columns} by ${Math.ceil(panels.length / layout.columns)}`;
  const lines = panels.flatMap((panel, k) => [
    `\\nextgroupplot[${panel.title ? `title={${typeset(panel.title)}},` : ""}`,
    ...(k === 0 ? [`  ${legendOptions(drawing)},`] : []),
    `  ${axisOptions(panel, "x")},`,
    `  ${axisOptions(panel, "y")}]`,
    ...contentsOf(panel, series),
    ...(k === 0 ? legendEntries(drawing) : []),
  ]);
  return [
    `% ${commentText(plot.title)}. The preamble needs:`,
    "%   \\usepackage{pgfplots} \\usepgfplotslibrary{groupplots} \\pgfplotsset{compat=1.16}",
    ...plot.caption.split(/(?<=\.) (?=[A-Z])/).map((sentence) => `% ${commentText(sentence)}`),
    "\\begin{tikzpicture}",
    ...series.map(
      ({ colour }, i) => `  \\definecolor{gark${i + 1}}{HTML}{${colour.slice(1).toUpperCase()}}`,
    ),
    `  \\begin{groupplot}[group style={group size=${grid}, horizontal sep=1.7cm, vertical sep=1.6cm},`,
    `    scale only axis, ${sizeOptions(drawing)}, scaled ticks=false,`,
    panels[0].cells
      ? "    y dir=reverse, axis line style={draw=none}, tick style={draw=none},"
      : "    grid=major, grid style={gray!15},",
    "    title style={font=\\small, yshift=-4pt}, label style={font=\\small}, tick label style={font=\\footnotesize}]",
    ...lines.map((line) => `    ${line}`),
    "  \\end{groupplot}",
    "\\end{tikzpicture}",
    "",
  ].join("\n");
}

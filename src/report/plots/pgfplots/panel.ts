// The axes and the contents of one panel. Series i has the colour gark(i + 1).
import { type Axis, ticksOf } from "../axes.js";
import {
  emptyText,
  type Mark,
  markedPoints,
  type Panel,
  piecesOf,
  type Series,
} from "../drawing.js";
import { mathOf, typeset } from "./text.js";

type Place = readonly [number, number | null, ...unknown[]];

const MARKERS = ["*", "square*", "triangle*", "diamond*", "pentagon*", "otimes*", "oplus*"];
const SHAPES = { cross: "x", circle: "o", triangle: "triangle*, yshift=1pt" };

/** Six digits, and more on an axis that is short beside its distance from 0. */
function rounded({ type, domain: [low, high] }: Axis, value: number): number {
  const more = type === "log" ? 0 : Math.log10(Math.abs(high) / (high - low));
  return Number(value.toPrecision(6 + Math.min(10, Math.max(0, Math.floor(more)))));
}

/** Where a value lies on an axis, from 0 to 1. */
function shareOf({ type, domain }: Axis, value: number): number {
  const [low, high, at] = [...domain, value].map((x) => (type === "log" ? Math.log(x) : x));
  return (at - low) / (high - low);
}

/** TeX's lengths overflow far outside the axes. */
function withinReach(axis: Axis, value: number): number {
  const [[low, high], share] = [axis.domain, shareOf(axis, value)];
  if (Math.abs(share) < 8) return value;
  const reach = 8 * Math.sign(share);
  return axis.type === "log" ? low * (high / low) ** reach : low + (high - low) * reach;
}

/** TeX's memory is small, so points that a printer could not tell apart are left out. */
function thinned({ x, y }: Panel, points: Place[]): Place[] {
  let last = [NaN, NaN];
  return points.filter((point, k) => {
    const at = [shareOf(x, point[0]), shareOf(y, point[1]!)];
    if (Math.hypot(at[0] - last[0], at[1] - last[1]) < 0.002 && k < points.length - 1) return false;
    last = at;
    return true;
  });
}

/** The ticks of the SVG. Left to itself, pgfplots labels a short axis with 10^0.8. */
export function axisOptions(panel: Panel, name: "x" | "y"): string {
  const axis = panel[name];
  const [min, max] = axis.domain.map((end) => rounded(axis, end));
  const ticks = ticksOf(axis, panel.cells ? Math.min(max - min, 20) : 6);
  return [
    `${name}mode=${axis.type === "log" ? "log" : "normal"}, ${name}label={${typeset(axis.title)}}`,
    `${name}min=${min}, ${name}max=${max}, ${name}tick={${ticks.map(([value]) => value)}}`,
    `${name}ticklabels={${ticks.map(([, label]) => mathOf(label))}}`,
  ].join(", ");
}

export const lineOf = ({ dashed }: Series, i: number): string =>
  `gark${i + 1}, thick${dashed ? ", dashed" : ""}`;

export const markerOf = (i: number): string =>
  `mark=${MARKERS[i % MARKERS.length]}, mark size=1.6pt`;

const markStyle = ({ shape, series }: Mark): string =>
  `${series === undefined ? "black" : `gark${series + 1}`}, only marks, mark=${SHAPES[shape]}`;

const node = (style: string, text: string): string =>
  ` node[${style}, inner sep=1pt, font=\\scriptsize] {${typeset(text)}}`;

export function contentsOf(panel: Panel, series: Series[]): string[] {
  const { x, y, curves, guides = [], shaded = [], marks = [], cells = [] } = panel;
  const pair = (point: Place): string =>
    `(${rounded(x, withinReach(x, point[0]))},${rounded(y, withinReach(y, point[1]!))})`;
  const plot = (style: string, points: Place[], after = ""): string[] =>
    points.length === 0
      ? []
      : [`\\addplot[${style}, forget plot] coordinates {${points.map(pair).join(" ")}}${after};`];
  const empty = emptyText(panel);
  return [
    ...cells.map(
      ({ x, y, series, text }) =>
        `\\fill[gark${series + 1}] ${pair([x - 0.48, y - 0.46])} rectangle ${pair([x + 0.48, y + 0.46])}` +
        `${node("midway, black", text)};`,
    ),
    ...shaded.flatMap((path, i) =>
      plot(`draw=none, fill=gark${i + 1}, fill opacity=0.16`, thinned(panel, path)),
    ),
    ...guides.flatMap(({ from, to, label, above }) => {
      const side = above ? "midway, above right" : "midway, below left";
      return plot("gray, dashed, thin", [from, to], label ? node(side, label) : "");
    }),
    ...curves.flatMap((points, i) => [
      ...piecesOf(points, y).flatMap((piece) => plot(lineOf(series[i], i), thinned(panel, piece))),
      ...(panel.markers ? [false, true] : []).flatMap((hollow) =>
        plot(
          `gark${i + 1}, only marks, ${markerOf(i)}${hollow ? ", mark options={fill=white}" : ""}`,
          markedPoints(points, y, hollow),
        ),
      ),
    ]),
    ...[...new Set(marks.map(markStyle))].flatMap((style) =>
      plot(
        style,
        marks.filter((mark) => markStyle(mark) === style).map(({ x, y }) => [x, y]),
      ),
    ),
    ...marks.flatMap(({ x, y, series = 0, text }) =>
      text
        ? `\\path ${pair([x, y])}${node(`above right, xshift=3pt, gark${series + 1}`, text)};`
        : [],
    ),
    ...(empty ? [`\\path (rel axis cs:0.03,0.97)${node("below right, gray", empty)};`] : []),
  ];
}

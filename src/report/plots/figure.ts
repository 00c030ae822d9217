// The one Vega-Lite layout that all plots share: framed panels under a common legend.
import { type Axis, ticksOf } from "./axes.js";
import {
  emptyText,
  type Guide,
  type Layout,
  type Mark,
  markedPoints,
  type Panel,
  piecesOf,
  type Series,
} from "./drawing.js";
import type { Look, Plot } from "./plot.js";
import { FONT, textWidth } from "./text.js";

type Spec = Plot["spec"];

const PADDING = 8;
const GAP = 12;
/** A label at the right end of an axis may stand out by this much. */
const OVERHANG = 12;
/** The room left of a panel, for its labels and its title. */
const AXIS_ROOM = 54;
const SHAPES = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"];

export function layoutOf(look: Look, panels: number): Layout {
  const columns = look.width < 560 ? 1 : Math.min(2, panels);
  const room = look.width - 2 * PADDING - GAP * (columns - 1);
  const width = Math.floor(room / columns - AXIS_ROOM - OVERHANG);
  return { columns, width, height: Math.round(Math.max(180, Math.min(0.8 * width, 300))) };
}

function channel(field: "x" | "y", axis: Axis, most: number): Spec {
  const ticks = ticksOf(axis, most);
  const [values, labels] = [ticks.map(([value]) => value), ticks.map(([, label]) => label)];
  const labelExpr = `${JSON.stringify(labels)}[indexof(${JSON.stringify(values)}, datum.value)]`;
  return {
    field,
    type: "quantitative",
    scale: { type: axis.type, domain: axis.domain, nice: false },
    axis: { title: axis.title, values, labelExpr },
  };
}

/** The colour of a layer whose rows name their `series`. */
const BY_SERIES = { field: "series", type: "nominal" };

function layer(mark: Spec, values: object[], encoding: Spec = {}): Spec[] {
  return values.length === 0 ? [] : [{ data: { values }, mark, encoding }];
}

/** Small labels, each row with its own `text`. */
const labelLayer = (mark: Spec, values: object[], encoding: Spec = {}): Spec[] =>
  layer({ type: "text", fontSize: 11, ...mark }, values, { text: { field: "text" }, ...encoding });

function guideLayers(look: Look, guides: Guide[]): Spec[] {
  const rules = guides.map(({ from: [x, y], to: [x2, y2] }) => ({ x, y, x2, y2 }));
  const rule = { type: "rule", color: look.muted, strokeDash: [4, 3], clip: true };
  // Labelled guides fall across logarithmic axes.
  const labels = (side: boolean): object[] =>
    guides
      .filter(({ label, above = false }) => label && above === side)
      .map(({ from, to, label }) => ({
        x: Math.sqrt(from[0] * to[0]),
        y: Math.sqrt(from[1] * to[1]),
        text: label,
      }));
  return [
    ...layer(rule, rules, { x2: { field: "x2" }, y2: { field: "y2" } }),
    ...labelLayer({ color: look.muted, align: "left", dx: 3, dy: -7 }, labels(true)),
    ...labelLayer({ color: look.muted, align: "right", dx: -3, dy: 8 }, labels(false)),
  ];
}

function curveLayers(look: Look, panel: Panel, series: Series[], legend: Spec | null): Spec[] {
  const domain = series.map(({ label }) => label);
  const scaled = (range: unknown[]): Spec => ({ ...BY_SERIES, scale: { domain, range }, legend });
  const color = scaled(series.map(({ colour }) => colour));
  const lines = panel.curves.flatMap((points, i) =>
    piecesOf(points, panel.y).flatMap((own, piece) =>
      own.map(([x, y], at) => ({ series: domain[i], piece, at, x, y })),
    ),
  );
  const [solid, hollow] = [false, true].map((isHollow) =>
    panel.curves.flatMap((points, i) =>
      markedPoints(points, panel.y, isHollow).map(([x, y]) => ({ series: domain[i], x, y })),
    ),
  );
  const line = { type: "line", clip: true, strokeWidth: 1.8, strokeJoin: "round" };
  const encoding = { color, detail: { field: "piece" }, order: { field: "at" } };
  if (!panel.markers) {
    const strokeDash = scaled(series.map(({ dashed }) => (dashed ? [5, 3] : [1, 0])));
    return [{ data: { values: lines }, mark: line, encoding: { ...encoding, strokeDash } }];
  }
  const shape = scaled(SHAPES);
  const point = { type: "point", filled: true, opacity: 1, size: 42 };
  return [
    { data: { values: lines }, mark: line, encoding },
    ...layer(point, solid, { color, shape }),
    ...layer({ ...point, filled: false, strokeWidth: 1.2, fill: look.paper }, hollow, {
      color,
      shape,
    }),
  ];
}

function shadedLayers({ shaded = [] }: Panel, series: Series[]): Spec[] {
  return shaded.flatMap((path, i) =>
    layer(
      { type: "line", clip: true, fill: series[i].colour, fillOpacity: 0.16, strokeWidth: 0 },
      path.map(([x, y], at) => ({ x, y, at })),
      { order: { field: "at" } },
    ),
  );
}

const MARKS: Record<Mark["shape"], Spec> = {
  cross: { shape: "M-1,-1L1,1M-1,1L1,-1", size: 32, strokeWidth: 1.4, clip: true },
  circle: { size: 36, clip: true },
  triangle: { shape: "triangle-up", filled: true, size: 60, yOffset: -4 },
};

function markLayers(look: Look, panel: Panel, series: Series[]): Spec[] {
  const { marks = [], x, y } = panel;
  const rows = marks.map((mark) => ({ ...mark, series: series[mark.series ?? -1]?.label }));
  const color = rows[0]?.series ? BY_SERIES : { value: look.text };
  const empty = emptyText(panel);
  return [
    ...Object.entries(MARKS).flatMap(([name, style]) =>
      layer(
        { type: "point", opacity: 1, ...style },
        rows.filter(({ shape }) => shape === name),
        { color },
      ),
    ),
    ...labelLayer(
      { align: "left", dx: 7, dy: -8 },
      rows.filter(({ text }) => text),
      { color },
    ),
    ...labelLayer(
      { color: look.muted, align: "left", dx: 10, dy: 16 },
      empty ? [{ x: x.domain[0], y: y.domain[1], text: empty }] : [],
    ),
  ];
}

/** A legend in as many columns as fit. */
export function legendOf(look: Look, labels: string[]): Spec {
  const widths = labels.map((label) => textWidth(label, 12) + 40);
  const room = look.width - AXIS_ROOM - 2 * PADDING;
  const fitsOneRow = widths.reduce((a, b) => a + b) <= room;
  const columns = fitsOneRow ? labels.length : Math.max(1, Math.floor(room / Math.max(...widths)));
  // A remark in brackets takes a second line where the label is too long for one.
  const labelExpr = `split(replace(datum.label, " [", "\\n["), "\\n")`;
  return { title: null, columns, ...(Math.max(...widths) > room && { labelExpr }) };
}

/** The whole specification around finished panels. */
export function assemble(look: Look, columns: number, panels: Spec[]): Spec {
  const { text, frame } = look;
  const title = { titleColor: text, titleFontSize: 12, titleFontWeight: "normal" };
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    background: look.background,
    padding: PADDING,
    columns,
    spacing: GAP,
    concat: panels,
    config: {
      aria: false,
      font: FONT,
      view: { stroke: frame },
      title: { color: text, fontSize: 12, fontWeight: "bold", offset: 6, frame: "group" },
      axis: {
        ...title,
        labelColor: text,
        labelFontSize: 11,
        labelPadding: 3,
        labelFlush: false,
        labelOverlap: false,
        domain: false,
        tickColor: frame,
        tickSize: 4,
        gridColor: frame,
        gridOpacity: 0.2,
      },
      axisX: { labelPadding: 5, titlePadding: 5 },
      axisY: { minExtent: AXIS_ROOM - 16 },
      legend: {
        orient: "top",
        direction: "horizontal",
        labelColor: text,
        labelFontSize: 12,
        labelLimit: 0,
        columnPadding: 18,
        offset: 10,
        symbolOpacity: 1,
      },
    },
  };
}

export function figure(
  look: Look,
  series: Series[],
  panels: Panel[],
  layout: Layout = layoutOf(look, panels.length),
): Pick<Plot, "spec" | "drawing"> {
  const { columns, width, height } = layout;
  const legend = {
    ...legendOf(
      look,
      series.map(({ label }) => label),
    ),
    ...(panels[0].markers ? { symbolSize: 60 } : { symbolSize: 420, symbolType: "stroke" }),
  };
  const views = panels.map((panel) => ({
    ...(panel.title && { title: panel.title }),
    width,
    height,
    encoding: { x: channel("x", panel.x, width / 44), y: channel("y", panel.y, height / 34) },
    layer: [
      ...shadedLayers(panel, series),
      ...guideLayers(look, panel.guides ?? []),
      ...curveLayers(look, panel, series, legend),
      ...markLayers(look, panel, series),
    ],
  }));
  return { spec: assemble(look, columns, views), drawing: { series, panels, layout } };
}

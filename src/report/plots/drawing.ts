// What a plot shows, apart from how it is written: as Vega-Lite, or as pgfplots.
import type { Axis } from "./axes.js";

/** A point without a value breaks its curve. A doubtful one has a hollow marker. */
export type Point = [x: number, y: number | null, doubtful?: boolean];

export interface Series {
  label: string;
  colour: string;
  dashed?: boolean;
}

/** A thin reference line. */
export interface Guide {
  from: [number, number];
  to: [number, number];
  label?: string;
  /** The side that the label is on. */
  above?: boolean;
}

/** A single sign, in the colour of a series or else of the text. A triangle stands on its place. */
export interface Mark {
  shape: "cross" | "circle" | "triangle";
  x: number;
  y: number;
  series?: number;
  text?: string;
}

export interface Panel {
  title?: string;
  x: Axis;
  y: Axis;
  /** One curve for each series. */
  curves: Point[][];
  /** Mark the points, or about a dozen of them where there are many. */
  markers?: boolean;
  guides?: Guide[];
  /** What to say if no curve has a point. */
  ifEmpty?: string;
  /** For each series, the closed path whose inside is shaded. */
  shaded?: [x: number, y: number][][];
  marks?: Mark[];
  /** A table, with one cell at each whole x and y. Its rows run downwards. */
  cells?: { x: number; y: number; series: number; text: string }[];
}

export interface Layout {
  columns: number;
  /** Of the inside of one panel, in pixels. */
  width: number;
  height: number;
}

/** Framed panels under a common legend. */
export interface Drawing {
  series: Series[];
  panels: Panel[];
  layout: Layout;
}

/** The runs of points that are joined by a line. */
export function piecesOf(points: Point[], { type }: Axis): [number, number][][] {
  const pieces: [number, number][][] = [[]];
  for (const [x, y] of points) {
    if (y !== null && Number.isFinite(y) && (type !== "log" || y > 0)) pieces.at(-1)!.push([x, y]);
    else pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 0);
}

/** The points that get a solid or a hollow marker: about a dozen in all, within the axis. */
export function markedPoints(
  points: Point[],
  { domain: [low, high] }: Axis,
  hollow: boolean,
): Point[] {
  const stride = Math.max(1, Math.floor(points.length / 10));
  return points.filter(
    ([, y, doubtful = false], at) =>
      doubtful === hollow && at % stride === 0 && y !== null && y >= low && y <= high,
  );
}

export const emptyText = ({ curves, ifEmpty }: Panel): string | undefined =>
  curves.flat().some(([, value]) => value) ? undefined : ifEmpty;

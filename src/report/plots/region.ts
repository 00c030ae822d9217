// What the plots of regions in the complex plane share.
import { range } from "../../algebra/matrices/matrix.js";
import type { Inside, Window } from "../../analysis/linear-behaviour/boundary.js";
import type { Complex } from "../../algebra/matrices/complex.js";
import { type Axis, logSpaced } from "./axes.js";
import type { Layout, Panel, Point } from "./drawing.js";
import { layoutOf } from "./figure.js";
import type { Look } from "./plot.js";

export function regionLayout(look: Look, panels = 1): Layout {
  const { columns, width: room } = layoutOf(look, panels);
  const width = Math.min(room, Math.max(420, 0.58 * look.width));
  return { columns, width: Math.round(width), height: Math.round(0.85 * width) };
}

/** Points that outline the region or its complement, whichever is bounded. */
export function outline(isInside: Inside): Complex[] {
  const radii = logSpaced(-1, 4, 24);
  const found = range(49).map((turn): Complex => {
    const [x, y] = [Math.cos((turn * Math.PI) / 48), Math.sin((turn * Math.PI) / 48)];
    const inside = radii.map((r) => isInside(r * x, r * y));
    const r = radii[inside.lastIndexOf(!inside.at(-1)) + 1];
    return [r * x, r * y];
  });
  // Where |R(∞)| is 1 or nearly so, a few rays meet the boundary far out. They would hide the rest.
  const middle = found.map(([x, y]) => Math.hypot(x, y)).sort((a, b) => a - b)[40];
  const isBounded = !isInside(-1e4, 0);
  return found.filter(([x, y]) => isBounded || Math.hypot(x, y) <= 8 * middle);
}

/** A window with the panel's proportions, so that circles are round. */
export function windowOf(points: readonly Complex[], { width, height }: Layout): Window {
  const aspect = width / height;
  const xs = points.map(([x]) => x);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const tall = Math.max(...points.map(([, y]) => y));
  if (Math.max(-left, right, tall) <= 0.1) return { left: -5 * aspect, right: 5 * aspect, top: 5 };
  const [from, to] = [Math.min(left, -0.25 * right), Math.max(right, -0.1 * left)];
  const top = 1.18 * Math.max(tall, (to - from) / 2 / aspect);
  return { left: (from + to) / 2 - top * aspect, right: (from + to) / 2 + top * aspect, top };
}

const short = ([x, y]: Complex): [number, number] => [
  Number(x.toPrecision(5)),
  Number(y.toPrecision(5)),
];

/** Each region is the closed curves of one series, whose inside is shaded. */
export function regionPanel(variable: string, window: Window, regions: Complex[][][]): Panel {
  const { left, right, top } = window;
  const axis = (part: string, domain: Axis["domain"]): Axis => ({
    title: `${part} ${variable}`,
    type: "linear",
    domain,
  });
  return {
    x: axis("Re", [left, right]),
    y: axis("Im", [-top, top]),
    // One path visits all rings, and returns to its start after each.
    shaded: regions.map((rings) => rings.flatMap((ring) => [...ring, rings[0][0]].map(short))),
    guides: [
      { from: [left, 0], to: [right, 0] },
      { from: [0, -top], to: [0, top] },
    ],
    curves: regions.map((rings) =>
      rings.flatMap((ring): Point[] => [...ring.map(short), [0, null]]),
    ),
  };
}

/** The points within the window. A curve that leaves it and returns gets a new number. */
export function curveRows(
  rings: Complex[][],
  { left, right, top }: Window,
): { curve: number; re: number; im: number }[] {
  const isShown = ([x, y]: Complex): boolean => x >= left && x <= right && Math.abs(y) <= top;
  let curve = 0;
  return rings.flatMap((ring) =>
    ring.map(short).flatMap((point, at, points) => {
      if (!isShown(point)) return [];
      if (at === 0 || !isShown(points[at - 1])) curve++;
      return [{ curve, re: point[0], im: point[1] }];
    }),
  );
}

import { childIndices, type Vertex, VERTEX_SIGNS } from "../../analysis/conditions/picture.js";

/** Lines of text, with the root at the left. */
export function treeLines(vertices: readonly Vertex[], root = 0): string[] {
  const sign = VERTEX_SIGNS[vertices[root].kind];
  const children = childIndices(vertices, root);
  if (children.length === 0) return [sign];
  return children.flatMap((child, k) => {
    const isLast = k === children.length - 1;
    const joint = k === 0 ? sign + (isLast ? "─" : "┬") : isLast ? " └" : " ├";
    return treeLines(vertices, child).map(
      (text, i) => (i === 0 ? joint : isLast ? "  " : " │") + text,
    );
  });
}

/** In points. */
const SPACING = 7;
const RADIUS = 1.7;

const short = (x: number): number => Number(x.toFixed(2));

/** The width of a tree's picture, in points. */
export const pictureWidth = (vertices: readonly Vertex[]): number =>
  SPACING * (1 + Math.max(...vertices.map(({ x }) => x)));

/** A `picture` environment, with the root on the baseline. It needs no package. */
export function treeLatex(vertices: readonly Vertex[]): string {
  const points = vertices.map(({ x, y }) => [SPACING * (x + 0.5), SPACING * y + 2.5]);
  const at = (point: number[]): string => `(${point.map(short)})`;
  const marks: Partial<Record<Vertex["kind"], string>> = {
    f: `\\circle*{${2 * RADIUS}}`,
    t: "\\makebox(0,0){$\\scriptscriptstyle\\times$}",
  };
  const parts = vertices.map(({ parent, kind }, i) => {
    const mark = `\\put${at(points[i])}{${marks[kind] ?? `\\circle{${2 * RADIUS}}`}}`;
    if (parent === null) return mark;
    // An edge ends at the rims of its vertices, which may be open circles.
    const [from, to] = [points[parent], points[i]];
    const rim = RADIUS / Math.hypot(to[0] - from[0], to[1] - from[1]);
    const along = (share: number): string => at(from.map((x, k) => x + share * (to[k] - x)));
    return `\\qbezier[24]${along(rim)}${along(0.5)}${along(1 - rim)}${mark}`;
  });
  const height = Math.max(...points.map(([, y]) => y)) + SPACING;
  return `{\\unitlength=1pt\\begin{picture}${at([pictureWidth(vertices), height])}${parts.join("")}\\end{picture}}`;
}

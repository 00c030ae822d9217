import { range } from "../../../algebra/matrices/matrix.js";
import type { Polynomial } from "../../../algebra/polynomials/polynomial.js";
import { boundaryIn } from "../../../analysis/linear-behaviour/boundary.js";
import type { Complex } from "../../../algebra/matrices/complex.js";
import { orderStar } from "../../../analysis/linear-behaviour/order-star.js";
import { hessenbergEigenvalues } from "../../../linear/eigenvalues.js";
import type { Method } from "../../../tableau/method.js";
import type { Mark, Panel } from "../drawing.js";
import { figure } from "../figure.js";
import { functionsOf } from "./functions.js";
import { coloursOf, lookOf, methodsOf, type Plot, type PlotOptions } from "../plot.js";
import { curveRows, regionLayout, regionPanel, windowOf } from "../region.js";
import { legendNames } from "../text.js";

/** The distinct roots, as eigenvalues of the companion matrix in z/ρ, with ρ their mean size. */
function rootsOf(p: Polynomial): Complex[] {
  const { coefficients, degree } = p.squareFree().monic();
  const scale = Math.abs(coefficients[0].toNumber()) ** (1 / degree);
  const companion = range(degree).map((i) =>
    Float64Array.from(range(degree), (j) =>
      j === degree - 1 ? -coefficients[i].toNumber() / scale ** (degree - i) : +(i === j + 1),
    ),
  );
  return hessenbergEigenvalues(companion).map(([re, im]) => [re * scale, im * scale]);
}

/** The order star {|R(z)| > |e^z|}, with the zeros and poles of R. Each distinct R has a panel. */
export function orderStarPlot(methods: Method | readonly Method[], options?: PlotOptions): Plot {
  const look = lookOf(options);
  const all = methodsOf(methods)
    .map(functionsOf)
    .filter(({ R }, i, list) => list.findIndex((other) => other.R.equals(R)) === i);
  const layout = regionLayout(look, all.length);
  const colours = coloursOf(
    look,
    all.map(({ method }) => !method.companion),
  );
  const labels = legendNames(all.map(({ method }) => method.name));
  const stars = all.map(({ method, R }) => {
    const [zeros, poles] = [R.numerator, R.denominator].map(rootsOf);
    const sizes = [...zeros, ...poles].map((z) => Math.hypot(...z)).sort((x, y) => x - y);
    // A root far beyond the others would hide the star.
    const far = 4 * (sizes[(sizes.length - 1) >> 1] ?? 1);
    const r = 1.3 * Math.max(1.5, ...sizes.filter((size) => size <= far));
    const window = windowOf(
      [
        [-r, r],
        [r, r],
      ],
      layout,
    );
    return { method, zeros, poles, window, rings: boundaryIn(orderStar(R), window, 60_000) };
  });
  const marks = (shape: Mark["shape"], points: Complex[]): Mark[] =>
    points.map(([x, y]) => ({ shape, x, y }));
  const panels = stars.map(({ zeros, poles, window, rings }, own): Panel => ({
    ...regionPanel(
      "z",
      window,
      stars.map((_, i) => (i === own ? rings : [])),
    ),
    marks: [...marks("circle", zeros), ...marks("cross", poles)],
  }));
  return {
    title: "Order star",
    caption:
      "The shaded region has |R(z)| > |e^z|. Circles are zeros of R, and crosses are poles. Where R has order p, p + 1 shaded sectors meet at 0. An A-stable method has no shading on the imaginary axis, and no pole left of it.",
    ...figure(
      look,
      labels.map((label, i) => ({ label, colour: colours[i] })),
      panels,
      layout,
    ),
    rows: stars.flatMap(({ method, rings, window }) =>
      curveRows(rings, window).map((row) => ({ method: method.name, ...row })),
    ),
  };
}

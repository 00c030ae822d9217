import { Polynomial } from "../../../algebra/polynomials/polynomial.js";
import { ZERO } from "../../../algebra/rationals/rational.js";
import { realRoots } from "../../../algebra/polynomials/real-roots.js";
import { modulusOf } from "../../../analysis/linear-behaviour/values.js";
import { deflated } from "../../../analysis/stability/half-plane.js";
import { checkWhole } from "../../../errors.js";
import { limits } from "../../../limits.js";
import type { Method } from "../../../tableau/method.js";
import { type Axis, logAxis, logSpaced, tenTo } from "../axes.js";
import type { Panel, Point } from "../drawing.js";
import { figure, layoutOf } from "../figure.js";
import { type Drawable, functionsOf } from "./functions.js";
import { coloursOf, methodsOf, lookOf, type Plot, type PlotOptions } from "../plot.js";
import { legendNames, numberText, subscript, textWidth } from "../text.js";

export interface ErrorFunctionOptions extends PlotOptions {
  /** Draw this W_k of every method. The default is each method's first that is not zero. */
  k?: number;
}

const negativeRoots = (p: Polynomial): number[] =>
  realRoots(p)
    .filter((root) => root.compare(ZERO) < 0)
    .map((root) => -root.toNumber())
    .reverse();

/** p(iy) = even(−y²) + iy·odd(−y²), so both parts must vanish. */
function imaginaryRoots({ coefficients }: Polynomial): number[] {
  const [even, odd] = [0, 1].map((r) => new Polynomial(coefficients.filter((_, i) => i % 2 === r)));
  return negativeRoots(odd.isZero() ? even : even.gcd(odd)).map(Math.sqrt);
}

const RAYS = [
  {
    axis: "negative",
    title: "Negative real axis",
    x: "−z",
    re: -1,
    im: 0,
    roots: negativeRoots,
    rootText: (r: number) => numberText(-r),
  },
  {
    axis: "imaginary",
    title: "Imaginary axis",
    x: "z / i",
    re: 0,
    im: 1,
    roots: imaginaryRoots,
    rootText: (r: number) => `${numberText(r)}i`,
  },
];

interface Trace {
  roots: number[];
  /** Roots that are off the axis as drawn. */
  further: number[];
  points: [number, number][];
  /** The values away from roots, which set the vertical range. */
  typical: number[];
}

function trace(W: Drawable, ray: (typeof RAYS)[number], samples: number[]): Trace {
  if (W.numerator.isZero())
    return { roots: [], further: [], points: samples.map((r) => [r, 0]), typical: [] };
  const size = modulusOf(W);
  const isInside = (r: number): boolean => r >= samples[0] && r <= samples.at(-1)!;
  const all = ray.roots(deflated(W.numerator));
  const roots = all.filter(isInside);
  const isNear = (r: number, share: number): boolean =>
    roots.some((root) => Math.abs(r / root - 1) < share);
  const beside = roots.flatMap((root) =>
    [0.05, 0.02, 0.005].flatMap((share) => [root * (1 - share), root * (1 + share)]),
  );
  const points = [...samples, ...beside]
    .filter((r) => isInside(r) && !isNear(r, 1e-9))
    .map((r): [number, number] => [r, size(ray.re * r, ray.im * r)]);
  return {
    roots,
    further: all.filter((r) => !isInside(r)),
    typical: points.filter(([r]) => !isNear(r, 0.04)).map(([, value]) => value),
    points: [...points, ...roots.map((r): [number, number] => [r, 0])].sort(([a], [b]) => a - b),
  };
}

/** Root labels that would overlap are left out; the marks stay. */
function spacedLabels<T extends { x: number; text: string }>(
  roots: T[],
  x: Axis,
  width: number,
): T[] {
  const pixel = (r: number): number =>
    (width * Math.log(r / x.domain[0])) / Math.log(x.domain[1] / x.domain[0]);
  const sorted = roots.toSorted((a, b) => a.x - b.x);
  return sorted.filter(({ x: r, text }, i) => {
    const room = (sorted[i + 1] ? pixel(sorted[i + 1].x) : width) - pixel(r);
    return room > textWidth(text, 11) + 10;
  });
}

/** |W_k(z)| along the negative real and the imaginary axis, with its roots marked. */
export function errorFunctionPlot(
  methods: Method | readonly Method[],
  { k, ...options }: ErrorFunctionOptions = {},
): Plot {
  if (k !== undefined) checkWhole("k", k, 0, limits.seriesTerms);
  const look = lookOf(options);
  const all = methodsOf(methods).map(functionsOf);
  const names = legendNames(all.map(({ method }) => method.name));
  const colours = coloursOf(
    look,
    all.map(({ method }) => !method.companion),
  );
  const highest = Math.max(...all.map(({ leading }) => leading));
  const drawn = all.flatMap((functions, i) => {
    const { method, leading } = functions;
    // A base also shows the W_k that leads its companion, to compare like with like.
    const shows = !method.companion && leading < highest && all.length === 2;
    return (k !== undefined ? [k] : shows ? [leading, highest] : [leading]).map((k, j) => {
      const W = functions.W(k);
      const zero = !W.numerator.isZero() ? "" : W.rounded ? " ≈ 0 (rounding)" : " ≡ 0";
      const label = `${names[i]}: W${subscript(k)}${zero}`;
      return { method, k, W, label, colour: colours[i], dashed: j > 0 };
    });
  });

  const reach = Math.max(...all.map(({ reach }) => reach));
  const last = Math.min(4, Math.max(1, Math.ceil(Math.log10(2 * reach))));
  const samples = logSpaced(-2, last, last > 2 ? 16 : 32);
  const traces = RAYS.map((ray) => drawn.map(({ W }) => trace(W, ray, samples)));
  const y = logAxis(
    "|Wₖ(z)|",
    traces.flat().flatMap(({ typical }) => typical),
    2,
  );
  if (traces.flat().some(({ roots }) => roots.length > 0)) {
    y.domain[0] *= (y.domain[0] / y.domain[1]) ** 0.07;
  }
  const floor = y.domain[0];

  const panels = RAYS.map((ray, j): Panel => {
    const x: Axis = { title: ray.x, type: "log", domain: [0.01, tenTo(last)] };
    const roots = traces[j].flatMap(({ roots }, i) =>
      roots.map((r) => ({ series: i, x: r, y: floor, text: ray.rootText(r) })),
    );
    const labels = spacedLabels(roots, x, layoutOf(look, 2).width);
    return {
      title: ray.title,
      ifEmpty: "Zero everywhere",
      x,
      y,
      curves: traces[j].map(({ points }, i) =>
        drawn[i].W.numerator.isZero() ? [] : points.map(([r, value]): Point => [r, value || floor]),
      ),
      marks: roots.map((root) => ({
        ...root,
        shape: "triangle",
        text: labels.includes(root) ? root.text : undefined,
      })),
    };
  });

  const further = RAYS.flatMap((ray, j) =>
    traces[j].flatMap(({ further }) => further.map(ray.rootText)),
  );
  const notes = [
    "The local error is the sum of Wₖ(hL) hᵏ y⁽ᵏ⁾/k! over k.",
    traces.flat().some(({ roots }) => roots.length > 0)
      ? "Triangles mark roots, near which a convergence curve can have a cusp."
      : "",
    further.length > 0 ? `Roots outside the range: ${further.join(", ")}.` : "",
    drawn.some(({ W }) => W.rounded)
      ? "Terms that vanish within the rounding of the entries are left out."
      : "",
  ];
  return {
    title: "Error functions",
    caption: notes.filter(Boolean).join(" "),
    ...figure(look, drawn, panels),
    rows: drawn.flatMap(({ method, k, W }, i) =>
      RAYS.flatMap(({ axis, re, im }, j) =>
        traces[j][i].points.map(([r, modulus]) => ({
          method: method.name,
          k,
          axis,
          re: re * r,
          im: im * r,
          modulus,
          root: traces[j][i].roots.includes(r),
          rounded: W.rounded,
        })),
      ),
    ),
  };
}

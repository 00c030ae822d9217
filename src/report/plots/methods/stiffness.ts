// The error on Prothero and Robinson's problem, summed in closed form and so free of rounding.
import { forcingNodes } from "../../../tableau/moments.js";
import { range } from "../../../algebra/matrices/matrix.js";
import { evaluator, type Quotient } from "../../../analysis/linear-behaviour/values.js";
import { linearOrder } from "../../../analysis/order/linear-order.js";
import { checkWhole, InputError, quote } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import type { Method } from "../../../tableau/method.js";
import { type Axis, logAxis, logSpaced, orderAxis, tenTo } from "../axes.js";
import type { Point } from "../drawing.js";
import { figure } from "../figure.js";
import { functionsOf, type MethodFunctions, STABLE } from "./functions.js";
import { coloursOf, methodsOf, lookOf, type Plot, type PlotOptions } from "../plot.js";
import { legendNames } from "../text.js";

export interface StiffnessOptions extends PlotOptions {
  /** The order is read from this number of steps and twice as many. The default is 32. */
  steps?: number;
  /**
   * What stays fixed as the step is halved: λ, or z = hλ as on a grid that is refined with the step.
   * The default is z if every method turns unstable along the negative axis, and else λ.
   */
  fixed?: "lambda" | "z";
}

function realValues({ numerator, denominator }: Quotient): (z: number) => number {
  const [top, bottom] = [evaluator(numerator), evaluator(denominator)];
  return (z) => top(z, 0)[0] / bottom(z, 0)[0];
}

/**
 * The signed error at t = 1 of N steps on y′ = λ(y − cos t) − sin t, or null where |R| > 1.
 * With S = Σ W_k(hλ) (ih)^k / k!, step n commits Re(S e^(inh)), and the errors add up to
 * Re(S (e^i − R^N) / (e^(ih) − R)).
 */
function globalError(
  functions: MethodFunctions,
  fewestSteps: number,
): (lambda: number, steps: number) => number | null {
  const { method, leading } = functions;
  const spread = Math.max(1, ...forcingNodes(method).map((c) => Math.abs(c.toNumber())));
  if (spread > 2 * fewestSteps) {
    throw new InputError(
      `the nodes of ${method.name} need at least ${Math.ceil(spread / 2)} steps`,
    );
  }
  // Up to the classical order, later terms can be the larger ones. From there they fall as (ch)^j/j!.
  let last = Math.max(leading, linearOrder(new ZeroTest(method)) + 1);
  for (let j = 1, term = 1; term > 1e-9; j++, last++) term *= spread / fewestSteps / j;
  const W = range(Math.min(last, limits.seriesTerms) + 1).map((k) => realValues(functions.W(k)));
  const stability = realValues(functions.R);
  return (lambda, steps) => {
    const [h, S] = [1 / steps, [0, 0]];
    const R = stability(h * lambda);
    if (!(Math.abs(R) <= STABLE)) return null;
    for (let k = 0, scale = 1; k < W.length; scale *= h / ++k) {
      S[k % 2] += (k % 4 < 2 ? scale : -scale) * W[k](h * lambda);
    }
    const [a, b, c, d] = [Math.cos(1) - R ** steps, Math.sin(1), Math.cos(h) - R, Math.sin(h)];
    return (S[0] * (a * c + b * d) - S[1] * (b * c - a * d)) / (c * c + d * d);
  };
}

/** The error and the observed order on Prothero and Robinson's problem, as λ runs down the axis. */
export function stiffnessPlot(
  methods: Method | readonly Method[],
  { steps = 32, fixed, ...options }: StiffnessOptions = {},
): Plot {
  const look = lookOf(options);
  checkWhole("steps", steps, 2, 100_000);
  const all = methodsOf(methods).map(functionsOf);
  const reach = Math.max(...all.map(({ reach }) => reach));
  fixed ??= reach < Infinity ? "z" : "lambda";
  if (fixed !== "z" && fixed !== "lambda") {
    throw new InputError(`fixed must be lambda or z, not ${quote(String(fixed))}`);
  }
  const [held, growth] = fixed === "z" ? ["hλ", 2] : ["λ", 1];
  const last = Math.min(4, Math.floor(Math.log10(reach)) + 1);
  const samples = logSpaced(-2, last, last > 2 ? 16 : 32);
  const tables = all.map((functions) => {
    const error = globalError(functions, steps);
    return samples.map((stiffness) => {
      const lambda = -stiffness * steps;
      const [coarse, fine] = [error(lambda, steps), error(growth * lambda, 2 * steps)];
      // Across a change of sign, the ratio says nothing of the order.
      const order = coarse && fine && coarse / fine > 0 ? Math.log2(coarse / fine) : null;
      const size = (x: number | null): number | null => x && Math.abs(x);
      return {
        method: functions.method.name,
        lambda,
        z: -stiffness,
        steps,
        error: size(coarse),
        halvedError: size(fine),
        fixed,
        order,
      };
    });
  });

  const colours = coloursOf(
    look,
    all.map(({ method }) => !method.companion),
  );
  const series = legendNames(all.map(({ method }) => method.name)).map((label, i) => ({
    label,
    colour: colours[i],
  }));
  const x: Axis = { title: "Stiffness −hλ", type: "log", domain: [0.01, tenTo(last)] };
  const values = (key: "error" | "order"): number[] =>
    tables.flat().flatMap((row) => row[key] ?? []);
  const curves = (key: "error" | "order"): Point[][] =>
    tables.map((table) => table.map((row) => [-row.z, row[key]]));
  const expected = [...new Set(all.map(({ method }) => linearOrder(new ZeroTest(method))))];
  const notes = [
    `Prothero-Robinson with h = 1/${steps}; the order compares this step with half of it, at the same ${held}.`,
    "The errors are summed from the Wₖ, so rounding in the steps does not affect them.",
    all.some((functions) => functions.W(0).rounded || functions.W(functions.leading).rounded)
      ? "Terms that vanish within the rounding of the entries are left out."
      : "",
    "Dashed lines mark the classical orders.",
    values("order").length < tables.flat().length
      ? "A curve breaks where the error changes sign, or the method is unstable."
      : "",
  ];
  return {
    title: "Order against stiffness",
    caption: notes.filter(Boolean).join(" "),
    ...figure(look, series, [
      { x, y: logAxis("Error", values("error"), 2), curves: curves("error") },
      {
        x,
        y: {
          ...orderAxis(
            tables.map((table) => table.flatMap(({ order }) => order ?? [])),
            expected,
          ),
          title: `Observed order at fixed ${held}`,
        },
        curves: curves("order"),
        guides: expected.map((p) => ({ from: [x.domain[0], p], to: [x.domain[1], p] })),
      },
    ]),
    rows: tables.flat(),
  };
}

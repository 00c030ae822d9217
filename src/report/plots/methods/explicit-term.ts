import { boundaryIn } from "../../../analysis/linear-behaviour/boundary.js";
import { InputError } from "../../../errors.js";
import {
  type ExplicitTermOptions,
  explicitTermStability,
} from "../../../studies/linear-stability/explicit-term.js";
import type { Method } from "../../../tableau/method.js";
import { figure } from "../figure.js";
import { lookOf, methodsOf, type Plot, type PlotOptions } from "../plot.js";
import { curveRows, outline, regionLayout, regionPanel, windowOf } from "../region.js";
import { numberText } from "../text.js";

/** The stable region in hμ for y′ = λy + μy: for some values of hλ, and for all at once. */
export function explicitTermPlot(
  methods: Method | readonly Method[],
  options: PlotOptions & ExplicitTermOptions = {},
): Plot {
  const look = lookOf(options);
  const [method, other] = methodsOf(methods);
  if (other) throw new InputError("the stable region of an explicit term is drawn for one method");
  const { order, regions, uniform } = explicitTermStability(method, options);
  const all = uniform.from === -Infinity ? "all hλ ≤ 0" : `${numberText(uniform.from)} ≤ hλ ≤ 0`;
  const drawn = [
    ...regions.map((region, i) => ({
      ...region,
      label: `hλ = ${numberText(region.hLambda)}`,
      colour: look.series[i],
    })),
    { ...uniform, hLambda: "all", label: all, colour: look.base },
  ];
  const layout = regionLayout(look, 2);
  const last = drawn.length - 1;
  const [wide, near] = [drawn, [drawn[last]]].map((shown) =>
    windowOf([...shown.flatMap(({ contains }) => outline(contains)), [-0.2, 0.2]], layout),
  );
  const rings = drawn.map(({ contains }, i) =>
    boundaryIn(contains, i < last ? wide : near, 12_000),
  );
  const panel = (title: string, isWide: boolean): ReturnType<typeof regionPanel> => ({
    title,
    ...regionPanel(
      "hμ",
      isWide ? wide : near,
      rings.map((own, i) => (i < last === isWide ? own : [])),
    ),
  });
  const scheme =
    order === undefined ? "the IMEX pair" : `the predictor and corrector of order ${order}`;
  const reach =
    uniform.realInterval > 0
      ? `a real hμ is stable from ${numberText(-uniform.realInterval)} to 0`
      : "no interval of real hμ that ends at 0 is stable";
  return {
    title: "Stable region of an explicit term",
    caption: `On y′ = λy + μy, with λy taken by the base and μy explicitly, ${scheme} is stable in the shaded regions. For ${all} at once, ${reach}.`,
    ...figure(look, drawn, [panel("For each hλ", true), panel(`For ${all}`, false)], layout),
    rows: drawn.flatMap(({ hLambda }, i) =>
      curveRows(rings[i], i < last ? wide : near).map((row) => ({
        method: method.name,
        hLambda,
        ...row,
      })),
    ),
  };
}

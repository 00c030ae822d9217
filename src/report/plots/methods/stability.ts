import { exactField } from "../../../algebra/matrices/field.js";
import { type HistoryChoice, requestedCorrection } from "../../../analysis/history/correction.js";
import { characteristic } from "../../../analysis/history/recurrence.js";
import { stabilityTest } from "../../../analysis/history/sampled.js";
import { boundaryIn, type Inside } from "../../../analysis/linear-behaviour/boundary.js";
import { modulusOf } from "../../../analysis/linear-behaviour/values.js";
import { baseOf, type Method } from "../../../tableau/method.js";
import { figure } from "../figure.js";
import { functionsOf, STABLE } from "./functions.js";
import { checkCount, coloursOf, methodsOf, lookOf, type Plot, type PlotOptions } from "../plot.js";
import { curveRows, outline, regionLayout, regionPanel, windowOf } from "../region.js";
import { legendNames, LONGEST_NAME } from "../text.js";

export interface StabilityOptions extends PlotOptions {
  /** Draw each base with its history correction too, of this degree or with `true` the default. */
  history?: HistoryChoice;
}

interface Region {
  /** In the legend. */
  label: string;
  /** In the table of the curve's points. */
  name: string;
  isBase: boolean;
  isInside: Inside;
}

/** All the names where they are short, or else the first. */
function groupName(methods: Method[]): string {
  const names = methods.map(({ name }) => name);
  return names.join(", ").length <= LONGEST_NAME ? names.join(", ") : names[0];
}

function regionsOf(methods: readonly Method[], history?: HistoryChoice): Region[] {
  const all = methods.map(functionsOf);
  const groups = all
    .map(({ R }) => all.filter((other) => other.R.equals(R)))
    .filter(([first], i) => first === all[i]);
  const plain = groups.map((group): Region => {
    const size = modulusOf(group[0].R);
    return {
      label: groupName(group.map(({ method }) => method)),
      name: group[0].method.name,
      isBase: group.every(({ method }) => !method.companion),
      isInside: (x, y) => size(x, y) <= STABLE,
    };
  });
  const bases = new Map(methods.map((method) => [method.base, baseOf(method)]));
  const corrected = [...bases.values()].flatMap((method): Region[] => {
    const correction = requestedCorrection(method, history);
    if (!correction) return [];
    const label = `History ${correction.degree}${bases.size > 1 ? `: ${method.name}` : ""}`;
    const name = `${method.name} with history ${correction.degree}`;
    const isInside = stabilityTest(characteristic(exactField, method.base, correction.shifts));
    return [{ label, name, isBase: false, isInside }];
  });
  return [...checkCount([...plain, ...corrected])];
}

/** The region |R(z)| ≤ 1. Methods with the same R, as a base and its companion, share one curve. */
export function stabilityPlot(
  methods: Method | readonly Method[],
  options?: StabilityOptions,
): Plot {
  const look = lookOf(options);
  const found = regionsOf(methodsOf(methods), options?.history);
  const layout = regionLayout(look);
  const window = windowOf(
    found.flatMap(({ isInside }) => outline(isInside)),
    layout,
  );
  const colours = coloursOf(
    look,
    found.map(({ isBase }) => isBase),
  );
  const series = legendNames(found.map(({ label }) => label)).map((label, i) => ({
    label,
    colour: colours[i],
  }));
  const regions = found.map(({ isInside }) => boundaryIn(isInside, window));
  return {
    title: "Stability region",
    caption: options?.history
      ? "A method is stable on y′ = λy where z = hλ lies in its shaded region. History q is the history correction of degree q, with equal steps."
      : "The shaded region has |R(z)| ≤ 1. Methods with the same R, as a base and its companion, share one curve.",
    ...figure(look, series, [regionPanel("z", window, regions)], layout),
    rows: found.flatMap(({ name }, i) =>
      curveRows(regions[i], window).map((row) => ({ method: name, ...row })),
    ),
  };
}

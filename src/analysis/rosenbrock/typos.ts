// Names the entry of a Rosenbrock method that is probably mistyped, in the form that was given.
import { doubles } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { fromDouble } from "../../algebra/rationals/rational.js";
import {
  entriesOf,
  entryAt,
  mapTableau,
  type Place,
  type RosenbrockMethod,
  withEntry,
} from "../../tableau/method.js";
import { rosenbrockResiduals } from "../../tableau/rosenbrock/conditions.js";
import { linearBlock } from "../../tableau/rosenbrock/forms.js";
import { rebuilt } from "../../tableau/rosenbrock/method.js";
import { rosenbrockTrees } from "../../tableau/rosenbrock/trees.js";
import { typicalError } from "../../tableau/rounding/digits.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type OrderFinding, reach } from "../property.js";
import { typoAmong } from "../typos/among.js";
import { moved, type Slip } from "../typos/slips.js";
import { highest, mend, type OrderResiduals } from "../typos/suspects.js";
import { gainText, HIGHEST, shown, type Typo } from "../typos/typo.js";
import { rosenbrockOrder, type Weights } from "./orders.js";
import { rosenbrockVerdicts } from "./verdicts.js";

const conditions = (weights: Weights): OrderResiduals<RosenbrockMethod> => ({
  first: 1,
  find: (method) => rosenbrockOrder(new ZeroTest(method), "ode", weights, HIGHEST),
  residuals(F, { rosenbrock }) {
    const residual = rosenbrockResiduals(F, rosenbrock!, "ode", weights);
    return (order) => rosenbrockTrees("ode", order).map(residual);
  },
});

/** An entry of α and its neighbour in Γ often repair the order alike. The other properties differ. */
function merit(mended: RosenbrockMethod): number {
  const { embeddedOrder, wOrder, stiffOrder, stifflyAccurate } = rosenbrockVerdicts(
    rebuilt(mended),
  ).verdicts;
  const orders = [embeddedOrder(), wOrder(), stiffOrder()].map((x) => (x ? reach(x) : 0));
  return orders.reduce((sum, order) => sum + order, Number(stifflyAccurate().holds));
}

/** Whether a change to an entry that is not 0 makes b the last row of α + Γ, as it is not yet. */
function makesStifflyAccurate(method: RosenbrockMethod, slip: Slip, change: number): boolean {
  const rough = mapTableau(method, (x) => x.toNumber());
  const [before, after] = [rough, moved(doubles, rough, slip, change)].map(({ rosenbrock }) => {
    const { A, b } = linearBlock(doubles, rosenbrock!);
    return b.every((x, j) => Math.abs(x - A.at(-1)![j]) < 1e-10);
  });
  return after && !before && !slip.opposite && entryAt(rough, slip.places[0]) !== 0;
}

/** A slip keeps the triangles as they are. */
const placesIn = (method: RosenbrockMethod, parts: Place["part"][]): Place[] =>
  entriesOf(mapTableau(method, (_, place) => place)).filter(
    ({ block, part, row, column = -1 }) =>
      block === "rosenbrock" && parts.includes(part) && column < row + Number(part === "Gamma"),
  );

const singles = (places: Place[]): Slip[] => places.map((place) => ({ places: [place] }));

/** Two entries of one row or one vector that are off in opposite ways, as after a swap. */
const balanced = (places: Place[]): Slip[] =>
  places.flatMap((x, i) =>
    places
      .slice(i + 1)
      .filter((y) => y.part === x.part && (x.column === undefined || y.row === x.row))
      .map((opposite) => ({ places: [x], opposite })),
  );

/** A source lists an entry once where a later row, or the weights, repeat it. */
function repeated(method: RosenbrockMethod, places: Place[]): Slip[] {
  const groups = new Map<string, Place[]>();
  for (const place of places.filter((x) => !entryAt(method, x).isZero())) {
    const column = place.column === place.row ? "diagonal" : (place.column ?? place.row);
    const key = `${column} ${entryAt(method, place)}`;
    groups.set(key, [...(groups.get(key) ?? []), place]);
  }
  return [...groups.values()].filter(({ length }) => length > 1).map((each) => ({ places: each }));
}

function secantRoot(f: (x: number) => number, start: number): number {
  let [last, x] = [1.001 * start, start];
  for (let k = 0; k < 30 && f(x) !== f(last); k++) {
    [last, x] = [x, x - (f(x) * (x - last)) / (f(x) - f(last))];
  }
  return x;
}

/**
 * No condition is linear in the γ of the transformed form, and in some the right γ is a multiple
 * root. So each of the first four is solved for it, and the root that meets the most is tried.
 */
function typoInGamma(method: RosenbrockMethod, before: number): Typo | undefined {
  const [place, ...others] = placesIn(method, ["gamma"]);
  if (!place || others.length > 0 || before > 1) return undefined;
  const rough = mapTableau(method, (x) => x.toNumber());
  const misses = (gamma: number): number[] =>
    [1, 2, 3].flatMap(conditions("b").residuals(doubles, withEntry(rough, place, gamma)));
  const noise = Math.max(1e-13, 100 * typicalError(method));
  const met = (gamma: number): number => misses(gamma).filter((x) => Math.abs(x) < noise).length;
  const roots = [entryAt(rough, place), 0.2, 0.45, 1.5]
    .flatMap((start) => range(4).map((k) => secantRoot((x) => misses(x)[k], start)))
    .filter((x) => x > 1e-3 && met(x) >= 2);
  const [gamma] = highest(highest(roots, met), (x) => -Math.hypot(...misses(x).slice(0, met(x))));
  if (gamma === undefined) return undefined;
  // A multiple root is known to fewer digits.
  let radius = noise / 100;
  while (radius < 1e-3 && met(gamma + 100 * radius) >= met(gamma)) radius *= 10;
  const change = fromDouble(gamma).sub(entryAt(method, place));
  const mended = rebuilt(mend(method, { places: [place] }, change, radius));
  const after = reach(conditions("b").find(mended));
  if (after < before + 2) return undefined;
  const value = Number(shown(entryAt(mended, place), 100 * radius));
  const text = `gamma looks mistyped: with gamma = ${value} ${gainText("order", after, before)}`;
  return { text, repairs: [mended] };
}

export function rosenbrockTypo(
  base: RosenbrockMethod,
  known: { order?: OrderFinding; embeddedOrder?: OrderFinding },
): Typo | undefined {
  const order = known.order ?? conditions("b").find(base);
  const main = placesIn(base, ["alpha", "Gamma", "b", "a", "C", "m"]);
  const slips = [[...singles(main), ...repeated(base, main)], balanced(main)];
  const ofOrder: OrderResiduals<RosenbrockMethod> = {
    ...conditions("b"),
    merit,
    isBorneOut: (slip, change) => makesStifflyAccurate(base, slip, change),
  };
  const inMain =
    typoInGamma(base, reach(order)) ?? typoAmong(base, "order", ofOrder, order, ...slips);
  if (inMain || !base.base.bHat) return inMain;
  // In the RODAS family one weight alone makes the two orders differ, and by design.
  const embedded = known.embeddedOrder ?? conditions("bHat").find(base);
  if (reach(embedded) >= reach(order) - 1) return undefined;
  const weights = singles(placesIn(base, ["bHat", "mHat"]));
  return typoAmong(base, "embedded order", conditions("bHat"), embedded, weights);
}

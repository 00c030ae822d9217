// Names the entry of a Rosenbrock method that is probably mistyped, in the form that was given.
import { doubles } from "../../algebra/matrices/field.js";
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
import { rebuilt } from "../../tableau/rosenbrock/method.js";
import { rosenbrockTrees } from "../../tableau/rosenbrock/trees.js";
import { typicalError } from "../../tableau/rounding/digits.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type OrderFinding, reach } from "../property.js";
import { typoAmong } from "../typos/among.js";
import type { Slip } from "../typos/slips.js";
import { mend, type OrderResiduals } from "../typos/suspects.js";
import { gainText, HIGHEST, shown, type Typo } from "../typos/typo.js";
import { rosenbrockOrder, type Weights } from "./orders.js";

const conditions = (weights: Weights): OrderResiduals<RosenbrockMethod> => ({
  first: 1,
  find: (method) => rosenbrockOrder(new ZeroTest(method), "ode", weights, HIGHEST),
  residuals(F, { rosenbrock }) {
    const residual = rosenbrockResiduals(F, rosenbrock!, "ode", weights);
    return (order) => rosenbrockTrees("ode", order).map(residual);
  },
});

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

/** No condition is linear in the γ of the transformed form, so the secant rule solves b·e = 1 for it. */
function typoInGamma(method: RosenbrockMethod, before: number): Typo | undefined {
  const [place, ...others] = placesIn(method, ["gamma"]);
  if (!place || others.length > 0 || before > 0) return undefined;
  const rough = mapTableau(method, (x) => x.toNumber());
  const miss = (gamma: number): number =>
    conditions("b").residuals(doubles, withEntry(rough, place, gamma))(1)[0];
  const given = entryAt(rough, place);
  for (const start of [given, 0.2, 0.3, 0.45, 0.8, 1.5]) {
    let [last, gamma] = [1.001 * start, start];
    for (let k = 0; k < 40 && miss(gamma) !== miss(last); k++) {
      [last, gamma] = [gamma, gamma - (miss(gamma) * (gamma - last)) / (miss(gamma) - miss(last))];
    }
    if (!(gamma > 1e-3 && Math.abs(miss(gamma)) < 1e-10)) continue;
    const radius = Math.max(1e-13, typicalError(method));
    const change = fromDouble(gamma).sub(entryAt(method, place));
    const mended = rebuilt(mend(method, { places: [place] }, change, radius));
    const after = reach(conditions("b").find(mended));
    if (after < 2) continue;
    const value = Number(shown(entryAt(mended, place), 100 * radius));
    const text = `gamma looks mistyped: with gamma = ${value} ${gainText("order", after, before)}`;
    return { text, repairs: [mended] };
  }
  return undefined;
}

export function rosenbrockTypo(
  base: RosenbrockMethod,
  known: { order?: OrderFinding; embeddedOrder?: OrderFinding },
): Typo | undefined {
  const order = known.order ?? conditions("b").find(base);
  const main = placesIn(base, ["alpha", "Gamma", "b", "a", "C", "m"]);
  const slips = [[...singles(main), ...repeated(base, main)], balanced(main)];
  const inMain =
    typoInGamma(base, reach(order)) ?? typoAmong(base, "order", conditions("b"), order, ...slips);
  if (inMain || !base.base.bHat) return inMain;
  // In the RODAS family one weight alone makes the two orders differ, and by design.
  const embedded = known.embeddedOrder ?? conditions("bHat").find(base);
  if (reach(embedded) >= reach(order) - 1) return undefined;
  const weights = singles(placesIn(base, ["bHat", "mHat"]));
  return typoAmong(base, "embedded order", conditions("bHat"), embedded, weights);
}

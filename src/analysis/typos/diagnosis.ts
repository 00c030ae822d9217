// Names the entry that is probably mistyped. Each suggestion is tried before it is made.
import type { Exact } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { toDecimal } from "../../algebra/rationals/decimal.js";
import {
  baseOf,
  entriesOf,
  entryAt,
  kindOf,
  mapTableau,
  type Place,
  placeName,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest, nearMiss } from "../../tableau/rounding/zero-test.js";
import { brief } from "../../tableau/row-sums.js";
import { maclaurinResiduals } from "../error/series-coefficients.js";
import { linearOrder, stiffFinding } from "../order/linear-order.js";
import { treeOrder } from "../order/tree-order.js";
import { treeResiduals } from "../../tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../../tableau/trees.js";
import { type OrderFinding, reach } from "../property.js";
import { onRowSums, strayRows } from "./row-sums.js";
import { type OrderResiduals, mended, suspects } from "./suspects.js";

/** Trees beyond this order would slow the search and seldom change its answer. */
const HIGHEST = 8;

/** A typo that spares this order is left to the row sums. */
const HIGHEST_SUSPECTED = 5;

/** With more stages, only the weights are searched. */
const MOST_STAGES = 32;

const byTrees = (zeroTest: ZeroTest<RungeKuttaMethod>, weights: "b" | "bHat"): OrderFinding =>
  treeOrder(zeroTest, { problem: "autonomous", last: HIGHEST, weights });

function orders(method: RungeKuttaMethod): number[] {
  const weights = method.base.bHat ? (["b", "bHat"] as const) : (["b"] as const);
  return weights.map((x) => reach(byTrees(new ZeroTest(method), x)));
}

const total = (x: number[]): number => x.reduce((sum, order) => sum + order);

/** A suggested entry, to the digits that the others determine. */
function shown(value: Exact, radius: number): string {
  if (radius === 0 && `${value}`.length <= 60) return `${value}`;
  const size = Math.abs(value.toNumber());
  if (size <= radius) return "0";
  const digits = radius > 0 ? Math.ceil(Math.log10(size / radius)) + 1 : 17;
  return `${value}`.length <= 7 ? `${value}` : toDecimal(value, Math.min(40, digits));
}

const gainText = (name: string, after: number, before: number): string =>
  `the ${name} would be ${after}${after === HIGHEST && name !== "stiff order" ? " or more" : ""}, not ${before}`;

/** For a base whose listed c are not its row sums. */
function strayRowAdvice(base: RungeKuttaMethod): string[] {
  const { A, c } = base.base;
  const slips = strayRows(base);
  if (slips.length === 1) {
    const [{ row, gap }] = slips;
    const before = orders(base);
    const written = base.written ? [...base.written.base.A[row], base.written.base.c[row]] : [];
    const radius = written.reduce((sum, x) => sum + x.radius, 0);
    const trials = range(c.length).map((column) => {
      const [place, value] = [
        { block: "base", part: "A", row, column } as const,
        A[row][column].sub(gap),
      ];
      return { place, value, after: orders(mended(base, place, value, radius, true)) };
    });
    const best = Math.max(...trials.map(({ after }) => total(after)));
    const winners = trials.filter(({ after }) => total(after) === best);
    if (best > total(before)) {
      const [{ place, value, after }] = winners;
      const which = after[0] > before[0] ? 0 : 1;
      const gain = gainText(which ? "embedded order" : "order", after[which], before[which]);
      const cure =
        winners.length === 1
          ? `with ${placeName(place)} = ${shown(value, radius)}`
          : `if it summed to c${row + 1},`;
      return [`row ${row + 1} of A looks mistyped: ${cure} ${gain}`];
    }
  }
  const summed = onRowSums(base);
  const [before, after] = [base, summed].map((method) => linearOrder(new ZeroTest(method)));
  if (after <= before) return [];
  const changes = slips.map(({ row }) => `c${row + 1} should be ${brief(summed.base.c[row])}`);
  return [
    `${changes.join(", and ")}: the order on y′ = Ly + g(t) would then be ${after}, not ${before}`,
  ];
}

const placesIn = (method: RungeKuttaMethod): Place[] =>
  entriesOf(mapTableau(method, (_, place) => place));

function treeConditions(base: RungeKuttaMethod, weights: "b" | "bHat"): OrderResiduals {
  const kind = kindOf(base);
  const isFree = ({ row, column }: Place): boolean =>
    kind === "implicit" || column! < row || (column === row && kind !== "explicit");
  // A is vouched for by b, so it is no suspect for bHat.
  const takesA = weights === "b" && base.base.b.length <= MOST_STAGES;
  return {
    first: 1,
    find: (zeroTest) => byTrees(zeroTest, weights),
    residuals(F, tableau) {
      const residual = treeResiduals(F, tableau, weights);
      return (order) => treesOfOrder("autonomous", order).map(residual);
    },
    places: placesIn(base).filter(
      (x) => x.part === weights || (x.part === "A" && takesA && isFree(x)),
    ),
  };
}

const companionConditions = (method: RungeKuttaMethod): OrderResiduals => ({
  first: 0,
  find: (zeroTest) => stiffFinding(zeroTest),
  residuals(F, tableau) {
    const w = maclaurinResiduals(F, tableau);
    return (k) => range(tableau.base.b.length + 2).map((l) => w(k, l));
  },
  places: placesIn(method).filter(
    (x) => x.block === "companion" && (x.part === "A" || x.part === "b"),
  ),
});

function suspectAdvice(
  method: RungeKuttaMethod,
  conditions: OrderResiduals,
  name: string,
  known?: OrderFinding,
): string[] {
  const finding = known ?? conditions.find(new ZeroTest(method));
  const [before, { failure }] = [reach(finding), finding];
  if (!failure || before > HIGHEST_SUSPECTED) return [];
  const isSmall = nearMiss(failure.residual, failure.expected.toNumber() || 1e-2) !== undefined;
  const found = suspects(method, conditions, before, isSmall);
  if (found.length === 0 || found.length > 3) return [];
  const names = found.map(({ place }) => placeName(place)).join(" or ");
  const cures = found.map(
    ({ place, value, radius }) => `${placeName(place)} = ${shown(value, radius)}`,
  );
  const [{ place, value, after }] = found;
  const change = Math.abs(value.sub(entryAt(method, place)).toNumber());
  const size = isSmall && found.length === 1 ? ` (it is off by ${change.toExponential(2)})` : "";
  return [
    `${names} looks mistyped${size}: with ${cures.join(" or ")} ${gainText(name, reach(after), before)}`,
  ];
}

/** Suggestions for a method that one wrong entry may have cost an order. `known` spares a search. */
export function diagnose(
  method: RungeKuttaMethod,
  known: { order?: OrderFinding; embeddedOrder?: OrderFinding; stiffOrder?: OrderFinding } = {},
): string[] {
  if (method.parameters.length > 0) return [];
  const base = { ...baseOf(method), explicit: undefined };
  const byRows = strayRows(base).length > 0 ? strayRowAdvice(base) : [];
  if (byRows.length > 0) return byRows;
  const summed = onRowSums(base);
  const searches = [
    () => suspectAdvice(summed, treeConditions(summed, "b"), "order", known.order),
    () =>
      base.base.bHat
        ? suspectAdvice(
            summed,
            treeConditions(summed, "bHat"),
            "embedded order",
            known.embeddedOrder,
          )
        : [],
    () =>
      method.companion
        ? suspectAdvice(method, companionConditions(method), "stiff order", known.stiffOrder)
        : [],
  ];
  return searches.reduce<string[]>((found, search) => (found.length > 0 ? found : search()), []);
}

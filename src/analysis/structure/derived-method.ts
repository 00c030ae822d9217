// A method whose entries are formulas in those of others. It inherits their rounding.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { fromDecimal } from "../../algebra/rationals/decimal.js";
import { abs, roundedQuotient } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import {
  entriesOf,
  entryAt,
  EXACTLY,
  mapTableau,
  type Method,
  parametersOf,
  partOf,
  type RungeKuttaMethod,
  type RungeKuttaTableau,
  type Tableau,
  type Written,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { linearOrder } from "../order/linear-order.js";

/** Whether the order conditions need the rounding. Long fractions and 0.4375 are often exact. */
export function needsRounding(method: Method): boolean {
  return [method, ...(method.explicit ? [partOf(method, "explicit")] : [])].some((part) => {
    const zeroTest = new ZeroTest(part);
    return (
      zeroTest.isLenient &&
      (linearOrder(zeroTest) < 2 || !zeroTest.allExact || !!zeroTest.undecided)
    );
  });
}

/** A decimal whose last place covers the radius and its own rounding, so that it reads back so. */
export function asDecimal(x: Exact, radius: number): { value: Exact; written: Written } {
  const places = Math.max(3, Math.floor(1e-9 - Math.log10(2 * radius)));
  const scaled = roundedQuotient(x.mul(rational(10n ** BigInt(places))).scaled(32), 1n << 32n);
  const digits = `${abs(scaled)}`.padStart(places + 1, "0");
  const text = `${scaled < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return {
    value: fromDecimal(text),
    written: scaled === 0n ? EXACTLY : { text, radius: 10 ** -places },
  };
}

/** Entries that `formula` passes on untouched keep their text, unless it names a constant. */
export function derivedMethod(
  name: string,
  sources: readonly RungeKuttaMethod[],
  formula: <T>(F: Field<T>, tableaux: readonly Tableau<T>[]) => RungeKuttaTableau<T>,
  warnings: string[] = [],
): RungeKuttaMethod {
  const values = formula(exactField, sources);
  const tolerances = sources.flatMap(({ tolerance }) => tolerance ?? []);
  const method = (tableau: RungeKuttaTableau): RungeKuttaMethod => ({
    name,
    ...tableau,
    constants: sources[0].writtenConstants ? {} : sources[0].constants,
    parameters: parametersOf(tableau),
    ...(tolerances.length > 0 && { tolerance: Math.max(...tolerances) }),
    warnings,
  });
  if (!sources.some((source) => source.written && needsRounding(source))) return method(values);

  const kept = new Map<Ball, Written>();
  const rough = sources.map((source) =>
    mapTableau(new ZeroTest(source).balls, (ball, place) => {
      const written = source.written && entryAt(source.written, place);
      if (written?.text && /^[-+\d./e]+$/.test(written.text)) kept.set(ball, written);
      return ball;
    }),
  );
  const bounds = formula(balls, rough);
  const entries = mapTableau(values, (value, place) => {
    const ball = entryAt(bounds, place);
    if (kept.has(ball)) return { value, written: kept.get(ball)! };
    if (ball.radius > 0 && isConstant(value)) return asDecimal(value, ball.radius);
    return { value, written: { radius: ball.radius } };
  });
  const written = mapTableau(entries, (entry) => entry.written);
  return {
    ...method(mapTableau(entries, ({ value }) => value)),
    ...(entriesOf(written).some(({ radius }) => radius > 0) && { written }),
  };
}

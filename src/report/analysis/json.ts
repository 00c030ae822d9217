import { Algebraic } from "../../algebra/number-fields/algebraic.js";
import { Formula } from "../../algebra/formulas/formula.js";
import type { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { Rational } from "../../algebra/rationals/rational.js";
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { TOO_LARGE } from "../../analysis/property.js";
import { boundaryConditions } from "../../design/boundary-conditions.js";
import { formatJson, methodJson } from "../../formats/write/json.js";
import { type Printer, printerOf } from "../../formats/write/entries/printer.js";
import { classOf, isRungeKutta } from "../../tableau/method.js";

const coefficients = (p: Polynomial, printer: Printer): string[] =>
  p.isZero() ? ["0"] : p.coefficients.map((x) => printer.value(x));

/** Exact values become expressions, functions their coefficients, and Infinity `null`. */
function plain(value: unknown, printer: Printer, key = ""): unknown {
  if (value instanceof Rational || value instanceof Algebraic || value instanceof Formula) {
    // Rounded bounds might not enclose their root.
    return ["lower", "upper", "expected"].includes(key) ? `${value}` : printer.value(value);
  }
  if (value instanceof RationalFunction) {
    return {
      numerator: coefficients(value.numerator, printer),
      denominator: coefficients(value.denominator, printer),
    };
  }
  if (Array.isArray(value)) return value.map((entry) => plain(entry, printer));
  if (value === TOO_LARGE || value === -TOO_LARGE) return "too large";
  if (typeof value !== "object" || value === null) return value === Infinity ? null : value;
  // A term's function is written into the term itself.
  const entries = Object.entries(value).flatMap(([name, entry]) => {
    const written = plain(entry, printer, name);
    if (name === "function") return Object.entries(written as object);
    return entry === undefined ? [] : [[name, written]];
  });
  return Object.fromEntries(entries);
}

/** The text of `gark analyze --format json`. It holds the tableau too, and so reads back as one. */
export function analysisJson(
  { method, warnings, ...results }: AnyAnalysis,
  more: object = {},
): string {
  const printer = printerOf(method);
  const data = plain(
    {
      ...results,
      ...more,
      ...(isRungeKutta(method) && { boundaryConditions: boundaryConditions(method) }),
    },
    printer,
  );
  const {
    let: named = {},
    base,
    companion,
    implicit,
    explicit,
    rosenbrock,
    ...heading
  } = methodJson(method);
  for (const name of Object.keys(named)) printer.noted(name);
  const tableau = {
    let: printer.definitions,
    ...Object.fromEntries(
      Object.entries({
        base: classOf(method) === "runge-kutta" ? base : undefined,
        implicit,
        explicit,
        rosenbrock,
        companion,
      }).filter(([, block]) => block),
    ),
  };
  return formatJson({ ...heading, ...(data as object), ...tableau, warnings });
}

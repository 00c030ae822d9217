// The zeros that the arrays of a Rosenbrock method must have, and those that they may not have.
import type { Exact } from "../../algebra/exact.js";
import { InputError } from "../../errors.js";
import { placeName } from "../arrays.js";
import type { RosenbrockArrays } from "./arrays.js";

function checkTriangle(
  part: "alpha" | "Gamma" | "a" | "C",
  rows: readonly (readonly Exact[])[],
): void {
  const hasDiagonal = part === "Gamma";
  rows.forEach((entries, row) => {
    const column = entries.findIndex((x, j) => j >= row + Number(hasDiagonal) && !x.isZero());
    if (column < 0) return;
    const place = placeName({ block: "rosenbrock", part, row, column });
    const shape = hasDiagonal ? "lower triangular" : "strictly lower triangular";
    throw new InputError(`${place} is not 0, but ${part} must be ${shape}`);
  });
}

export function checkEntries(x: RosenbrockArrays): void {
  if ("alpha" in x) {
    checkTriangle("alpha", x.alpha);
    checkTriangle("Gamma", x.Gamma);
    const i = x.Gamma.findIndex((row, k) => row[k].isZero()) + 1;
    if (i === 0) return;
    throw new InputError(
      `Gamma[${i},${i}] is 0, so Gamma is singular; give Gamma with its diagonal, which may have no zero`,
    );
  }
  checkTriangle("a", x.a);
  checkTriangle("C", x.C);
  const i = x.gamma.findIndex((entry) => entry.isZero()) + 1;
  if (i === 0) return;
  throw new InputError(`gamma${x.gamma.length > 1 ? `[${i}]` : ""} is 0, so Gamma is singular`);
}

// Whether the parts of a tableau fit together.
import { InputError } from "../errors.js";
import { limits } from "../limits.js";
import { type Block, placeName } from "./method.js";
import { type RosenbrockArrays, rosenbrockArrays } from "./rosenbrock/arrays.js";
import type { BlockSource, MethodSource, TableauSource } from "./source.js";

function expect(
  what: string,
  list: ArrayLike<unknown> | undefined,
  length: number,
  why: string,
): void {
  if (!list || list.length === length) return;
  throw new InputError(
    `${what} has ${list.length} ${list.length === 1 ? "entry" : "entries"}, but ${why}`,
  );
}

function checkDense(name: string, dense: string[][] | undefined, rows: number, why: string): void {
  if (!dense) return;
  if (dense.length !== rows) throw new InputError(`${name} has ${dense.length} rows, but ${why}`);
  const degree = dense[0].length;
  if (degree === 0) throw new InputError(`row 1 of ${name} is empty`);
  if (degree > limits.stages) {
    throw new InputError(`${name} has degree ${degree}, past the limit of ${limits.stages}`);
  }
  dense.forEach((row, i) => expect(`row ${i + 1} of ${name}`, row, degree, `row 1 has ${degree}`));
}

function checkSquare(prefix: string, block: BlockSource, stages: number, why: string): void {
  block.A.forEach((row, i) => expect(`row ${i + 1} of ${prefix}A`, row, stages, why));
  for (const part of ["b", "c", "bHat"] as const) expect(prefix + part, block[part], stages, why);
  checkDense(`${prefix}dense`, block.dense, stages, why);
}

/** The number of stages, and the words that say where it comes from. */
function stagesIn(name: string, { length: stages }: readonly unknown[]): [number, string] {
  if (stages === 0) throw new InputError(`${name} has no rows`);
  if (stages > limits.stages)
    throw new InputError(`${stages} stages are past the limit of ${limits.stages}`);
  return [stages, `${name} has ${stages} ${stages === 1 ? "row" : "rows"}`];
}

function checkRungeKuttaShape({ base, explicit }: TableauSource): [number, string] {
  const [stages, square] = stagesIn("A", base.A);
  checkSquare("", base, stages, square);
  if (explicit) {
    if (explicit.A.length !== stages) {
      throw new InputError(
        `the explicit A has ${explicit.A.length} rows, but the implicit ${square}`,
      );
    }
    checkSquare("the explicit ", explicit, stages, square);
  }
  return [stages, square];
}

function checkRosenbrockShape(arrays: RosenbrockArrays<string>): [number, string] {
  const [stages, why] =
    "alpha" in arrays ? stagesIn("alpha", arrays.alpha) : stagesIn("a", arrays.a);
  for (const [part, array] of Object.entries(arrays) as [
    keyof typeof rosenbrockArrays,
    string[]?,
  ][]) {
    if (!array || (part === "gamma" && array.length === 1)) continue;
    if (rosenbrockArrays[part] === "vector") expect(part, array, stages, why);
    else if (array.length === stages) {
      array.forEach((row, i) => expect(`row ${i + 1} of ${part}`, row, stages, why));
    } else throw new InputError(`${stagesIn(part, array)[1]}, but ${why}`);
  }
  return [stages, why];
}

export function checkShape(source: MethodSource): void {
  const [stages, square] =
    "rosenbrock" in source ? checkRosenbrockShape(source.rosenbrock) : checkRungeKuttaShape(source);
  const { companion } = source;
  if (!companion) return;
  const nodes = companion.c.length;
  if (nodes === 0) throw new InputError("the companion has no nodes c2");
  if (nodes > limits.nodes)
    throw new InputError(`${nodes} nodes are past the limit of ${limits.nodes}`);
  if (companion.A.length !== stages)
    throw new InputError(`A12 has ${companion.A.length} rows, but ${square}`);
  const why = `c2 has ${nodes}`;
  companion.A.forEach((row, i) => expect(`row ${i + 1} of A12`, row, nodes, why));
  expect("b2", companion.b, nodes, why);
  expect("bHat2", companion.bHat, nodes, why);
  checkDense("dense2", companion.dense, nodes, why);
}

export function checkExplicit({ A }: Block): void {
  A.forEach((entries, row) => {
    const column = entries.findIndex((entry, j) => j >= row && !entry.isZero());
    if (column < 0) return;
    const place = placeName({ block: "explicit", part: "A", row, column });
    throw new InputError(
      `${place} is not 0, but the explicit part must be strictly lower triangular`,
    );
  });
}

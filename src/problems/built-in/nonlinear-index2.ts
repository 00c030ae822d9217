import { fromTriplets } from "../../linear/sparse.js";
import type { Problem } from "../problem.js";
import { manufactured, steady, wave } from "./manufactured.js";

/**
 * A point (u, v) that the multiplier z holds on a circle whose radius varies:
 * u′ = −v − zu + source, v′ = u − zv + source and u² + v² = r(t)².
 * The solution is u = 2 + sin 3t, v = cos 3t and z = sin(3t + 1). The index is 2, since r ≥ 1.
 */
export function nonlinearIndex2(): Problem {
  return manufactured({
    name: "nonlinear-index2",
    L: fromTriplets({ size: 3, rows: [0, 1], columns: [1, 0], values: [-1, 1] }),
    M: fromTriplets({ size: 3, rows: [0, 1], columns: [0, 1], values: [1, 1] }),
    modes: [...wave(Float64Array.of(0, Math.PI / 2, 1)), steady(Float64Array.of(2, 0, 0))],
    f: (_, [u, v, z], out) => out.set([-z * u, -z * v, u * u + v * v]),
    jacobian: (_, [u, v, z]) => [
      [-z, 0, -u],
      [0, -z, -v],
      [2 * u, 2 * v, 0],
    ],
    kinds: { position: [0, 1], multiplier: [2] },
    span: [0, 1],
    steps: [20, 40, 80, 160],
  });
}

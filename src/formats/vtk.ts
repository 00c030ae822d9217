import type { HeatSink } from "../problems/built-in/heat-sink/heat-sink.js";

const VTK_QUADRATIC_TETRA = 24;

function lines(count: number, line: (k: number) => string | number): string {
  return Array.from({ length: count }, (_, k) => line(k)).join("\n");
}

/**
 * The heat sink's temperature in kelvin, from the unknowns y at time t, as the text of a .vtk file
 * for ParaView: an unstructured grid of quadratic tetrahedra, in metres. The title says what an
 * adaptive run `replaced` in its companion.
 */
export function toVtk(
  sink: HeatSink,
  y: ArrayLike<number>,
  t: number,
  replaced?: "nodes" | "weights",
): string {
  const { points, tetrahedra } = sink.mesh;
  const temperature = sink.temperature(y, t);
  const [nodes, cells] = [points.length / 3, tetrahedra.length / 10];
  return [
    "# vtk DataFile Version 3.0",
    `Heat sink at t = ${t} s${replaced ? `; adaptive steps replaced the companion's ${replaced}` : ""}`,
    "ASCII",
    "DATASET UNSTRUCTURED_GRID",
    `POINTS ${nodes} double`,
    lines(nodes, (k) => points.subarray(3 * k, 3 * k + 3).join(" ")),
    `CELLS ${cells} ${11 * cells}`,
    lines(cells, (k) => `10 ${tetrahedra.subarray(10 * k, 10 * k + 10).join(" ")}`),
    `CELL_TYPES ${cells}`,
    lines(cells, () => VTK_QUADRATIC_TETRA),
    `POINT_DATA ${nodes}`,
    "SCALARS temperature double 1",
    "LOOKUP_TABLE default",
    `${temperature.join("\n")}\n`,
  ].join("\n");
}

import { cross, dot, subtract } from "mathjs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { toVtk } from "../../src/formats/vtk.js";
import { heatSink } from "../../src/problems/built-in/heat-sink/heat-sink.js";
import { heatSinkSurface } from "../../src/problems/built-in/heat-sink/surface.js";
import {
  meshPattern,
  surfaceMatrix,
  volumeMatrices,
} from "../../src/problems/built-in/heat-sink/tetrahedra.js";
import { imageOf, largest, randomNumbers } from "../linear/support.js";

// The plate and the fins, as ranges of x, y and z in millimetres.
// prettier-ignore
const boxes = [
  [[0, 22], [0, 40], [0, 4]],
  ...[0, 3, 6, 9, 12, 15, 18, 21].map((x) => [[x, x + 1], [0, 40], [4, 33]]),
];
const VOLUME = 22 * 40 * 4 + 8 * 40 * 29;
const AREA = 40 * (2 * 22 + 2 * 33 + 14 * 29) + (2 * VOLUME) / 40;

const sum = (list) => list.reduce((a, b) => a + b, 0);
const signedVolume = (a, b, c) => dot(a, cross(b, c)) / 6;

/** ∫ x^a y^b z^c over the metal, in millimetres. */
function moment(...powers) {
  const along = ([from, to], n) => (to ** (n + 1) - from ** (n + 1)) / (n + 1);
  return sum(boxes.map((box) => box.reduce((p, range, axis) => p * along(range, powers[axis]), 1)));
}

describe.each([600, 6500])("the mesh of about %d unknowns", (unknowns) => {
  const sink = heatSink({ unknowns });
  const { mesh } = sink;
  const pattern = meshPattern(mesh);
  const { mass, stiffness } = volumeMatrices(mesh, pattern);
  const boundary = surfaceMatrix(mesh, pattern);
  const at = (node) => [...mesh.points.subarray(3 * node, 3 * node + 3)].map((x) => 1000 * x);
  const field = (f) => new Float64Array(pattern.size).map((_, node) => f(...at(node)));
  const form = (A, u, v = u) => sum(imageOf(A, u).map((entry, i) => entry * v[i]));
  const one = field(() => 1);

  test("has that size, and the volume and area of the drawing", () => {
    expect(Math.abs(sink.y0.length / unknowns - 1)).toBeLessThan(0.2);
    expect(1e9 * form(mass, one)).toBeCloseTo(VOLUME, 7);
    expect(1e6 * form(boundary, one)).toBeCloseTo(AREA, 7);
  });

  test("integrates products of quadratics, and of their gradients, exactly", () => {
    const [u, v] = [field((x, y, z) => x * y + z * z), field((x, _, z) => x * z)];
    expect((1e9 * form(mass, u, v)) / (moment(2, 1, 1) + moment(1, 0, 3))).toBeCloseTo(1, 11);
    expect((1e3 * form(stiffness, u, v)) / (moment(0, 1, 1) + 2 * moment(1, 0, 1))).toBeCloseTo(
      1,
      10,
    );
    // y² vanishes at one end and is 40² at the other; the sides are a prism.
    const [sides, end] = [AREA - VOLUME / 20, VOLUME / 40];
    const quartic = 40 ** 4 * (sides / 5 + end);
    expect(
      (1e6 *
        form(
          boundary,
          field((_, y) => y * y),
        )) /
        quartic,
    ).toBeCloseTo(1, 11);
  });

  test("passes the quadratic patch test: K u = −Δu M 1 at inner nodes", () => {
    const u = field((x, y, z) => x * x + 2 * y * y + 4 * z * z - 3 * x * y + y * z + 5 * x * z - x);
    const outer = new Set(mesh.triangles);
    const [image, load] = [imageOf(stiffness, u), imageOf(mass, one)];
    const gaps = image.map((entry, i) => entry + 14e6 * load[i]).filter((_, i) => !outer.has(i));
    expect(gaps.length).toBeGreaterThan(unknowns / 10);
    expect(largest(gaps)).toBeLessThan(1e-9 * 14e6 * largest(load));
  });

  test("M y′ = L y + g is the heat equation on all nodes, with the base's data in both terms", () => {
    const [y, rate] = [1, 2].map((seed) => sink.y0.map(randomNumbers(seed)));
    const [t, step] = [7, 1e-3];
    const u = (dt) =>
      sink.temperature(
        y.map((entry, i) => entry + dt * rate[i]),
        t + dt,
      );
    const earlier = u(-step);
    const change = u(step).map((entry, i) => (entry - earlier[i]) / (2 * step));
    const terms = [
      imageOf(mass, change),
      imageOf(stiffness, u(0)).map((entry) => (225.94 * entry) / (2698 * 900)),
      imageOf(
        boundary,
        u(0).map((kelvin) => kelvin - 293),
      ).map((entry) => (90 * entry) / (2698 * 900)),
    ];
    const fixed = pattern.size - y.length;
    const [left, right, g] = [imageOf(sink.M, rate), imageOf(sink.L, y), sink.g(t)];
    const gaps = y.map(
      (_, i) => left[i] - right[i] - g[i] - sum(terms.map((term) => term[fixed + i])),
    );
    expect(largest(gaps)).toBeLessThan(1e-7 * largest(terms[0]));
    const base = 293 * (1 + 0.1 * Math.sin((Math.PI * t) / 60));
    expect(
      largest(
        u(0)
          .filter((_, i) => at(i)[2] === 0)
          .map((x) => x - base),
      ),
    ).toBeLessThan(1e-12);
    expect(at(fixed)[2]).toBeGreaterThan(0);
  });

  // At tf the base is 29.3 K above the air. This field goes on from there as a plane.
  const rise = field((_, __, z) => 29.3 - z).slice(-sink.y0.length);
  const kelvinAt = (point) => 322.3 - 1000 * point[2];

  test("its surface is closed, faces outwards and carries the temperatures", () => {
    const surface = heatSinkSurface(sink, rise, 30);
    const shifted = (corners) => corners.map((point) => point.map((x) => 1000 * x + 5));
    expect(sum(surface.map(({ corners }) => signedVolume(...shifted(corners))))).toBeCloseTo(
      VOLUME,
      6,
    );
    const gaps = surface.flatMap(({ corners, temperatures }) =>
      subtract(temperatures, corners.map(kelvinAt)),
    );
    expect(largest(gaps)).toBeLessThan(1e-11);
  });

  test("its VTK file has right-handed quadratic tetrahedra in VTK's node order", () => {
    expect(toVtk(sink, rise, 30, "nodes").split("\n")[1]).toMatch(/replaced the companion's nodes/);
    const lines = toVtk(sink, rise, 30).trimEnd().split("\n");
    const section = (keyword, skip = 0) => {
      const head = lines.findIndex((line) => line.startsWith(`${keyword} `));
      const [first, count] = [head + 1 + skip, Number(lines[head].split(" ")[1])];
      return lines.slice(first, first + count).map((line) => line.split(" ").map(Number));
    };
    const points = section("POINTS");
    const edges = ["01", "12", "20", "03", "13", "23"];
    const cells = section("CELLS").map(([, ...nodes]) => nodes.map((node) => points[node]));
    const offsets = cells.flatMap((p) =>
      edges.flatMap(([a, b], k) => p[4 + k].map((x, axis) => 2 * x - p[a][axis] - p[b][axis])),
    );
    expect(largest(offsets)).toBeLessThan(1e-15);
    const volumes = cells.map((p) => signedVolume(...[1, 2, 3].map((k) => subtract(p[k], p[0]))));
    expect(Math.min(...volumes)).toBeGreaterThan(0);
    expect(1e9 * sum(volumes)).toBeCloseTo(VOLUME, 6);
    expect(section("CELL_TYPES").flat()).toEqual(cells.map(() => 24));
    expect(largest(subtract(section("POINT_DATA", 2).flat(), points.map(kelvinAt)))).toBeLessThan(
      1e-11,
    );
  });
});

test("a resolution out of range, and a field of the wrong length, are refused", () => {
  for (const unknowns of [0, -5, NaN, 1e7])
    expect(() => heatSink({ unknowns })).toThrow(InputError);
  expect(() => toVtk(heatSink({ unknowns: 1 }), [1, 2], 0)).toThrow(
    /y: expected \d+ entries, not 2/,
  );
});

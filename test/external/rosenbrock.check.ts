// Steps of the Rosenbrock scheme against those of PETSc's TSROSW, with a mass matrix.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { integrate, loadMethod, rosenbrockForm } from "../../src/index.js";
import { librariesOf, workspace } from "./adapters/support.js";

const problem = (mass) => ({
  M: [
    [2, 1, 0],
    [0, 1, 0],
    [0, 0, mass],
  ],
  L: [
    [-1, 0, 0],
    [0, -50, 0],
    [1, 0, -1],
  ],
  g: (t) => [Math.sin(3 * t), 0, Math.cos(t)],
  dgdt: (t) => [3 * Math.cos(3 * t), 0, -Math.sin(t)],
  f: (t, [u, v, w]) => [v * w, u * u * t, -(w ** 3)],
  dfdt: (_, [u]) => [0, u * u, 0],
  jacobian: (t, [u, v, w]) => [
    [0, w, v],
    [2 * u * t, 0, 0],
    [0, 0, -3 * w * w],
  ],
  y0: [1, 0.5, 1],
  span: [0, 1],
  forcingOutsideSpan: true,
});

/** PETSc's own tables. Its grk4t, shamp4 and 4l are left out: it computes them with another second node. */
const OWN = {
  ros2: "2p",
  ros2m: "2m",
  ros3pw: "ra3pw",
  ros34pw2: "ra34pw2",
  rodas3: "rodas3",
  ros3: "sandu3",
};

function table(name) {
  const { alpha, Gamma, b } = rosenbrockForm(loadMethod(name), "original").rosenbrock;
  return [b.length, ...[...alpha.flat(), ...Gamma.flat(), ...b].map((x) => x.toNumber())].join(" ");
}

const source = readFileSync(new URL("rosenbrock/tsrosw.c", import.meta.url), "utf8");

test.each(librariesOf("petsc"))(
  "$name takes the same steps",
  { timeout: 120_000 },
  async (library) => {
    const { compile, run } = workspace(library, loadMethod("alexander3"), { "tsrosw.c": source });
    await compile(["-std=c99", "-o", "tsrosw", "tsrosw.c"]);
    for (const name of [...Object.keys(OWN), "grk4t", "ros4l", "rodas4", "rodas4p"]) {
      for (const mass of [1, 0]) {
        const options = `-ts_rosw_type ${OWN[name] ?? "given"} -mass ${mass} -ts_adapt_type none -ksp_type preonly -pc_type lu`;
        const theirs = JSON.parse(
          await run("./tsrosw", options.split(" "), OWN[name] ? "" : table(name)),
        );
        const { y } = integrate(loadMethod(name), problem(mass), { steps: 8 });
        y.forEach((x, i) => expect(x, `${name}, mass ${mass}`).toBeCloseTo(theirs[i], 12));
      }
    }
  },
);

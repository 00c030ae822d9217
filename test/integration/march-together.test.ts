import { expect, test } from "vitest";
import { marchTogether } from "../../src/integration/march-together.js";
import { march } from "../../src/integration/march.js";
import { evenGrid } from "../../src/integration/core/grid.js";
import { toNumeric } from "../../src/integration/to-numeric.js";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { System } from "../../src/problems/system.js";
import { named } from "./support.js";

test.each([
  ["radau-ia3", "gark-radau-ia3"],
  ["tr-bdf2", "gark-tr-bdf2"],
])("%s and %s march together as they do apart", (...names) => {
  const problem = builtInProblem("plate", { unknowns: 100 });
  const [methods, grid] = [names.map((name) => toNumeric(named(name))), evenGrid(problem.span, 12)];
  const system = new System(problem);
  const apart = methods.map((method) => march(method, system, grid));
  expect(marchTogether(methods, new System(problem), grid)).toEqual(apart);
});

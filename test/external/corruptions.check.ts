import { test } from "vitest";
import { expectNoCorruptionPasses, names } from "../studies/corruptions.js";

test.each(names)("none of three corruptions of each kind in %s passes", (name) =>
  expectNoCorruptionPasses(name, 3),
);

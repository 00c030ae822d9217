import { existsSync, readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const at = (path) => new URL(path, import.meta.url);
const checks = readdirSync(at("test/external"))
  .filter((name) => name.endsWith(".check.ts"))
  .map((name) => `test/external/${name}`);

// The published tableaux are in a folder beside the checkout, which a fresh clone lacks.
const skipped = existsSync(at("../shared"))
  ? []
  : checks.filter((path) => readFileSync(at(path), "utf8").includes("../shared"));
if (skipped.length > 0) {
  console.warn(`There is no folder ../shared, so these checks are skipped: ${skipped.join(", ")}`);
}

// Checks that need the reference corpus, a browser, compilers or TeX. .ci/run runs them.
export default defineConfig({
  test: {
    include: checks.filter((path) => !skipped.includes(path)),
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});

// The guide's recipes, before and after their diffs, and the templates under a compiler and a linter.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { command, root } from "../cli/run.js";
import { read, recipeOf, resultOf } from "../formats/adapters/recipes.js";
import { launcherOf, librariesOf, newer, workspace } from "./adapters/support.js";

const orderOf = (coarse, fine) => Math.log2(coarse.error / fine.error);
const fixed = (library, h) => [
  "-ts_adapt_type",
  "none",
  library.isNewer ? "-ts_time_step" : "-ts_dt",
  h,
];

async function programs(library) {
  const { base, example, ordinary } = recipeOf(library.format);
  const ending = library.format === "scipy" ? "py" : "c";
  const files = { [`before.${ending}`]: ordinary, [`after.${ending}`]: example };
  const { compile, run } = workspace(library, loadMethod(base), files);
  for (const name of ending === "c" ? ["before", "after"] : [])
    await compile(["-std=c99", "-O2", "-Wno-unused-parameter", "-o", name, `${name}.c`]);
  return { result: async (file, ...args) => resultOf(await run(file, args)) };
}

it.for(librariesOf("arkode"))("the recipe for $name", async (library) => {
  const { result } = await programs(library);
  const [before, after] = [await result("./before"), await result("./after")];
  expect(after.error).toBeLessThan(1e-8);
  expect(after.steps).toBeLessThan(before.steps / 3);
  const order = async (file) => orderOf(await result(file, "40"), await result(file, "80"));
  expect(await order("./before")).toBeLessThan(3.4);
  expect(await order("./after")).toBeGreaterThan(4.7);
});

it.for(librariesOf("petsc"))("the recipe for $name", async (library) => {
  const { result } = await programs(library);
  const plain = await result("./after", "-gark_plain");
  const after = await result("./after");
  expect(after.error).toBeLessThan(1e-7);
  expect(after.steps).toBeLessThan(plain.steps / 1.5);

  const order = async (...more) =>
    orderOf(
      await result("./after", ...fixed(library, "0.025"), ...more),
      await result("./after", ...fixed(library, "0.0125"), ...more),
    );
  expect(await order("-gark_plain")).toBeLessThan(3.8);
  expect(await order()).toBeGreaterThan(4.6);
});

describe.each(librariesOf("petsc"))("$name gives two MPI ranks what it gives one", (library) => {
  const { base, example, ordinary } = recipeOf("petsc");

  async function expectAgreement({ skip }, id, program, history, ...options) {
    const [launcher, ...args] = launcherOf(library) ?? skip("it needs a network of its own");
    const { compile, run } = workspace(library, loadMethod(id), { "heat.c": program }, { history });
    await compile(["-std=c99", "-O2", "-Wno-unused-parameter", "-o", "heat", "heat.c"]);
    const launch = async (ranks, more) =>
      resultOf(await run(launcher, [...args, "-n", ranks, "./heat", ...more]));
    for (const more of [[], ...options]) {
      const [one, two] = [await launch("1", more), await launch("2", more)];
      expect(two.steps).toBe(one.steps);
      // The preconditioner depends on the ranks, so they agree to the linear solver's tolerance.
      expect(two.norm / one.norm).toBeCloseTo(1, 9);
      expect(two.error / one.error).toBeCloseTo(1, 1);
    }
    return launch;
  }

  it("with a companion", async (context) => {
    await expectAgreement(context, base, example, false, fixed(library, "0.05"));
  });

  it("with the history correction", async (context) => {
    const program = ordinary
      .replace("#include <time.h>", '$&\n#include "gark.h"')
      .replace("TSSetType(ts, TSARKIMEX)", "gark_install(ts)");
    const launch = await expectAgreement(context, "ark436l2sa-esdirk", program, true);
    const [two, plain] = [await launch("2", []), await launch("1", ["-gark_plain"])];
    expect(two.error).toBeLessThan(Math.min(1e-7, plain.error / 4));
  });
});

it.for(librariesOf("scipy"))("the recipe for $name", async (library) => {
  const { result } = await programs(library);
  const before = await result(library.program(), "before.py");
  const after = await result(library.program(), "-W", "error", "after.py");
  expect(after.error).toBeLessThan(1e-8);
  expect(after.steps).toBeLessThan(before.steps / 2);
});

it.for([
  { format: "arkode", program: "heat" },
  { format: "petsc", program: "heat3d" },
])("the Makefile builds $program", async ({ format, program }) => {
  const [library] = librariesOf(format);
  const files = Object.fromEntries(
    ["Makefile", `${program}.c`].map((name) => [name, read(`examples/${format}/${name}`)]),
  );
  const { cwd, run } = workspace(library, loadMethod("rk4"), files);
  execFileSync("make", ["-B", `GARK=${process.execPath} ${command}`], { cwd, stdio: "pipe" });
  expect(resultOf(await run(`./${program}`)).error).toBeLessThan(1e-8);
});

describe("the templates", () => {
  it.for(librariesOf("arkode", "petsc"))("compile alone on $name", async (library) => {
    for (const history of [false, true]) {
      const { compile } = workspace(
        library,
        loadMethod(history ? "ark436l2sa" : "gark4"),
        {},
        { history },
      );
      const template = join(
        root,
        "templates",
        library.format,
        history ? "history.h" : "companion.h",
      );
      const analysed = ["-fanalyzer", "-fdiagnostics-path-format=none", "-fkeep-inline-functions"];
      await compile(["-std=c99", ...analysed, "-c", "-x", "c", template]);
      await compile(["-std=c99", "-c", "-x", "c", "gark.h"]);
      await compile(["-std=c++17", "-c", "-x", "c++", "gark.h"], "g++");
    }
  });

  it("are formatted, with the examples", () => {
    const files = "templates/*.h templates/*/*.h examples/*/*.c test/external/adapters/*.[ch]";
    const check = `clang-format --style=file:templates/.clang-format --dry-run --Werror ${files}`;
    expect(() => execFileSync("sh", ["-c", check], { cwd: root })).not.toThrow();
  });

  it("pass Python's linter and formatter", () => {
    const paths = ["templates", "examples/scipy", "test/external/adapters"];
    for (const action of [["check"], ["format", "--check"]]) {
      const args = [...action, "--no-cache", "--config", "templates/ruff.toml", ...paths];
      expect(() => execFileSync(newer("bin/ruff"), args, { cwd: root })).not.toThrow();
    }
  });
});

// Who runs in each library: its own methods with several settings, and then our exports.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { type AdapterFormat, exportMethod } from "../../src/formats/write/index.js";
import { findSciPy } from "../peers.js";

export interface Problem {
  /** The first arguments of each program. */
  args: string[];
  isLinear?: boolean;
}

export interface Entrant {
  /** A row shows the fastest of its group. */
  group: string;
  name: string;
  command: string[];
  options: string[];
}

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const prefix = process.env.GARK_SOLVERS;

function flagsOf(library: "arkode" | "petsc"): string[] {
  const parts = ["arkode", "nvecserial", "sunlinsolband", "sunmatrixband"];
  const sundials = parts.map((name) => `-lsundials_${name}`);
  if (prefix) {
    const paths = [`-I${prefix}/include`, `-L${prefix}/lib`, `-Wl,-rpath,${prefix}/lib`];
    const names = library === "arkode" ? [...sundials, "-lsundials_core"] : ["-lpetsc", "-lmpi"];
    return [...paths, "-Wl,--allow-shlib-undefined", ...names];
  }
  const packages = library === "petsc" ? ["PETSc", "mpi-c"] : ["mpi-c"];
  const found = execFileSync("pkg-config", ["--cflags", "--libs", ...packages], {
    encoding: "utf8",
  });
  return [...(library === "arkode" ? sundials : []), ...found.trim().split(" ")];
}

/** The library's program, with an adapter's header or without. */
function compiled(
  library: "arkode" | "petsc",
  name: string,
  cwd: string,
  header?: string,
): string[] {
  const program = join(cwd, `${library}-${name}`);
  if (header) writeFileSync(join(cwd, "gark.h"), header);
  const source = [...(header ? ["-DADAPTER", "-I."] : []), here(`${library}.c`)];
  if (!existsSync(program))
    execFileSync("gcc", ["-O2", "-o", program, ...source, ...flagsOf(library), "-lm"], { cwd });
  return [program];
}

export function writeReference({ args }: Problem, cwd: string): void {
  const [program] = compiled("arkode", "plain", cwd);
  execFileSync(program, [...args, "1", "reference", "2", "2"], { cwd });
}

/** Our exports. Companions are for the linear problem. */
function exportsOf(
  format: AdapterFormat,
  isLinear?: boolean,
): { name: string; id: string; text: string }[] {
  const companions = isLinear
    ? ["hairer-wanner4", "esdirk547l2sa2", "linear-sdirk6", "linear-sdirk8"]
    : [];
  const corrected = [
    "ark436l2sa-esdirk",
    "history-esdirk5",
    ...(format === "scipy" ? ["radau-iia5"] : []),
  ];
  return [false, true].flatMap((history) =>
    (history ? corrected : companions).map((base) => ({
      name: `${base}, ${history ? "history" : "companion"}`,
      id: `${base.replaceAll("-", "_")}_${history}`,
      text: exportMethod(loadMethod(base), format, { history }),
    })),
  );
}

function arkode({ isLinear }: Problem, cwd: string): Entrant[] {
  const command = compiled("arkode", "plain", cwd);
  const tables = [
    "ESDIRK436L2SA_6_3_4",
    "ESDIRK437L2SA_7_3_4",
    "ARK436L2SA_DIRK_6_3_4",
    "ARK548L2SA_DIRK_8_4_5",
    "ARK548L2SAb_DIRK_8_4_5",
    "ESDIRK547L2SA_7_4_5",
    "ESDIRK547L2SA2_7_4_5",
  ];
  // Whether the Jacobian is always new, the predictor, and the settings. The first two are of no use
  // where one iteration solves a stage.
  const choices = isLinear
    ? ["0 0 0", "0 0 1", "0 0 2"]
    : ["0 0 0", ...[1, 2].flatMap((x) => [`0 ${x} 2`, `1 ${x} 2`, `1 ${x} 3`])];
  const own = tables.flatMap((table) =>
    choices.map((choice) => ({
      group: "The best of ARKODE's tables",
      name: `${table} ${choice}`,
      command,
      options: choice.replace(" ", ` ARKODE_${table} `).split(" "),
    })),
  );
  const ours = exportsOf("arkode", isLinear).flatMap(({ name, id, text }) =>
    (isLinear ? ["0"] : ["0", "1"]).map((isNew) => ({
      group: name,
      name: isNew === "1" ? "new Jacobians" : name,
      command: compiled("arkode", id, cwd, text),
      options: [isNew],
    })),
  );
  return [...own, ...ours];
}

function petsc({ isLinear }: Problem, cwd: string): Entrant[] {
  const entrant = (group: string, name: string, command: string[], options = name): Entrant => ({
    group,
    name,
    command,
    options: options.split(" ").filter(Boolean),
  });
  const plain = compiled("petsc", "plain", cwd);
  const guesses = isLinear ? [""] : ["", " -ts_arkimex_initial_guess_extrapolate"];
  const tables = [
    ...["4", "5"].flatMap((x) => guesses.map((guess) => `arkimex -ts_arkimex_type ${x}${guess}`)),
    ...(prefix ? ["es648sa", "es7510sa"] : []).map((x) => `dirk -ts_dirk_type ${x}`),
  ];
  const others = ["bdf -ts_bdf_order 5", `rosw -ts_rosw_type ${prefix ? "rodaspr2" : "ra34pw2"}`];
  return [
    ...tables.map((x) => entrant("The best of PETSc's tables", x, plain, `-ts_type ${x}`)),
    ...others.map((x) => entrant("PETSc's BDF or Rosenbrock", x, plain, `-ts_type ${x}`)),
    ...exportsOf("petsc", isLinear).map(({ name, id, text }) =>
      entrant(name, name, compiled("petsc", id, cwd, text), ""),
    ),
  ];
}

function scipy({ isLinear }: Problem, cwd: string): Entrant[] {
  const python = prefix ? join(prefix, "bin/python3") : findSciPy();
  if (!python) throw new Error("there is no SciPy");
  const entrant = (group: string, name: string, method: string): Entrant => ({
    group,
    name,
    command: [python, here("rod.py")],
    options: [method],
  });
  return [
    ...["Radau", "BDF"].map((x) => entrant("SciPy's Radau or BDF", x, x)),
    entrant("LSODA, banded", "LSODA, banded", "LSODA"),
    ...exportsOf("scipy", isLinear).map(({ name, id, text }) => {
      writeFileSync(join(cwd, `${id}.py`), text);
      return entrant(name, name, id);
    }),
  ];
}

export const libraries = [
  { flag: "--arkode", name: "ARKODE", entrants: arkode },
  { flag: "--petsc", name: "PETSc", entrants: petsc },
  { flag: "--scipy", name: "SciPy", entrants: scipy },
];

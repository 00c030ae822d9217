// The real libraries, in Debian's versions and conda-forge's, and the programs that run on them.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { exportMethod } from "../../../src/formats/write/index.js";
import { root, scratch } from "../../cli/run.js";

/** The prefix with the newer libraries. .ci/run installs them, and sets the variable. */
export function newer(...path) {
  const prefix = process.env.GARK_SOLVERS ?? "";
  if (existsSync(join(prefix, "bin/ruff"))) return join(prefix, ...path);
  throw new Error("GARK_SOLVERS must name a prefix with the packages that .ci/run lists");
}

const flagsOf = (name) =>
  execFileSync("pkg-config", ["--cflags", "--libs", name], { encoding: "utf8" })
    .trim()
    .split(" ")
    .map((flag) => flag.replace(/^-I/, "-isystem"));

const newerFlags = () => [
  `-isystem${newer("include")}`,
  `-L${newer("lib")}`,
  `-Wl,-rpath,${newer("lib")}`,
  "-Wl,--allow-shlib-undefined",
];

const sundials = ["arkode", "nvecserial", "sunlinsolband", "sunmatrixband", "sunlinsolspgmr"].map(
  (name) => `-lsundials_${name}`,
);

export const libraries = [
  { name: "SUNDIALS 6", format: "arkode", flags: () => [...sundials, ...flagsOf("mpi-c")] },
  {
    name: "SUNDIALS 7",
    isNewer: true,
    format: "arkode",
    flags: () => [...newerFlags(), ...sundials, "-lsundials_core"],
  },
  {
    name: "PETSc 3.18",
    format: "petsc",
    flags: () => [...flagsOf("PETSc"), ...flagsOf("mpi-c")],
  },
  {
    name: "newer PETSc",
    isNewer: true,
    format: "petsc",
    flags: () => [...newerFlags(), "-lpetsc", "-lmpi"],
  },
  { name: "SciPy 1.10", format: "scipy", program: () => "/usr/bin/python3" },
  { name: "newer SciPy", isNewer: true, format: "scipy", program: () => newer("bin/python3") },
];

export const librariesOf = (...formats) => libraries.filter((x) => formats.includes(x.format));

export const warnings = ["-Wall", "-Wextra", "-Wshadow", "-pedantic", "-Werror"];

/** MPI stays on shared memory and the loopback interface. */
export const localMpi = {
  OMPI_MCA_pml: "ob1",
  OMPI_MCA_btl: "self,vader",
  OMPI_MCA_btl_vader_single_copy_mechanism: "none",
  OMPI_MCA_oob_tcp_if_include: "lo",
  OMPI_MCA_ess_singleton_isolated: "1",
  OMPI_MCA_plm: "isolated",
  OMP_NUM_THREADS: "1",
  OMP_WAIT_POLICY: "passive",
  OPENBLAS_NUM_THREADS: "1",
};

const id = (flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));

/** Open MPI refuses to run as root. */
const unprivileged = () => (process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : {});

/** Open MPI 5's launcher listens on every interface, so it gets a network of its own. */
const OWN_NETWORK = ["--map-current-user", "--keep-caps", "--net", "sh", "-c"].concat(
  '/usr/sbin/ip link set lo up && exec "$@"',
  "sh",
);

/** The command that starts MPI ranks, or none where the system allows no such network. */
export function launcherOf(library) {
  if (!library.isNewer) return ["mpiexec", "--oversubscribe"];
  if (spawnSync("unshare", [...OWN_NETWORK, "true"], unprivileged()).status !== 0) return undefined;
  const settings = ["-u", "OMPI_MCA_plm", "OMPI_MCA_btl=self,sm"];
  return ["unshare", ...OWN_NETWORK, "env", ...settings, newer("bin/mpiexec"), "--oversubscribe"];
}

/** A folder with the method's adapter and the files, which lasts for one test. */
export function workspace(library, method, files = {}, options = {}) {
  const cwd = scratch();
  chmodSync(cwd, 0o777);
  cpSync(join(root, "test/external/adapters"), cwd, { recursive: true });
  const adapter = library.format === "scipy" ? "gark_solver.py" : "gark.h";
  const texts = { [adapter]: exportMethod(method, library.format, options), ...files };
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(cwd, name), text);
  const env = { PATH: process.env.PATH, HOME: cwd, TMPDIR: cwd, ...localMpi };
  const user = library.format === "petsc" ? unprivileged() : {};
  const start = (file, args, more) =>
    promisify(execFile)(file, args, { cwd, env, timeout: 240_000, ...more });
  return {
    cwd,
    compile: (args, compiler = "gcc") =>
      start(compiler, [...warnings, ...args, ...library.flags(), "-lm"]),
    async run(file, args = [], input = "") {
      const running = start(file, args, user);
      // A program may end without reading.
      running.child.stdin.on("error", () => {}).end(input);
      return (await running).stdout;
    },
  };
}

/**
 * A function that solves the rod once for each set of arguments:
 *   n, d, f    unknowns, diffusivity, and the factor of a nonlinear term
 *   k          the factor of the nonlinear diffusion
 *   jump       in C, a time at which g jumps; with `closed`, g has its later value there
 *   t0, tf     the span, [0, 2] by default
 *   steps      so many fixed steps; or tol, and perhaps a first step h0
 *   outputs    the error is the largest at so many even times
 *   plain      leave the companion out
 *   before     allow g before t0
 *   options    further words for the command line. Each program has a few more arguments.
 * Each result has steps, rejected, error, y, and of g its calls and its earliest time.
 */
export async function rodSolver(library, method, { history } = {}) {
  const { compile, run } = workspace(library, method, {}, { history });
  if (library.format === "scipy") {
    return async (...runs) => {
      const input = runs.map((x) => `${JSON.stringify(x)}\n`).join("");
      const output = await run(library.program(), ["-W", "error", "rod.py"], input);
      return output.trim().split("\n").map(JSON.parse);
    };
  }
  const program = history && library.format === "arkode" ? "arkode-history" : library.format;
  await compile(["-std=c99", "-O1", "-fopenmp", "-o", "rod", `${program}.c`]);
  return async (...runs) => {
    const results = [];
    for (const { options = [], ...values } of runs) {
      const args = Object.entries(values)
        .filter(([, x]) => x !== undefined)
        .map(([name, value]) => `${name}=${value}`);
      results.push(JSON.parse(await run("./rod", [...args, ...options])));
    }
    return results;
  };
}

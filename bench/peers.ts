import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The value of `--name=value` on the command line. */
export const flag = (name: string): string | undefined =>
  process.argv.find((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3);

/** The cases whose whole names match `--case=PATTERN`, or all of them. */
export function wanted<T>(cases: T[], nameOf: (each: T) => string = String): T[] {
  const pattern = new RegExp(`^(?:${flag("case") ?? ".*"})$`);
  const chosen = cases.filter((each) => pattern.test(nameOf(each)));
  if (chosen.length === 0)
    console.log(`No case matches; there are ${cases.map(nameOf).join(", ")}.`);
  return chosen;
}

/** Milliseconds of processor time, which other work on the machine does not lengthen. */
export function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The environment of a peer, which gets one thread as the workbench does. */
export const ONE_THREAD = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };

/** A Python that has SciPy, by preference the newer one that .ci/run installs in GARK_SOLVERS. */
export function findSciPy(): string | undefined {
  const { PYTHON, GARK_SOLVERS } = process.env;
  const python = [
    PYTHON,
    GARK_SOLVERS && join(GARK_SOLVERS, "bin/python3"),
    "python3",
    "/usr/bin/python3",
  ].find((name) => name && spawnSync(name, ["-c", "import scipy"]).status === 0);
  if (!python) console.log("No Python with SciPy was found, so it is left out.");
  return python;
}

/** Our side of a benchmark as one script in the folder, to run in a process of its own. */
export function bundled(entry: string, folder: string): string {
  const outfile = join(folder, "workbench.mjs");
  buildSync({ entryPoints: [entry], outfile, bundle: true, format: "esm", platform: "node" });
  return outfile;
}

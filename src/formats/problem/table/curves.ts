// Another solver's errors and work, from a CSV file with headings.
import { InputError, quote } from "../../../errors.js";
import { isNumeric, readNumbers, splitRows } from "./csv-cells.js";

/** One run of another solver. `evaluations` counts its right-hand side, and `time` is in seconds. */
export interface CurvePoint {
  error: number;
  tolerance?: number;
  steps?: number;
  evaluations?: number;
  solves?: number;
  factorizations?: number;
  time?: number;
}

/** Another solver's curve in a work-precision plot. */
export interface Curve {
  name: string;
  runs: readonly CurvePoint[];
}

/** The first of a key's headings that the file has is taken. Ours come first, then other solvers'. */
const HEADINGS = {
  method: ["method", "solver", "name"],
  error: ["error", "err", "maxerror"],
  tolerance: ["tolerance", "tol", "rtol", "reltol"],
  steps: ["steps", "nsteps", "nst"],
  rejected: ["rejected"],
  evaluations: ["nonlinearevaluations", "evaluations", "evals", "nfev", "nfe", "nf"],
  solves: ["solves", "linearsolves"],
  factorizations: ["factorizations", "factorisations", "nlu"],
  time: ["time", "times", "seconds", "cputime", "cputimes", "cpu", "walltime", "walltimes"],
};

type Key = keyof typeof HEADINGS;

const plain = (heading: string): string => heading.toLowerCase().replace(/[^a-z]/g, "");

/** One curve for each name in the column `method`, or else one with the given name. */
export function parseCurves(text: string, name: string): Curve[] {
  const { rows, delimiter } = splitRows(text);
  const start = rows.findIndex(({ cells }) => cells.some((x) => HEADINGS.error.includes(plain(x))));
  const headings = rows[start]?.cells.map(plain) ?? [];
  const columnOf = (key: Key): number =>
    HEADINGS[key].map((heading) => headings.indexOf(heading)).find((k) => k >= 0) ?? -1;
  const keys = (Object.keys(HEADINGS) as Key[]).filter(
    (key) => key !== "method" && columnOf(key) >= 0,
  );
  if (keys.filter((key) => key !== "rejected").length < 2) {
    throw new InputError(
      "expected the heading error, and one or more of tolerance, steps, evaluations, solves, " +
        "factorizations and time (in seconds)",
    );
  }
  // A run that failed has no error, and a note below the table has no number.
  const data = rows
    .slice(start + 1)
    .filter(
      ({ cells }) => cells.some(isNumeric) && !/^(|nan|inf)$/i.test(cells[columnOf("error")] ?? ""),
    );
  if (data.length === 0) throw new InputError("no row has an error");
  const numbers = readNumbers(
    data.map(({ line, cells }) => ({
      line,
      cells: keys.map((key) => cells[columnOf(key)] || "0"),
    })),
    delimiter,
  );
  const curves = new Map<string, CurvePoint[]>();
  data.forEach(({ line, cells }, k) => {
    const negative = keys.find((_, j) => numbers[k][j] < 0);
    if (negative)
      throw new InputError(`line ${line}: ${quote(cells[columnOf(negative)])} is negative`);
    const { rejected = 0, ...run } = Object.fromEntries(keys.map((key, j) => [key, numbers[k][j]]));
    if (run.steps) run.steps += rejected;
    const own = cells[columnOf("method")] || name;
    if (!curves.has(own)) curves.set(own, []);
    curves.get(own)!.push({ ...run, error: run.error });
  });
  return [...curves].map(([name, runs]) => ({ name, runs }));
}

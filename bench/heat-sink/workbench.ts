// The workbench's side. Given a folder, it runs the whole study and leaves the problem there.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toNumeric } from "../../src/integration/to-numeric.js";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { heatSink } from "../../src/problems/built-in/heat-sink/heat-sink.js";
import { decoupled } from "../../src/integration/core/stages/decoupled.js";
import { marchTogether } from "../../src/integration/march-together.js";
import { evenGrid } from "../../src/integration/core/grid.js";
import { validate } from "../../src/studies/convergence/study.js";
import { System } from "../../src/problems/system.js";

/** Seconds of processor time, and bytes. */
export interface Figures {
  unknowns: number;
  entries: number;
  /** One complex factorisation, with its ordering. */
  factor: number;
  /** Another for a new step size. SciPy cannot keep its ordering. */
  again: number;
  step: number;
  study?: number;
  memory: number;
  /** The errors of the base, then those of the companion. */
  errors?: number[];
}

function timed<T>(action: () => T): [result: T, seconds: number] {
  const before = process.cpuUsage();
  const result = action();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

const peakMemory = (): number => 1024 * process.resourceUsage().maxRSS;

const [unknowns, folder] = process.argv.slice(2);
const problem = heatSink({ unknowns: Number(unknowns) });
const method = loadMethod("gark-radau-ia3");
const numeric = toNumeric(method);

const median = (x: number[]): number => x.toSorted((a, b) => a - b)[(x.length - 1) >> 1];

function parts(): Figures {
  const steps = problem.steps![1];
  const [h, { re, im }] = [problem.span[1] / steps, decoupled(numeric.base).blocks[0]];
  const [first, again]: number[][] = [[], []];
  let [system, entries] = [new System(problem), 0];
  for (let run = 0; run < (folder ? 5 : 1); run++) {
    system = new System(problem);
    first.push(timed(() => system.pencil.factor([2 * h * re, 2 * h * im]))[1]);
    again.push(timed(() => ({ entries } = system.pencil.factor([h * re, h * im])))[1]);
  }
  const both = [{ ...numeric, companion: undefined }, numeric] as const;
  const [[{ work }], stepping] = timed(() =>
    marchTogether(both, system, evenGrid(problem.span, steps)),
  );
  if (work.factorizations > 0) throw new Error("the steps did not use the factors that were timed");
  const times = { factor: median(first), again: median(again), step: stepping / steps / 2 };
  return { unknowns: system.size, entries, ...times, memory: peakMemory() };
}

function study(): Partial<Figures> {
  const [{ runs }, seconds] = timed(() => validate(method, { problem }));
  const memory = peakMemory();
  const { L, M, g, span } = problem;
  const save = (name: string, array: Int32Array | Float64Array): void =>
    writeFileSync(join(folder, name), array);
  save("rowStart", L.rowStart);
  save("columns", L.columns);
  save("L", L.values);
  save("M", M.values);
  // g(t) = sine · sin(ωt) + cosine · cos(ωt), over a quarter of a period.
  save("cosine", g!(0) as Float64Array);
  save("sine", g!(span[1]) as Float64Array);
  const description = { ...numeric, end: span[1], steps: runs[0].steps };
  writeFileSync(join(folder, "study.json"), JSON.stringify(description));
  return { study: seconds, memory, errors: runs.flatMap(({ errors }) => errors as number[]) };
}

const whole = folder ? study() : {};
console.log(JSON.stringify({ ...parts(), ...whole }));

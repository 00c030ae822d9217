import { InputError, quote } from "../../errors.js";
import type { Problem, ProblemFamily } from "../problem.js";
import { advection } from "./advection.js";
import { burgers } from "./burgers.js";
import { plate, rod } from "./heat-pulse.js";
import { heatSink } from "./heat-sink/heat-sink.js";
import { nonlinearIndex2 } from "./nonlinear-index2.js";
import { protheroRobinson, semilinearProtheroRobinson } from "./prothero-robinson.js";
import { reactionDiffusion, reactionDiffusion2d } from "./reaction-diffusion.js";
import {
  porousMedium,
  porousMedium2d,
  stiffReaction,
  varyingDiffusion,
} from "./stiff-diffusion.js";
import { stokes } from "./stokes.js";

export interface BuiltInOptions {
  /** λ of the two Prothero-Robinson problems. */
  lambda?: number;
  /** About how many unknowns a problem on a grid has. */
  unknowns?: number;
}

interface Entry {
  build(options: BuiltInOptions): Problem | ProblemFamily;
  option?: keyof BuiltInOptions;
}

const entries = {
  "prothero-robinson": { build: protheroRobinson, option: "lambda" },
  advection: { build: () => advection },
  "heat-sink": { build: heatSink, option: "unknowns" },
  rod: { build: rod, option: "unknowns" },
  plate: { build: plate, option: "unknowns" },
  "reaction-diffusion": { build: reactionDiffusion, option: "unknowns" },
  "reaction-diffusion-2d": { build: reactionDiffusion2d, option: "unknowns" },
  burgers: { build: burgers, option: "unknowns" },
  "semilinear-prothero-robinson": { build: semilinearProtheroRobinson, option: "lambda" },
  stokes: { build: stokes, option: "unknowns" },
  "porous-medium": { build: porousMedium, option: "unknowns" },
  "porous-medium-2d": { build: porousMedium2d, option: "unknowns" },
  "varying-diffusion": { build: varyingDiffusion, option: "unknowns" },
  "stiff-reaction": { build: stiffReaction, option: "unknowns" },
  "nonlinear-index2": { build: nonlinearIndex2 },
} satisfies Record<string, Entry>;

/** The name of a built-in problem. */
export type ProblemName = keyof typeof entries;

export const problemNames = Object.keys(entries) as ProblemName[];

/** The option that a built-in problem takes, if any. */
export const optionOf = (name: ProblemName): keyof BuiltInOptions | undefined =>
  (entries[name] as Entry).option;

/** A built-in problem by its name. Only `advection` is a family. */
export function builtInProblem(
  name: Exclude<ProblemName, "advection">,
  options?: BuiltInOptions,
): Problem;
export function builtInProblem(name: string, options?: BuiltInOptions): Problem | ProblemFamily;
export function builtInProblem(
  name: string,
  options: BuiltInOptions = {},
): Problem | ProblemFamily {
  if (Object.hasOwn(entries, name)) return (entries[name as ProblemName] as Entry).build(options);
  throw new InputError(`no problem is called ${quote(name)}; there are ${problemNames.join(", ")}`);
}

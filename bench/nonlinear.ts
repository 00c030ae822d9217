// Nonlinear problems with moving boundary values, beside the plain bases, SciPy and SUNDIALS.
import { type Case, compare } from "./adaptive/compare.js";

const BASES = ["history-esdirk5", "radau-iia7", "radau-iia9", "rodas5p"];
const ROSENBROCK = { corrected: ["rodas4p", "rodas5p"], plain: ["rodas4p", "rodas5p"] };

/** A coarse mesh finds each side's best methods, which alone run on the finer ones. */
const meshes = (problem: string, ours: Case["ours"]): Case[] => [
  { problem, unknowns: 900, ours },
  { problem, unknowns: 1e4, ours, finalists: 2 },
  { problem, unknowns: 1e5, ours, finalists: 1 },
];

export async function run(): Promise<void> {
  compare([
    ...[1e-8, 1e-6, 1e-4].map((goal) => ({
      problem: "porous-medium",
      unknowns: 200,
      goal,
      ours: ROSENBROCK,
    })),
    ...meshes("reaction-diffusion-2d", {
      companion: BASES,
      corrected: [...BASES, "ark548l2sa"],
      plain: ["ark548l2sa", "radau-iia9", "rodas5p"],
    }),
    ...meshes("porous-medium-2d", { corrected: BASES, plain: BASES }),
  ]);
}

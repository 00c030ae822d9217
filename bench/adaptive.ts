// Linear problems with moving boundary values, beside the plain bases, SciPy and SUNDIALS.
import { compare } from "./adaptive/compare.js";

const BASES = ["hairer-wanner4", "esdirk547l2sa2", "radau-iia9", "rodas5p"];
const ours = { companion: [...BASES, "linear-sdirk8"], corrected: ["rodas5p"], plain: BASES };

export async function run(): Promise<void> {
  compare([
    { problem: "rod", unknowns: 200, ours },
    { problem: "rod", unknowns: 200, goal: 1e-4, ours },
    { problem: "plate", unknowns: 900, ours },
    { problem: "plate", unknowns: 1e4, ours, finalists: 2 },
    { problem: "plate", unknowns: 1e5, ours, finalists: 1 },
  ]);
}

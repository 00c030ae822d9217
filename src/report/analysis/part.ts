import { type Analysis, type AnyAnalysis, ofRungeKutta } from "../../analysis/analyze.js";
import type { Section } from "./document.js";
import type { Phrases } from "./phrases.js";

/** Makes one section of an analysis. */
export type Part<Of = AnyAnalysis> = (analysis: Of, say: Phrases) => Section;

/** A section that speaks of Runge-Kutta stages. For another class it says so. */
export const forRungeKutta =
  (title: string, blocks: (analysis: Analysis, say: Phrases) => Section["blocks"]): Part =>
  (given, say) => {
    const analysis = ofRungeKutta(given);
    const note = { paragraph: ["This does not apply to a Rosenbrock method."] };
    return { title: [title], blocks: analysis ? blocks(analysis, say) : [note] };
  };

// The history correction of the base: its shifts, its stability and its region.
import { analyze } from "../../../analysis/analyze.js";
import { stabilityPlot } from "../../../report/plots/methods/stability.js";
import { topicSections } from "../../../report/topics/topics.js";
import { baseOf } from "../../../tableau/method.js";
import type { Derived, Send, Tasks } from "../../protocol.js";
import { historyOf } from "../../state.js";
import { memory } from "../memory.js";
import { DIGIT } from "./details.js";
import { drawn } from "./pictures.js";

const analyses = memory<ReturnType<typeof analyze>>();

export async function historyTask(
  { design, theme, width, ...view }: Tasks["history"]["request"],
  send: Send<"history">,
  { own }: Derived,
): Promise<void> {
  const [base, history] = [baseOf(own), historyOf(view)];
  const analysis = analyses([design, history], () => analyze(base, { maxK: 0, terms: 1, history }));
  const plot = stabilityPlot(base, { history, theme, width: Math.min(width, 560) });
  const warnings = analysis.history!.warnings.map((text) => `Warning: ${text}.`);
  const [section] = topicSections("history", analysis, width / DIGIT);
  await send({
    ...(await drawn(plot, warnings)),
    section: { ...section, title: ["Stability and shifts"] },
  });
}

import { analyze } from "../../../analysis/analyze.js";
import { topicSections } from "../../../report/topics/topics.js";
import type { Derived, Send, Tasks } from "../../protocol.js";
import { memory } from "../memory.js";

/** Pixels to a digit. */
export const DIGIT = 7.8;

const analyses = memory<ReturnType<typeof analyze>>();

export async function detailsTask(
  { design, topic, width }: Tasks["details"]["request"],
  send: Send<"details">,
  { own }: Derived,
): Promise<void> {
  const analysis = analyses(design, () => analyze(own));
  await send(topicSections(topic, analysis, width / DIGIT));
}

import type { AnyAnalysis } from "../../analysis/analyze.js";
import { InputError, quote } from "../../errors.js";
import { type Detail, detailNames, details } from "./details.js";
import type { Section } from "./document.js";
import { historySection } from "./history.js";
import { Phrases } from "./phrases.js";
import { definitionLines, summary } from "./summary.js";

export function checkSections(chosen: readonly Detail[]): void {
  const unknown = chosen.find((name) => !detailNames.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `no section is named ${quote(`${unknown}`)}; there are ${detailNames.join(", ")}`,
  );
}

/** The summary, the chosen sections in their usual order, and the names that they use. */
export function layOut(
  analysis: AnyAnalysis,
  chosen: readonly Detail[],
  digits?: number,
): Section[] {
  checkSections(chosen);
  const say = new Phrases(analysis.method, digits);
  const parts = detailNames.filter((name) => chosen.includes(name)).map((name) => details[name]);
  const sections = [summary, ...parts].map((part) => part(analysis, say));
  if (analysis.history) sections.push(historySection(analysis.history, say));
  sections[0].blocks.push(...definitionLines(say).map((paragraph) => ({ paragraph })));
  return sections;
}

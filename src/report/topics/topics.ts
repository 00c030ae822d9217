// What the report and the workbench tell of a method beyond its tableau, topic by topic.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { groupsOf, mapGroup } from "../../formats/write/arrays.js";
import { isRungeKutta, type Method } from "../../tableau/method.js";
import { details } from "../analysis/details.js";
import { rows, type Section } from "../analysis/document.js";
import { historySection } from "../analysis/history.js";
import { Phrases } from "../analysis/phrases.js";
import { definitionLines, summary } from "../analysis/summary.js";
import { propertySections } from "../properties/sections.js";
import { pairProperties, propertyRows } from "../properties/table.js";
import {
  adaptiveSections,
  arraysSection,
  explicitPartBlocks,
  forcingSection,
  predictorSection,
} from "./coefficients.js";
import { treeSections } from "./trees.js";
import { type SetSection, typesetSection } from "./typeset.js";

type Part = (analysis: AnyAnalysis, say: Phrases) => Section | Section[];

const ofMethod =
  (section: (method: Method, say: Phrases) => ReturnType<Part>): Part =>
  ({ method }, say) =>
    section(method, say);

const imexPair: Part = (analysis, say) => {
  if (!analysis.method.explicit) return [];
  const blocks = explicitPartBlocks(analysis.method, say);
  return {
    title: ["The IMEX pair"],
    blocks: [rows(...propertyRows(pairProperties, analysis, say)), ...blocks],
  };
};

const ownArrays: Part = ({ method }, { printer }) =>
  isRungeKutta(method) ? [] : arraysSection(mapGroup(groupsOf(method)[0], (x) => printer.value(x)));

const topics = {
  summary: [ownArrays, summary],
  errors: [details.conditions, details.functions, details.certificate],
  certificate: [details.certificate],
  history: [({ history }, say) => (history ? historySection(history, say) : [])],
  adaptive: [ofMethod(adaptiveSections)],
  forcing: [ofMethod(forcingSection)],
  nonlinear: [imexPair, ofMethod(predictorSection)],
  structure: [propertySections.structure, propertySections.linear, propertySections.forms],
  trees: [],
} satisfies Record<string, Part[]>;

export type TopicName = keyof typeof topics;

/**
 * The sections of a topic, for lines of `room` digits. The last one explains the names and the
 * mark that they use.
 */
export function topicSections(name: TopicName, analysis: AnyAnalysis, room: number): SetSection[] {
  const say = new Phrases(analysis.method);
  const parts = (topics[name] as Part[]).flatMap((part) => part(analysis, say));
  const sections = parts.map((section) => typesetSection(section, room));
  if (name === "trees") sections.push(...treeSections(analysis, say, room));
  const notes = definitionLines(say);
  if (name !== "summary" && /\*[":;,]/.test(JSON.stringify(parts)))
    notes.push(["* Within the rounding of the entries."]);
  const blocks = notes.map((paragraph) => ({ paragraph }));
  sections.at(-1)!.blocks.push(...typesetSection({ title: [], blocks }, room).blocks);
  return sections;
}

// The shell command that gives what the page shows.
import { shellWord } from "../report/shell.js";
import type { Writing } from "./protocol.js";
import { assignmentsOf, type Design, PASTED, requirementsOf } from "./state.js";

export const PASTED_FILE = `${PASTED}.txt`;

function flag(name: string, value: string | boolean): string[] {
  if (typeof value === "boolean") return value ? [name] : [];
  const text = value.trim();
  return text ? [`${name}${text.startsWith("-") ? "=" : " "}${shellWord(text)}`] : [];
}

export function commandFor(
  design: Design,
  { format, digits, stageForcing, history }: Writing,
): string {
  const derive = [
    "gark derive",
    // The catalogue ignores punctuation, which could pass for a flag or a file here.
    design.pasted ? PASTED_FILE : shellWord(design.base.replace(/[^\p{L}\d-]|^[^\p{L}\d]+/gu, "")),
    ...flag("--map", design.pasted && design.map),
    ...assignmentsOf(design).flatMap((text) => flag("--set", text)),
    ...flag("--nodes", design.nodes.replace(/,\s+/g, ",")),
    ...flag("--order", design.order),
    ...flag("--constant-error", design.constantError),
    ...flag("--stiffly-accurate", design.stifflyAccurate),
    ...requirementsOf(design).flatMap((equation) => flag("--require", equation)),
    ...flag("--family", design.family),
    ...flag("--embedded", design.embedded),
    ...flag("--dense", design.dense),
    ...flag("--tolerance", design.tolerance),
    ...flag("--name", design.name),
  ];
  // In these formats `gark derive` would add its findings to the tableau.
  if (!digits.trim() && !history && !["text", "json", "latex"].includes(format)) {
    return [...derive, ...flag("--format", format)].join(" ");
  }
  const write = [
    "gark export -",
    ...flag("--format", format),
    ...flag("--digits", digits),
    ...flag("--stage-forcing", stageForcing ?? false),
    ...flag("--history", history === "auto" || (history ?? false)),
  ];
  return `${derive.join(" ")} --format json | ${write.join(" ")}`;
}

// Files that put a companion, or the history correction, into another library's solver.
import type { HistoryChoice } from "../../analysis/history/correction.js";
import type { Method } from "../../tableau/method.js";
import { toHeader } from "./c.js";
import { planOf } from "./plan.js";
import { toModule } from "./python.js";
import { type AdapterFormat, solverNames } from "./refusals.js";

export interface Adapter {
  text: string;
  /** Where the adapter departs from the method as given. Its opening comment says the same. */
  notes: string[];
}

function write(method: Method, format: AdapterFormat, history?: HistoryChoice): Adapter {
  const plan = planOf(method, format, history);
  return { text: format === "scipy" ? toModule(plan) : toHeader(plan, format), notes: plan.notes };
}

/** Callers ask for the text and for the notes in turn. */
const written = new WeakMap<Method, Record<string, Adapter>>();

export function adapterOf(method: Method, format: AdapterFormat, history?: HistoryChoice): Adapter {
  if (!written.has(method)) written.set(method, {});
  return (written.get(method)![`${format} ${history}`] ??= write(method, format, history));
}

export const isAdapterFormat = (format: string): format is AdapterFormat =>
  Object.hasOwn(solverNames, format);

export const adapterNotes = (
  method: Method,
  format: AdapterFormat,
  history?: HistoryChoice,
): string[] => adapterOf(method, format, history).notes;

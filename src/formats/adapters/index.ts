// Files that put a companion into another library's solver.
import { checkRungeKutta, type Method } from "../../tableau/method.js";
import { toHeader } from "./c.js";
import { type Plan, planOf } from "./plan.js";
import { toModule } from "./python.js";
import { type AdapterFormat, solverNames } from "./refusals.js";

const plans = new WeakMap<Method, Partial<Record<AdapterFormat, Plan>>>();

function plan(method: Method, format: AdapterFormat): Plan {
  checkRungeKutta(method, `the adapter for ${solverNames[format]}`);
  if (!plans.has(method)) plans.set(method, {});
  return (plans.get(method)![format] ??= planOf(method, format));
}

export const adapterWriters = {
  arkode: (method: Method): string => toHeader(plan(method, "arkode"), "arkode"),
  petsc: (method: Method): string => toHeader(plan(method, "petsc"), "petsc"),
  scipy: (method: Method): string => toModule(plan(method, "scipy")),
};

export const isAdapterFormat = (format: string): format is AdapterFormat =>
  Object.hasOwn(solverNames, format);

/** Where the adapter departs from the method as given. Its opening comment says the same. */
export const adapterNotes = (method: Method, format: AdapterFormat): string[] =>
  plan(method, format).notes;

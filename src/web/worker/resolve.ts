// From the text of the form to a method, with each refusal traced to its field.
import { findMethod, withCatalogueName } from "../../catalogue/catalogue.js";
import { deriveCompanion, type DerivedMethod } from "../../design/derive.js";
import { withNamedValues } from "../../design/named-values.js";
import { type DeriveOptions, readRequest, type Request } from "../../design/request.js";
import { attempt, InputError, quote } from "../../errors.js";
import { parseMethod } from "../../formats/parse-method.js";
import { withTolerance } from "../../tableau/rounding/zero-test.js";
import type { Method } from "../../tableau/method.js";
import {
  assignmentsOf,
  type Design,
  type Field,
  PASTED,
  requirementsOf,
  sourceField,
} from "../state.js";
import { inField, numberIn } from "./failure.js";
import { remembered } from "./memory.js";

const readSource = remembered(
  (pasted: boolean, text: string, map?: string, tolerance?: number): Method => {
    if (text.trim() === "") throw new InputError(pasted ? "paste a tableau" : "choose a method");
    if (pasted) return parseMethod(text, { name: PASTED, map, tolerance });
    const method = findMethod(text);
    if (!method) throw new InputError(`the catalogue has no method named ${quote(text)}`);
    return withTolerance(method, tolerance);
  },
);

function valuesOf(design: Design): [string, string][] {
  return assignmentsOf(design).map((text) => {
    const [, name, value] = /^([^=]+?)\s*=(.*)$/.exec(text) ?? [];
    if (!name) throw new InputError(`write NAME = VALUE, not ${quote(text)}`);
    return [name, value];
  });
}

/** The method as it was chosen or pasted, with the values of its parameters. */
export function sourceOf(design: Design): Method {
  const tolerance = inField("tolerance", () => numberIn(design.tolerance));
  const map = design.map.trim() || undefined;
  const read = (map?: string, tolerance?: number): Method =>
    readSource(design.pasted, design.pasted ? design.tableau : design.base, map, tolerance);
  const blame = ({ message }: Error): Field => {
    if (attempt(read).refusal === message) return sourceField(design);
    return attempt(() => read(map)).refusal === message ? "map" : "tolerance";
  };
  const method = inField(blame, () => read(map, tolerance));
  const wishes = { nodes: design.nodes, require: requirementsOf(design) };
  return inField("set", () => withNamedValues(method, valuesOf(design), wishes));
}

export const optionsOf = (design: Design): DeriveOptions => ({
  name: design.name.trim(),
  nodes: design.nodes.trim() || undefined,
  order: inField("order", () => numberIn(design.order)),
  constantError: design.constantError,
  stifflyAccurate: design.stifflyAccurate,
  require: requirementsOf(design),
  family: design.family,
  embedded: design.embedded,
  dense: design.dense,
});

/** From the most particular wish to the most basic. */
const WISHES = [
  "dense",
  "embedded",
  "family",
  "require",
  "stifflyAccurate",
  "nodes",
  "order",
  "constantError",
] as const;

/** Runs the library. If it refuses, wishes are dropped one by one until the refusal changes. */
function traced<T>(design: Design, action: (base: Method, options: DeriveOptions) => T): T {
  const base = sourceOf(design);
  const options = optionsOf(design);
  const blame = ({ message }: Error): Field =>
    WISHES.find((wish) => {
      if (!design[wish] && !(wish === "require" && design.member)) return false;
      delete options[wish];
      return attempt(() => action(base, options)).refusal !== message;
    }) ?? sourceField(design);
  return inField(blame, () => action(base, options));
}

export const requestOf = (design: Design): Request => traced(design, readRequest);

/** As with `gark derive`, a result that the catalogue holds takes its name from there. */
export const companionFor = remembered((design: Design): DerivedMethod => {
  const method = traced(design, deriveCompanion);
  return design.name.trim() ? method : withCatalogueName(method);
});

/** The pinned companion, under a name that tells it from the current one. */
export const pinnedFor = remembered((pin: Design): DerivedMethod => {
  const method = companionFor(pin);
  return { ...method, name: `Pinned: ${method.name}` };
});

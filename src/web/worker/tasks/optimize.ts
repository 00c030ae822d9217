// The optimiser, and the design that gives its result.
import { attempt, at, InputError } from "../../../errors.js";
import { type Optimization, optimize } from "../../../optimization/optimize.js";
import type { Region } from "../../../optimization/region.js";
import { comparisonNotes, comparisonTable } from "../../../report/optimization.js";
import { withSubscripts } from "../../../report/plots/text.js";
import { baseOf, companionOf, type Method } from "../../../tableau/method.js";
import type { Send, Tasks } from "../../protocol.js";
import { assignmentsOf, type Design } from "../../state.js";
import { numberIn } from "../failure.js";
import { companionFor, optionsOf, requestOf, sourceOf } from "../resolve.js";

/** The entries of a companion, by their names in a requirement. */
function namedEntries(method: Method): { name: string; value: Method["base"]["b"][number] }[] {
  const { A, b } = companionOf(method);
  return [
    ...A.flatMap((row, i) => row.map((value, j) => ({ name: `A12[${i + 1},${j + 1}]`, value }))),
    ...b.map((value, j) => ({ name: `b2[${j + 1}]`, value })),
  ];
}

/**
 * The nodes, and the values of the base's parameters. Where the result is not the default
 * member of its family, an equation fixes each entry in turn that still differs.
 */
function fieldsFor(design: Design, { method, baseChoice }: Optimization): Partial<Design> {
  const values = Object.entries(baseChoice?.values ?? {}).map(([name, x]) => `${name} = ${x}`);
  const nodes = method.companion.c.join(", ");
  // A value for a symbol in the old nodes has nothing left to name.
  const { parameters } = sourceOf({ ...design, set: "" });
  const isNeeded = (name: string): boolean =>
    parameters.includes(name) || design.require.includes(name);
  const kept = assignmentsOf(design).filter((text) => isNeeded(text.split("=")[0].trim()));
  const fields = { nodes, family: false, set: [...kept, ...values].join(", "), member: "" };
  const wanted = namedEntries(method);
  const equations: string[] = [];
  for (let last = -1; ;) {
    const { value: derived, refusal } = attempt(() => companionFor({ ...design, ...fields }));
    if (!derived) {
      throw new InputError(`the page cannot hold the result (${refusal}); gark optimize writes it`);
    }
    const entries = namedEntries(derived);
    // A rounded companion may differ in its last digits.
    const slack = derived.derivation.digits ? 10 ** (4 - derived.derivation.digits) : 0;
    last = wanted.findIndex(({ value }, i) => {
      const gap = value.sub(entries[i].value);
      return i > last && !gap.isZero() && Math.abs(gap.toNumber()) >= slack;
    });
    if (last < 0) return fields;
    equations.push(`${wanted[last].name} = ${wanted[last].value}`);
    fields.member = equations.join("\n");
  }
}

export async function optimizeTask(
  { design, search }: Tasks["optimize"]["request"],
  send: Send<"optimize">,
): Promise<void> {
  // Nodes with symbols in them are kept, and the symbols are searched.
  const isPartial = requestOf(design).nodes.some(({ parameters }) => parameters.length > 0);
  const current = attempt(() => companionFor({ ...design, family: false })).value;
  const start = current?.parameters.length === 0 ? current : baseOf(sourceOf(design));
  let shown = 0;
  const options = {
    ...optionsOf({ ...design, member: "" }),
    nodes: isPartial ? design.nodes : undefined,
    region: (search.region || undefined) as Region | undefined,
    count: at("number of nodes", () => numberIn(search.count)),
    evaluations: at("new g a step", () => numberIn(search.evaluations)),
    maxCoefficient: at("largest entry", () => numberIn(search.maxCoefficient)),
    inside: !!search.inside,
    noCusp: !!search.noCusp,
    onProgress: ({ share }: { share: number }): void => {
      if (share >= shown + 0.01) send.now({ kind: "progress", share: (shown = share) });
    },
  };
  const result = optimize(start, options);
  await send({
    kind: "found",
    fields: result.keptStart ? undefined : fieldsFor(design, result),
    table: comparisonTable(result),
    notes: [
      ...comparisonNotes(result),
      ...result.method.warnings.map((text) => `Warning: ${text}.`),
    ].map(withSubscripts),
  });
}

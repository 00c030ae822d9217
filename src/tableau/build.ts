import { type Exact, isConstant } from "../algebra/exact.js";
import { parameter } from "../algebra/formulas/formula.js";
import { ONE, ZERO } from "../algebra/rationals/rational.js";
import { metered } from "../algebra/work.js";
import { at, InputError, quote } from "../errors.js";
import { Evaluator, isReserved, readValue, type Value } from "../expression/evaluate.js";
import { type Expression, parseExpression } from "../expression/parse.js";
import { expressionText } from "../expression/print.js";
import { withTolerance } from "./rounding/zero-test.js";
import {
  byClass,
  entriesOf,
  mapTableau,
  type Method,
  parametersOf,
  placeName,
  type Tableau,
  type WeightedBlock,
  type Written,
} from "./method.js";
import { RoundingModel } from "./rounding/allowances.js";
import { mainAndEmbedded } from "./rosenbrock/arrays.js";
import { withLinearPart } from "./rosenbrock/method.js";
import { rowSumWarnings } from "./row-sums.js";
import { checkExplicit, checkShape } from "./shape.js";
import type { MethodSource } from "./source.js";

/** Evaluates a tableau's text exactly. Errors name the entry. The text may use the `given` names. */
export function buildMethod(
  source: MethodSource,
  given: ReadonlyMap<string, Exact> = new Map(),
): Method {
  checkShape(source);
  return metered(() => evaluateSource(source, given));
}

/** The arrays that a source lists. Nodes, and the base of a Rosenbrock method, may be left empty. */
function textsOf(source: MethodSource): Tableau<string> {
  const { companion } = source;
  if ("rosenbrock" in source) {
    return { base: { A: [], b: [], c: [] }, companion, rosenbrock: source.rosenbrock };
  }
  const { base, explicit } = source;
  return {
    base: { ...base, c: base.c ?? [] },
    companion,
    explicit: explicit && { ...explicit, c: explicit.c ?? [] },
  };
}

function evaluateSource(source: MethodSource, given: ReadonlyMap<string, Exact>): Method {
  const texts = textsOf(source);
  const trees = mapTableau(texts, (text, place) =>
    at(placeName(place), () => parseExpression(text)),
  );
  const definitions = Object.entries(source.let ?? {}).map(([name, text]) => {
    checkName(name);
    return { name, tree: at(`let ${name}`, () => parseExpression(text)) };
  });

  const names = new Map(
    (source.parameters ?? []).map((name) => [checkParameter(name), parameter(name)]),
  );
  const evaluator = new Evaluator((name) => names.get(name), given.values());
  for (const [name, x] of given) names.set(name, evaluator.field.include(x));
  for (const { name, tree } of definitions) at(`let ${name}`, () => evaluator.prepare(tree));
  mapTableau(trees, (tree, place) => at(placeName(place), () => evaluator.prepare(tree)));
  for (const { name, tree } of definitions) {
    if (names.has(name)) throw new InputError(`${name} is both a parameter and a constant`);
    names.set(
      name,
      at(`let ${name}`, () => evaluator.evaluate(tree)),
    );
  }
  const values = mapTableau(trees, (tree, place) =>
    at(placeName(place), () => evaluator.evaluate(tree)),
  );

  // Each block is judged by its own digits. Listed nodes are often sums, and so do not set the scale.
  const sizeOf = (part: Expression): Exact => {
    const value = evaluator.evaluate(part);
    return isConstant(value) ? value : ONE;
  };
  const modelOf = (coefficients: Expression[], others: readonly Expression[]): RoundingModel => {
    const model = new RoundingModel(
      [...definitions.map(({ tree }) => tree), ...coefficients],
      others,
    );
    for (const { name, tree } of definitions) model.define(name, tree, sizeOf);
    return model;
  };
  const modelsOf = (
    block?: WeightedBlock<Expression>,
    others = block?.c ?? [],
  ): { main: RoundingModel; dense?: RoundingModel } => ({
    main: modelOf(block ? [...block.A.flat(), ...block.b] : [], [
      ...others,
      ...(block?.bHat ?? []),
    ]),
    // Interpolants are often published apart, with other digits.
    dense: block?.dense && modelOf(block.dense.flat(), []),
  });
  const models: Partial<Record<keyof Tableau, ReturnType<typeof modelsOf>>> = {
    base: modelsOf(trees.base),
    companion: modelsOf(trees.companion, []),
    explicit: trees.explicit && modelsOf(trees.explicit),
    rosenbrock: trees.rosenbrock && { main: modelOf(...mainAndEmbedded(trees.rosenbrock)) },
  };
  const asListed = mapTableau(trees, (tree, { block, part }): Written => {
    const model = models[block]![part === "dense" ? "dense" : "main"]!;
    if (!model.keepsText(tree)) return { radius: 0 };
    return { text: expressionText(tree), radius: model.radius(tree, sizeOf) };
  });

  const { values: tableau, written } = byClass(values, {
    "runge-kutta": (x) => withAllNodes(x, asListed),
    rosenbrock: (x) => withLinearPart(x, asListed),
  });
  const kept = definitions.filter(({ tree }) =>
    (models.rosenbrock ?? models.base)!.main.keepsText(tree),
  );
  const method: Method = {
    name: oneLine(source.name) || "unnamed",
    baseName: oneLine(source.baseName),
    citation: oneLine(source.citation),
    ...tableau,
    constants: Object.fromEntries(definitions.map(({ name }) => [name, names.get(name)!])),
    parameters: parametersOf(tableau),
    warnings: source.warnings ?? [],
    ...(entriesOf(written).some(({ text }) => text) && {
      written,
      writtenConstants: Object.fromEntries(
        kept.map(({ name, tree }) => [name, expressionText(tree)]),
      ),
    }),
  };
  const judged = withTolerance(method, source.tolerance);
  return { ...judged, warnings: [...method.warnings, ...rowSumWarnings(judged)] };
}

function withAllNodes(
  values: Tableau,
  written: Tableau<Written>,
): { values: Tableau; written: Tableau<Written> } {
  const base = withNodes(values.base, written.base);
  const explicit = values.explicit && withNodes(values.explicit, written.explicit!);
  if (explicit) checkExplicit(explicit.values);
  return {
    values: { ...values, base: base.values, ...(explicit && { explicit: explicit.values }) },
    written: { ...written, base: base.written, ...(explicit && { explicit: explicit.written }) },
  };
}

/** The block with the row sums for nodes that were not listed. */
function withNodes(
  values: WeightedBlock,
  written: WeightedBlock<Written>,
): { values: WeightedBlock; written: WeightedBlock<Written> } {
  const sumOf = (row: readonly Exact[]): Exact => row.reduce((sum, x) => sum.add(x), ZERO);
  const c = values.c.length > 0 ? values.c : values.A.map(sumOf);
  // A rounded node that is exactly its row's sum is as uncertain as that sum, listed or not.
  const cWritten = written.A.map((row, i): Written => {
    const radius = row.reduce((sum, entry) => sum + entry.radius, 0);
    const own = written.c[i];
    if (!own) return { radius };
    const isSum = own.radius > 0 && sumOf(values.A[i]).equals(c[i]);
    return isSum ? { ...own, radius: Math.max(own.radius, radius) } : own;
  });
  return { values: { ...values, c }, written: { ...written, c: cWritten } };
}

/** Names go into titles and comments, where a control character or a line break has no place. */
export const oneLine = (text: string | undefined): string | undefined =>
  text?.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, " ").trim();

function checkName(name: string): void {
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name) || name.includes("π") || isReserved(name)) {
    throw new InputError(`${quote(name)} cannot be the name of a constant or a parameter`);
  }
  if (name === "z") throw new InputError("the name z is kept for the variable of R(z) and W_k(z)");
}

export function checkParameter(name: string): string {
  checkName(name);
  return name;
}

/** A value that may enter a tableau: any free symbol in it has a name that a parameter may have. */
export function readEntry(value: Value, evaluator: Evaluator): Exact {
  const entry = readValue(value, evaluator);
  entry.parameters.forEach(checkParameter);
  return entry;
}

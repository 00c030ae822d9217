// Sets of companions that a few real numbers describe: in doubles for the search, and exactly after.
import { compare, type Exact } from "../algebra/exact.js";
import { polynomialIn } from "../algebra/formulas/formula.js";
import { range } from "../algebra/matrices/matrix.js";
import { rational } from "../algebra/rationals/rational.js";
import { interpolatedOn } from "../integration/core/forcing/moments.js";
import { errorFunction } from "../analysis/error/error-functions.js";
import { mapTableau, type Method } from "../tableau/method.js";
import type { NumericBlock } from "../tableau/numeric.js";
import { substitute } from "../tableau/parameters.js";
import { compile } from "./compile.js";
import type { Box } from "./evolution.js";

export interface Space extends Box {
  companion(x: number[]): NumericBlock;
  exactly(x: Exact[]): Method;
}

/** The ways to split n nodes into at most so many runs: as even as can be, or one long and the rest single. */
function runLengths(n: number, mostRuns: number): number[][] {
  const splits = range(Math.min(n, mostRuns)).flatMap((extra) => [
    range(extra + 1).map((i) => Math.floor((n + extra - i) / (extra + 1))),
    [n - extra, ...range(extra).map(() => 1)],
  ]);
  return [...new Map(splits.map((split) => [split.join(), split])).values()];
}

/** Beyond so many nodes there are too many splits to search them all. */
const FEW_NODES = 7;

/** The coarsest split and the finest, and those of up to three runs, which are quick to search. */
const selected = (splits: number[][]): number[][] =>
  splits.filter((runs, i) => i === 0 || i === splits.length - 1 || runs.length <= 3);

/**
 * The moment solutions on n nodes. A run θ, θ − 1, θ − 2, … costs one new evaluation of g a step,
 * so there is a space for each way to form runs. `model` is the moment solution on any n nodes.
 */
export function nodeSpaces(
  model: NumericBlock,
  { low, high, mostRuns }: { low: number; high: number; mostRuns: number },
  derive: (nodes: Exact[]) => Method,
): Space[] {
  const n = model.c.length;
  const splits = runLengths(n, mostRuns).filter(([longest]) => longest - 1 <= high - low);
  return (n > FEW_NODES ? selected(splits) : splits).map((runs) => ({
    lower: runs.map((length) => low + length - 1),
    upper: runs.map(() => high),
    companion: (x) =>
      interpolatedOn(
        model,
        runs.flatMap((length, i) => range(length).map((k) => x[i] - k)),
      ),
    exactly: (x) =>
      derive(
        runs.flatMap((length, i) => range(length).map((k) => x[i].sub(rational(k)))).sort(compare),
      ),
  }));
}

/** Spends parameters on keeping W_k bounded at infinity: an equation, which a search cannot hit. */
export function boundedMembers(method: Method, k: number): Method {
  for (;;) {
    const { numerator, denominator } = errorFunction(method, k);
    if (numerator.degree <= denominator.degree) return method;
    const growth = numerator.leading;
    const inNodes = method.companion!.c.flatMap((node) => node.parameters);
    const name = growth.parameters.findLast(
      (x) => !inNodes.includes(x) && polynomialIn(growth, x)?.degree === 1,
    );
    if (!name) return method;
    const line = polynomialIn(growth, name)!;
    method = substitute(method, { [name]: line.at(0).div(line.at(1)).neg() });
  }
}

/** A parameter that is no node is sought within this distance of zero. */
const REACH = 4;

/** The members of a companion with free parameters. */
export function parameterSpace(
  method: Method,
  { low, high }: { low: number; high: number },
): Space {
  const names = method.parameters;
  const isNode = names.map((name) => method.companion!.c.some((node) => `${node}` === name));
  const entries = mapTableau({ base: method.companion! }, (entry) => compile(entry, names));
  return {
    lower: isNode.map((node) => (node ? low : -REACH)),
    upper: isNode.map((node) => (node ? high : REACH)),
    start: isNode.map((node) => (node ? (low + high) / 2 : 0)),
    companion: (x) => mapTableau(entries, (entry) => entry(x)).base as NumericBlock,
    exactly: (x) => substitute(method, Object.fromEntries(names.map((name, i) => [name, x[i]]))),
  };
}

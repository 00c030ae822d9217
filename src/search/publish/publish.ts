// From an optimum in doubles to a tableau that is fit to print.
import type { Exact } from "../../algebra/exact.js";
import { parameter, substitute as substituteIn } from "../../algebra/formulas/formula.js";
import { exactField } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { toDecimal } from "../../algebra/rationals/decimal.js";
import { abs } from "../../algebra/rationals/integer.js";
import { ONE, rational } from "../../algebra/rationals/rational.js";
import { metered } from "../../algebra/work.js";
import { attempt } from "../../errors.js";
import { entryTexts } from "../../formats/write/entries/entries.js";
import { limits } from "../../limits.js";
import { buildMethod } from "../../tableau/build.js";
import {
  entriesOf,
  entryAt,
  isRungeKutta,
  mapTableau,
  type Method,
  type Place,
  placeName,
} from "../../tableau/method.js";
import { substitute } from "../../tableau/parameters.js";
import type { TableauSource } from "../../tableau/source.js";
import type { Wire } from "../calculus/circuit.js";
import type { Family } from "../problem/family.js";
import { placesOf, type Problem } from "../problem/formulate.js";
import { enclose } from "./enclose.js";
import { BITS, type Interval } from "./intervals.js";
import { equationsOf, guessOf, type Plan, planFor, solveExactly } from "./plan.js";
import { Rounding } from "./round.js";
import { simplified } from "./simplify.js";

export const DIGITS = 40;

/** The characters of an exact entry. Longer ones serve a reader worse than decimals. */
const LONGEST_ENTRY = 200;

/** Among decimals, a fraction of up to so many characters reads as exact. */
const SHORT = 12;

/** What is known of entries that are given in decimals. */
export interface DigitsProof {
  digits: number;
  /** Whether an exact solution of all the equations lies within one unit in each entry's last place. */
  proved: boolean;
  equations: number;
  /** Of how many of them that is proved. The others vanish to 50 digits at the unrounded solution. */
  provedEquations: number;
}

interface Solved {
  method: Method;
  /** The values of the family's parameters, also of those that were eliminated before the search. */
  parameters: Record<string, Exact>;
  /** Absent where the entries are exact. */
  proof?: DigitsProof;
}

export interface Published extends Solved {
  /** The unknowns that were rounded, as requirements such as `c[3]=1/2`. The conditions give the rest. */
  freeCoefficients: string[];
}

const asRational = ({ middle }: Interval): Exact => rational(middle, 1n << BigInt(BITS));

const parametersAt = ({ parameters }: Family, values: Map<string, Exact>): Record<string, Exact> =>
  Object.fromEntries([...parameters].map(([name, x]) => [name, substituteIn(x, values)]));

/** An entry's text, and whether its whole interval lies within a unit of the last place, or of 10⁻⁴⁰ for a zero. */
function decimalOf({ middle, radius }: Interval): { text: string; isTight: boolean } {
  const unit = 1n << BigInt(BITS);
  const isZero = abs(middle) * 10n ** BigInt(DIGITS + 8) < unit;
  const text = isZero ? "0" : toDecimal(asRational({ middle, radius }), DIGITS);
  return { text, isTight: 2n * radius * 10n ** BigInt(DIGITS) < (isZero ? unit : abs(middle)) };
}

function inDecimals(
  problem: Problem,
  known: Map<string, Exact>,
  guess: Map<string, number>,
): Solved | undefined {
  const { circuit, tableau, family } = problem;
  const equations = equationsOf(problem).filter((wire) => !vanishesExactly(problem, wire, known));
  const enclosure = attempt(() => enclose(circuit, equations, known, guess)).value;
  if (!enclosure) return undefined;
  const decimals = enclosure.valuesOf(entriesOf(tableau)).map(decimalOf);
  let count = 0;
  const texts = mapTableau(tableau, (_, place) => {
    const exact = substituteIn(entryAt(family.method, place), known);
    const { text } = decimals[count++];
    return exact.parameters.length === 0 && `${exact}`.length <= SHORT ? `${exact}` : text;
  });
  const provedEquations = decimals.every(({ isTight }) => isTight) ? enclosure.proved : 0;
  const proof = {
    digits: DIGITS,
    proved: provedEquations === equations.length,
    equations: equations.length,
    provedEquations,
  };
  const solution = enclosure.valuesOf([...guess.keys()].map(circuit.unknown));
  const values = new Map([
    ...known,
    ...[...guess.keys()].map((name, k) => [name, asRational(solution[k])] as const),
  ]);
  return {
    method: buildMethod(
      (isRungeKutta(texts) ? texts : { ...texts, base: undefined }) as TableauSource,
    ),
    parameters: parametersAt(family, values),
    proof,
  };
}

/** Whether the equation holds whatever the unknowns that are solved for. */
function vanishesExactly({ circuit }: Problem, equation: Wire, known: Map<string, Exact>): boolean {
  const residual = (): Exact =>
    circuit.run(exactField, [equation], (name) => known.get(name) ?? parameter(name))[0];
  return attempt(() => metered(residual, { left: limits.work / 100 })).value?.isZero() ?? false;
}

/** An entry that is kept at its bound leaves one unknown fewer to solve for, so the second way keeps only 0 and 1. */
const SNAPS = [(): boolean => true, (x: Exact): boolean => x.isZero() || x.equals(ONE)];

function roundings(problem: Problem, x: Float64Array, loss: number): Published[] {
  const ways: { rounding: Rounding; plan: Plan }[] = [];
  for (const isWanted of SNAPS) {
    if (ways.length > 0 && [...ways[0].rounding.known.values()].every(isWanted)) break;
    const rounding = new Rounding(problem, x.slice());
    rounding.snap(isWanted);
    ways.push({ rounding, plan: planFor(problem, rounding.x, rounding.known) });
  }
  return ways.flatMap(({ rounding, plan }) => {
    const solved = finish(rounding, plan, loss);
    return solved ? [{ ...solved, freeCoefficients: requirementsOf(rounding) }] : [];
  });
}

/** The optimum x as a method, at about the given relative loss in the objective. Nothing where that fails. */
export function publish(problem: Problem, x: Float64Array, loss: number): Published | undefined {
  const results = roundings(problem, x, loss);
  const simpler = results.every(({ proof }) => proof) && simplified(problem, x);
  if (simpler) results.push(...roundings(simpler.problem, simpler.x, loss));
  const lengthOf = ({ method, proof }: Published): number =>
    proof ? LONGEST_ENTRY + 2 - +proof.proved : longestEntry(method);
  return results.sort((p, q) => lengthOf(p) - lengthOf(q))[0];
}

function requirementsOf({ problem, known }: Rounding): string[] {
  const places = placesOf(problem);
  return problem.circuit.unknowns.flatMap((name, k) => {
    const place = places.get(k);
    if (!known.has(name)) return [];
    if (!place) return `${name}=${known.get(name)}`;
    // The time of a Rosenbrock stage is no entry, but a row sum of α.
    const isTime = place.block === "rosenbrock" && place.part === "c";
    const terms: Place[] = isTime
      ? range(place.row).map((column) => ({ ...place, part: "alpha", column }))
      : [place];
    return `${terms.map(placeName).join("+")}=${known.get(name)}`;
  });
}

function finish(
  rounding: Rounding,
  { free, solved, isExact }: Plan,
  loss: number,
): Solved | undefined {
  const { problem } = rounding;
  if (!rounding.round(free, loss)) return undefined;
  const [{ known }, guess] = [rounding, guessOf(problem, rounding.x, solved)];
  const solution = isExact && solveExactly(problem, known, guess, limits.work);
  if (solution) {
    const values = new Map([...known, ...solution]);
    const method = attempt(() =>
      substitute(problem.family.method, Object.fromEntries(values)),
    ).value;
    if (method && longestEntry(method) <= LONGEST_ENTRY)
      return { method, parameters: parametersAt(problem.family, values) };
  }
  return inDecimals(problem, known, guess);
}

const longestEntry = (method: Method): number =>
  Math.max(...entriesOf(entryTexts(method).texts).map(({ length }) => length));

// What the method and the problem show before any step is taken.
import { rowSums } from "../../linear/sparse.js";
import { maxNorm } from "../../linear/vector.js";
import type { NumericMethod } from "../../tableau/numeric.js";
import { rightHandSide } from "../core/evaluate.js";
import { adaptiveNodes, replacedPart } from "../core/forcing/inside-step.js";
import { roundingOf } from "../core/grid.js";
import type { Setup } from "../core/scheme.js";
import { closedSegment, segmentEnds } from "../core/step.js";
import { short } from "../stopped.js";
import { MOST_KEPT, type JumpWatch } from "./jumps.js";

/** A companion on n nodes, with order p, has W_0 … W_k ≡ 0 up to k = min(p, n − 1). */
function methodWarning(
  { name, base, companion, order, stiffOrder }: NumericMethod,
  adaptive: boolean,
): string[] {
  if (!companion) {
    const miss = Math.abs([...base.b].reduce((sum, x) => sum + x, -1)).toExponential(1);
    const outcome = "so shorter steps leave an error of about that size; see gark analyze";
    return order > 0
      ? []
      : [`${name} is not consistent: its weights miss the sum 1 by ${miss}, ${outcome}`];
  }
  if (order > 0 && stiffOrder >= Math.min(order, companion.c.length - 1)) return [];
  const outcome = adaptive
    ? "The adaptive steps took the companion that the base gives instead"
    : "The result may be far off";
  return [
    `the companion of ${name} fails its own conditions: W_${stiffOrder + 1} is not 0, so an entry ` +
      `is probably wrong. ${outcome}; see gark analyze`,
  ];
}

/** Whether y0 misses an equation whose row of M is zero. */
function inconsistency(setup: Setup): string[] {
  const { system } = setup;
  const rows = system.algebraicRows();
  const { y0, L, problem, size } = system;
  if (rows.length === 0 || !L) return [];
  const [start, end] = segmentEnds(problem);
  const t = problem.breakpoints?.length ? closedSegment(start, end).first : start;
  const residual = rightHandSide(setup, t, y0);
  const [sums, scale] = [rowSums(L), maxNorm(y0) || 1];
  const miss = (i: number): number => Math.hypot(residual[i], residual[size + i] ?? 0);
  const row = rows.find((i) => miss(i) > 1e-6 * (sums[i] || 1) * scale);
  if (row === undefined) return [];
  return [
    `y0 misses the algebraic equation in row ${row + 1} by ${short(miss(row), 2)}, so the solution jumps at t0`,
  ];
}

export function remarksOn(setup: Setup): { warnings: string[]; notes: string[] } {
  const { method, system, tolerance } = setup;
  const { smoothness = Infinity, warnings: given = [] } = system.problem;
  const warnings = [...given, ...methodWarning(method, !!tolerance), ...inconsistency(setup)];
  warnings.push(...(setup.scheme.warnings?.(setup) ?? []));
  const notes: string[] = [];
  if (smoothness < method.order - 1) {
    warnings.push(
      `g comes from a table and has ${smoothness} continuous derivatives, but order ${method.order} ` +
        `needs ${method.order - 1}; ${tolerance ? "the steps may be short" : "the order may be lower"}`,
    );
  }
  const level = tolerance && Math.max(tolerance.rtol, tolerance.atol);
  const rounding = method.baseRounding ?? method.rounding;
  if (level && rounding > level) {
    warnings.push(
      `the entries of ${method.name} are rounded by about ${short(rounding, 1)}, ` +
        "so the error may exceed the tolerance",
    );
  }
  if (system.isAlgebraic) {
    notes.push("M is singular, so the problem is differential-algebraic.");
  }
  const replaced = tolerance && system.problem.g && replacedPart(method);
  if (replaced) {
    const nodes =
      replaced === "nodes"
        ? `${adaptiveNodes(method).nodes.length} Chebyshev nodes inside each step`
        : "its nodes";
    notes.push(
      `Adaptive steps replaced the ${replaced} of ${method.name}: they took the default companion ` +
        `of its base on ${nodes}, without any further requirement.`,
    );
  }
  return { warnings, notes };
}

function undeclared(event: string, times: number[], outcome: string): string[] {
  if (times.length === 0) return [];
  const list = times.join(", ");
  const more = times.length >= MOST_KEPT ? " and any others: the search ends after these" : "";
  return [
    `g ${event} at t = ${list}, where the problem has no breakpoint: ${outcome}. Add "breakpoints": [${list}]${more}`,
  ];
}

/** `stoppedAt` is the time at which a run ended early. A pole there would pass for a jump. */
export function breakpointWarnings(
  watch: JumpWatch,
  { tolerance }: Setup,
  stoppedAt = NaN,
): string[] {
  const jumps = watch.finish().filter((t) => !(Math.abs(t - stoppedAt) < 1e3 * roundingOf(t, t)));
  const outcome = tolerance
    ? "adaptive steps must search for a jump, and may miss it"
    : "a step across a jump loses its order, and a companion spreads it over several steps";
  return [
    ...undeclared("jumps", jumps, outcome),
    ...undeclared("has a kink", watch.kinks(), "a companion that reaches across it has order 2"),
  ];
}

// Solves a request, or says why it has no solution.
import type { AffineSpace } from "../algebra/matrices/elimination.js";
import { type Exact } from "../algebra/exact.js";
import { ZERO } from "../algebra/rationals/rational.js";
import { stabilityFunction } from "../analysis/error/error-functions.js";
import { MathError } from "../errors.js";
import type { Method } from "../tableau/method.js";
import { brief } from "../tableau/row-sums.js";
import { baseDefect } from "./base-defect.js";
import { allowances } from "./constraints/allowances.js";
import {
  forgive,
  project,
  type Projected,
  restrict,
  smallestConflict,
} from "./constraints/constrain.js";
import { freeDimension, freeDirections, momentSolution } from "./moments.js";
import { momentCount, type Request } from "./request.js";
import { baseDigits } from "../tableau/rounding/companion-decimals.js";

function checkBase(
  { base, baseTest, baseOrder, baseFinding, order, stifflyAccurate }: Request,
  allowsZero: boolean,
): void {
  if (order > baseOrder || (baseOrder === 0 && !allowsZero)) {
    const { text, cause } = baseDefect(base, baseFinding);
    if (cause === "digits") {
      throw new MathError(
        `the digits of ${base.name} do not show that it allows order ${Math.max(order, 1)}: ${text}. Give more digits, or vouch for the order with --tolerance.`,
      );
    }
    if (cause === "near miss") {
      throw new MathError(`as typed, ${base.name} just misses order ${baseOrder + 1}: ${text}`);
    }
    const remedy =
      baseOrder > 0 ? `Ask for order ${baseOrder}, or take another base.` : "Check the weights b.";
    throw new MathError(
      `${base.name} has no companion of order ${Math.max(order, 1)}, on any nodes: ${text}. ${remedy}`,
    );
  }
  if (!stifflyAccurate) return;
  const { A, b } = base.base;
  const test = baseTest.tester(
    (F, { base }) =>
      (j: number) =>
        F.sub(base.b[j], base.A.at(-1)![j]),
  );
  const j = b.findIndex((_, column) => !test(column).holds);
  if (j < 0) return;
  throw new MathError(
    `no companion makes ${base.name} stiffly accurate: b[${j + 1}] is ${brief(b[j])}, but A[${b.length},${j + 1}] is ${brief(A.at(-1)![j])}. Drop that constraint, or take a base whose b is the last row of A.`,
  );
}

/** The user's constraints in the coordinates of a space, with an allowance for each requirement. */
function projected(request: Request, space: AffineSpace, slack: number[] = []): Projected[] {
  const constraints = request.requirements.map((constraint, i) => ({
    ...project(constraint, space),
    allowance: slack[i],
  }));
  if (!request.stifflyAccurate) return constraints;
  // The moment solution of a stiffly accurate base is so too, up to the base's rounding.
  const stiff = project(request.conditions.stiffAccuracy(), space);
  return [{ ...stiff, gaps: stiff.gaps.map(() => ZERO) }, ...constraints];
}

function conflictError(request: Request, particular: Exact[], slack: number[]): MathError {
  const { base, nodes, order, constantError, conditions, requirements } = request;
  const space = { particular, directions: freeDirections(base.base, nodes, order + 1) };
  const constraints = projected(request, space, slack);
  if (constantError) constraints.unshift(project(conditions.constantError(order), space));
  const { labels, isSmallest } = smallestConflict(constraints, space.directions.length);
  const cause =
    labels.length === 1
      ? `${labels[0]} conflicts with the order conditions. Drop it, lower the order, or`
      : `these cannot hold together (${isSmallest ? "a smallest such set" : "none can be left out"}): ${labels.join("; ")}. Drop one, or`;
  const values = requirements.flatMap(({ terms, value }) => [value, ...terms.map(([x]) => x)]);
  const free = new Set([...base.parameters, ...[...nodes, ...values].flatMap((x) => x.parameters)]);
  const where = free.size > 0 ? ` for all ${[...free].sort().join(", ")}` : "";
  return new MathError(
    `no companion of order ${order} on these nodes meets the constraints${where}: ${cause} try other or more nodes.`,
  );
}

export interface Solution {
  /** The default member: the rows of A12, and then b2. */
  unknowns: Exact[];
  dimension: number;
  /** Present where the family was asked for. */
  directions?: Exact[][];
  /** Whether a requirement holds only within the rounding of the base. */
  isForgiven: boolean;
  /** Whether the requirements force W_(p+1) to grow at infinity, though R does not. */
  isUnbounded?: boolean;
}

/**
 * With fewer nodes than moments, the moment solution is the only candidate, up to changes that no
 * W_k sees. `checkCandidate` must then throw unless it meets the remaining conditions.
 */
export function solveRequest(
  request: Request,
  options: { family?: boolean; order?: number },
  checkCandidate: (unknowns: Exact[]) => void,
): Solution {
  const { base, nodes, stifflyAccurate, requirements } = request;
  checkBase(request, options.order === 0);
  const [particular, fixed] = [momentSolution(base.base, nodes), momentCount(request)];
  if (nodes.length < fixed) checkCandidate(particular);
  if (!options.family && !stifflyAccurate && requirements.length === 0) {
    const dimension = freeDimension(base.base, nodes.length, fixed);
    return { unknowns: particular, dimension, isForgiven: false };
  }
  const whole = { particular, directions: freeDirections(base.base, nodes, fixed) };
  const exactly = restrict(whole, projected(request, whole));
  const slack = exactly ? [] : allowances(base, nodes, requirements);
  const space =
    exactly ?? (slack.some(Boolean) && restrict(whole, projected(request, whole, slack)));
  if (!space) throw conflictError(request, particular, slack);

  // The moment solution's error is bounded if R is. A member that had to move should stay so.
  let bounded: AffineSpace | undefined = space;
  if (space.particular.some((x, i) => !x.equals(particular[i])) && hasBoundedStability(base)) {
    const equations = [-1, -2].map((l) =>
      request.conditions.vanishing(["x", request.order + 1, l]),
    );
    const growth = project({ label: "a bounded error", equations }, space);
    const rounding = request.baseTest.isLenient ? 10 ** (2 - baseDigits(base)) : 0;
    bounded =
      (rounding > 0 && restrict(space, [forgive(growth, rounding)])) || restrict(space, [growth]);
  }
  return {
    unknowns: (bounded ?? space).particular,
    dimension: space.directions.length,
    directions: options.family ? space.directions : undefined,
    isForgiven: !exactly,
    isUnbounded: !bounded,
  };
}

function hasBoundedStability(base: Method): boolean {
  const { numerator, denominator } = stabilityFunction(base);
  return numerator.degree <= denominator.degree;
}

import { rowReduce } from "../algebra/matrices/elimination.js";
import { type Exact, isConstant } from "../algebra/exact.js";
import { parameter } from "../algebra/formulas/formula.js";
import { range } from "../algebra/matrices/matrix.js";
import { exponentialTest } from "../analysis/order/linear-order.js";
import { orderDoubt } from "../analysis/order/doubts.js";
import { InputError, MathError } from "../errors.js";
import { limits } from "../limits.js";
import { oneLine } from "../tableau/build.js";
import { type Method, parametersOf, type WeightedBlock } from "../tableau/method.js";
import { singularities } from "../tableau/parameters.js";
import { undecidedText } from "../tableau/rounding/verdict.js";
import { brief } from "../tableau/row-sums.js";
import { baseDefect } from "./base-defect.js";
import { type DeriveOptions, momentCount, readRequest, type Request } from "./request.js";
import { withCompanion } from "../tableau/rounding/companion-decimals.js";
import { solveRequest } from "./solve.js";
import { roundAndVerify, type Verified, type Verification, verifyCompanion } from "./verify.js";
import { withEmbeddedAndDense } from "./weights/complete.js";

/** How a companion was found. */
export interface Derivation {
  /** p: W_0 … W_p vanish. */
  order: number;
  constantError: boolean;
  stifflyAccurate: boolean;
  requirements: string[];
  solution: "unique" | "family";
  /** Of the set of all solutions. With free parameters, for all but special values of them. */
  dimension: number;
  /** The symbols that span the family, where it was asked for. All 0 gives the default member. */
  freeSymbols: string[];
  /** Equations in the parameters, at whose solutions an entry has a pole. */
  singularities: string[];
  /** False where the conditions hold only within the rounding of the base. */
  exact: boolean;
  /** The largest |w(k,ℓ)| that was counted as zero. */
  residual: number;
  /** The significant digits of a companion that is given in decimals. */
  digits?: number;
  /** The largest q for which W_0 … W_q of the embedded companion vanish, where there is one. */
  embeddedOrder?: number;
  /** The same for the interpolant, at every θ. */
  denseOrder?: number;
}

export interface DerivedMethod extends Method {
  readonly companion: WeightedBlock;
  readonly derivation: Derivation;
}

/** The method with these unknowns, rounded if its base is, and verified as it is returned. */
function assemble(request: Request, unknowns: Exact[], mustRound: boolean): Verified {
  const { base, baseTest, nodes, order } = request;
  const n = nodes.length;
  const rows = range(base.base.b.length + 1).map((i) => unknowns.slice(i * n, (i + 1) * n));
  const whole = withCompanion(base, { A: rows.slice(0, -1), b: rows.at(-1)!, c: nodes });
  const canRound = baseTest.isLenient && unknowns.every(isConstant);
  const holdsExactly = (): boolean =>
    range(order)
      .map((k) => k + 1)
      .map(exponentialTest(baseTest))
      .every(({ exact }) => exact);
  if (!canRound || (!mustRound && holdsExactly())) {
    const verification = verifyCompanion(whole, order, request);
    if (!canRound || (verification.passed && verification.exact))
      return { method: whole, verification };
  }
  return roundAndVerify(whole, order, request);
}

function tooFewNodes(
  request: Request,
  { k, l, value }: NonNullable<Verification["failure"]>,
): MathError {
  const { base, order, nodes } = request;
  const aim = `order ${order}${k > order ? " with a constant leading error" : ""}`;
  const given = nodes.length === 1 ? "this node" : `these ${nodes.length} nodes`;
  const forAll = isConstant(value) ? "" : `, which is not 0 for all ${value.parameters.join(", ")}`;
  return new MathError(
    `${base.name} has no companion of ${aim} on ${given}: the conditions before it force w[${k},${l}] = ${brief(value)}${forAll}. Any ${momentCount(request)} distinct nodes would do.`,
  );
}

/** unknowns + Σ t_i direction_i, where each t_i is the change of one entry. */
function generalSolution(
  base: Method,
  unknowns: Exact[],
  directions: Exact[][],
): { symbols: string[]; general: Exact[] } {
  if (directions.length > limits.familyDimension) {
    throw new InputError(
      `the family has dimension ${directions.length}, past the limit of ${limits.familyDimension} on free symbols; fix some entries with requirements`,
    );
  }
  const taken = new Set([
    ...Object.keys(base.constants),
    ...[...unknowns, ...directions.flat()].flatMap((x) => x.parameters),
    ...base.parameters,
  ]);
  const symbols = range(directions.length + taken.size)
    .map((i) => `t${i + 1}`)
    .filter((name) => !taken.has(name))
    .slice(0, directions.length);
  const { rows } = rowReduce(directions);
  const general = unknowns.map((x, j) =>
    rows.reduce(
      (sum, row, i) => (row[j].isZero() ? sum : sum.add(parameter(symbols[i]).mul(row[j]))),
      x,
    ),
  );
  return { symbols, general };
}

/**
 * Solves w(k,ℓ) = 0 for a companion of the method's base, and verifies the result from its entries.
 * Throws a MathError that names the cause and the remedy where there is none.
 */
export function deriveCompanion(method: Method, options: DeriveOptions = {}): DerivedMethod {
  const request = readRequest(method, options);
  const { base, baseOrder, baseFinding, order, constantError, stifflyAccurate } = request;
  const { unknowns, dimension, directions, isForgiven, isUnbounded } = solveRequest(
    request,
    options,
    (candidate) => {
      const { failure } = assemble(request, candidate, false).verification;
      if (failure) throw tooFewNodes(request, failure);
    },
  );
  const { symbols, general } = generalSolution(base, unknowns, directions ?? []);
  const { method: main, verification, digits } = assemble(request, general, isForgiven);
  if (verification.failure) {
    const { k, l, value } = verification.failure;
    if (verification.undecided) {
      throw new MathError(
        `the solution cannot be verified: w[${k},${l}] = 0 is ${undecidedText(verification.undecided)}`,
      );
    }
    throw new MathError(`the solution fails its verification: w[${k},${l}] = ${brief(value)}`);
  }
  const { method: result, warnings, ...orders } = withEmbeddedAndDense(main, order, options);
  const defect =
    order === baseOrder && baseFinding.failure ? baseDefect(base, baseFinding) : undefined;
  return {
    ...result,
    companion: result.companion!,
    name: oneLine(options.name?.toString()) || `GARK ${base.name}`,
    baseName: base.name,
    citation: oneLine(options.citation?.toString()),
    parameters: parametersOf(result),
    warnings: [
      defect?.cause && `the order stops at ${order}: ${defect.text}`,
      orderDoubt(base, order, baseFinding),
      isUnbounded &&
        `under these requirements W_${order + 1} grows without bound with the stiffness`,
      ...warnings,
    ].filter((text) => typeof text === "string"),
    derivation: {
      order,
      constantError,
      stifflyAccurate,
      requirements: request.requirements.map(({ label }) => label),
      solution: dimension === 0 ? "unique" : "family",
      dimension,
      freeSymbols: symbols,
      singularities: singularities(result),
      exact: verification.exact && !isForgiven,
      residual: verification.residual,
      digits,
      ...orders,
    },
  };
}

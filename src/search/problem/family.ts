// The family that is searched: a method whose free parameters are the unknowns.
import { type Exact, isConstant } from "../../algebra/exact.js";
import {
  parameter,
  polynomialIn,
  substitute as substituteIn,
} from "../../algebra/formulas/formula.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import { range, type Vector } from "../../algebra/matrices/matrix.js";
import { ONE, rational, ZERO } from "../../algebra/rationals/rational.js";
import { stiffAccuracyResiduals } from "../../analysis/conditions/equations.js";
import { type EntryRequirement, entryRequirement } from "../../analysis/conditions/requirement.js";
import { solveConditions } from "../../analysis/conditions/solve.js";
import { generalMethod, withEmbeddedParameters } from "../../analysis/conditions/symbolic.js";
import { attempt, InputError, MathError } from "../../errors.js";
import {
  baseOf,
  entriesOf,
  isRungeKutta,
  type Kind,
  mapTableau,
  type Method,
  parametersOf,
  type Tableau,
  type WeightedBlock,
} from "../../tableau/method.js";
import { originalForm } from "../../tableau/rosenbrock/forms.js";
import { stageMatrices } from "../../tableau/stages.js";
import { nodesOf } from "./entries.js";
import type { Wish } from "./wish.js";

export interface Family {
  method: Method;
  /** The parameters in the order of the rows, so that each stage depends on a short run of them. */
  unknowns: string[];
  /** Each parameter that the family had at first, in those that remain. */
  parameters: Map<string, Exact>;
  /** The user's requirements and those on the row sums, in those parameters. */
  requirements: EntryRequirement[];
  /** Whether every member has the order, and the embedded order. */
  hasOrder: boolean;
}

const sum = (x: readonly Exact[]): Exact => x.reduce(F.add, ZERO);

const withTableau = (method: Method, tableau: Tableau): Method => ({
  ...method,
  ...tableau,
  parameters: parametersOf(tableau),
});

/**
 * On linear problems only R(z) matters, and every R with the same poles is reached with stages that
 * are successive Euler steps. Only the weights and the poles are then unknown.
 */
function eulerSteps(stages: number, kind: Kind, stifflyAccurate = false): Method {
  const general = generalMethod(stages, kind);
  const { A: given, b } = general.base;
  const size = (j: number): Exact =>
    kind === "explicit"
      ? rational(1, stages)
      : kind === "dirk"
        ? parameter(`d${j + 1}`)
        : given.at(-1)!.at(-1)!;
  const isZero = (i: number, j: number): boolean => j > i || given[i][j].isZero();
  const A = range(stages).map((i) =>
    range(stages).map((j) =>
      isZero(i, j) ? ZERO : stifflyAccurate && i === stages - 1 && j < i ? b[j] : size(j),
    ),
  );
  return withTableau(general, { base: { A, b, c: A.map(sum) } });
}

/** The conditions are simplest in α, β = α + Γ and their row sums, so those are the unknowns. */
function rosenbrockTemplate(stages: number): Method {
  const general = generalMethod(stages, "sdirk");
  const rename = (x: Exact): Exact =>
    substituteIn(x, new Map(x.parameters.map((name) => [name, parameter(`${name}_`)])));
  const alpha = mapTableau(generalMethod(stages, "explicit"), rename).base.A;
  const { A, b } = general.base;
  const Gamma = A.map((row, i) => row.map((x, j) => x.sub(alpha[i][j])));
  return withTableau(general, { base: general.base, rosenbrock: { alpha, Gamma, b } });
}

function takesEulerSteps(wish: Wish): boolean {
  const { kind, linear, objective, stageOrder, weakStageOrder, require } = wish;
  return (
    !!linear &&
    !wish.family &&
    kind !== "implicit" &&
    objective === "error" &&
    Math.max(stageOrder, weakStageOrder) === 1 &&
    [require[0], wish.maxEntry, wish.nodeRange, wish.start].every((x) => x === undefined)
  );
}

function template(wish: Wish): Method {
  const { kind, stages } = wish;
  if (kind === "rosenbrock") return rosenbrockTemplate(stages!);
  return takesEulerSteps(wish)
    ? eulerSteps(stages!, kind!, wish.stifflyAccurate)
    : generalMethod(stages!, kind!);
}

/**
 * With one pole, the weights of Euler steps are short formulas in it. They vary like its −p-th power,
 * which a search would follow only slowly. Nothing where the order also needs a special pole.
 */
function withSolvedWeights(method: Method, { order, embedded }: Wish): Method | undefined {
  const solved = (x: Method, isEmbedded: boolean): Method =>
    solveConditions(x, {
      ...{ order: order - +isEmbedded, linear: true, embedded: isEmbedded },
      unknowns: x.parameters.filter((name) => (isEmbedded ? /^bHat/ : /^b\d/).test(name)),
    });
  return attempt(() => (embedded ? solved(solved(method, false), true) : solved(method, false)))
    .value;
}

function givenFamily(family: Method): Method {
  const method = baseOf(family);
  const rounded = method.written && entriesOf(method.written).some(({ radius }) => radius > 0);
  // The search takes each number as it is written.
  const warnings = rounded ? ["the family's decimals and long fractions are taken as exact"] : [];
  return {
    ...method,
    written: undefined,
    writtenConstants: undefined,
    citation: undefined,
    tolerance: undefined,
    warnings,
  };
}

/** Without an interpolant, which would be out of date, and with a Rosenbrock method in its original form. */
function withWeights(method: Method, embedded = false): Method {
  const { base, explicit, rosenbrock } = method;
  const kept = ({ bHat }: { bHat?: Vector }): object => (embedded && bHat ? { bHat } : {});
  const bare = (x: WeightedBlock): WeightedBlock => ({ A: x.A, b: x.b, c: x.c, ...kept(x) });
  const form = rosenbrock && originalForm(F, rosenbrock);
  const plain = withTableau(method, {
    base: bare(base),
    ...(explicit && { explicit: bare(explicit) }),
    ...(form && { rosenbrock: { alpha: form.alpha, Gamma: form.Gamma, b: form.b, ...kept(form) } }),
  });
  if (embedded) return withEmbeddedParameters(plain);
  const warning =
    "the family's embedded weights are left out; ask for embedded weights to keep them";
  return { ...plain, warnings: [...plain.warnings, ...(base.bHat ? [warning] : [])] };
}

function inRowOrder(method: Method): string[] {
  const { base, explicit } = method;
  const other = isRungeKutta(method)
    ? explicit
    : { A: stageMatrices(F, method).alpha, c: nodesOf(F, method) };
  const blocks = other ? [base, other] : [base];
  const rows = method.base.A.flatMap((_, i) =>
    blocks.flatMap(({ A, c }) => [c[i], ...A[i].toReversed()]),
  );
  return [...new Set([...rows, ...entriesOf(method)].flatMap((x) => x.parameters))];
}

/** The last of the unknowns that the equation gives as a polynomial in the others, with that polynomial. */
function solvedFor(equation: Exact, unknowns: readonly string[]): [string, Exact] | undefined {
  for (const name of unknowns.filter((x) => equation.parameters.includes(x)).reverse()) {
    const p = polynomialIn(equation, name);
    if (p?.degree === 1 && isConstant(p.at(1))) return [name, p.at(0).div(p.at(1)).neg()];
  }
  return undefined;
}

/** The order conditions take the nodes to be the row sums, so free nodes must be made so. */
const rowSumRequirements = ({ base, explicit }: Method): EntryRequirement[] =>
  [base, explicit]
    .flatMap(
      (x) =>
        x?.A.map((row, i) => ({
          label: `that row ${i + 1} sums to its node`,
          value: sum(row).sub(x.c[i]),
          isInequality: false,
        })) ?? [],
    )
    .filter(({ value }) => !isConstant(value));

/** The family, less the parameters that stiff accuracy, consistency and simple requirements determine. */
export function familyOf(wish: Wish): Family {
  let method = withWeights(wish.family ? givenFamily(wish.family) : template(wish), wish.embedded);
  if (method.parameters.length === 0) {
    throw new InputError(`${method.name} has no free parameters to search`);
  }
  let requirements = [
    ...wish.require.map((text) => entryRequirement(method, text)),
    ...rowSumRequirements(method),
  ];
  const parameters = new Map(method.parameters.map((name) => [name, parameter(name)]));
  const { base, explicit } = method;
  const hasSecondStageOrder =
    (wish.kind === "esdirk" || wish.kind === "dirk") && wish.stageOrder > 1 && base.c.length > 1;
  let equations = [
    ...(wish.stifflyAccurate ? stiffAccuracyResiduals(F, method).map(({ value }) => value) : []),
    // Stage 1 is then explicit, and stage 2 is the trapezoidal rule.
    ...(hasSecondStageOrder ? [base.A[0][0], base.A[1][0].sub(base.A[1][1])] : []),
    ...requirements.filter((x) => !x.isInequality).map(({ value }) => value),
    ...[base, explicit]
      .flatMap((x) => [x?.b, x?.bHat])
      .flatMap((b) => (b ? [sum(b).sub(ONE)] : [])),
  ];
  for (let k = 0; k < equations.length; k++) {
    const solved = solvedFor(equations[k], inRowOrder(method));
    if (!solved) continue;
    const put = (x: Exact): Exact => substituteIn(x, new Map([solved]));
    const constants = Object.entries(method.constants).map(([name, x]) => [name, put(x)]);
    method = withTableau(
      { ...method, constants: Object.fromEntries(constants) },
      mapTableau(method, put),
    );
    requirements = requirements.map((x) => ({ ...x, value: put(x.value) }));
    equations = equations.map(put);
    for (const [name, x] of parameters) parameters.set(name, put(x));
  }
  const broken = requirements.find(
    ({ value, isInequality }) =>
      isConstant(value) && (isInequality ? value.sign() < 0 : !value.isZero()),
  );
  if (broken) {
    throw new MathError(
      `the requirement ${broken.label} contradicts the shape of the method or the other equations`,
    );
  }
  const solved =
    takesEulerSteps(wish) && wish.kind!.endsWith("sdirk") && withSolvedWeights(method, wish);
  if (solved)
    return {
      method: solved,
      unknowns: inRowOrder(solved),
      parameters: new Map(),
      requirements,
      hasOrder: true,
    };
  return { method, unknowns: inRowOrder(method), parameters, requirements, hasOrder: false };
}

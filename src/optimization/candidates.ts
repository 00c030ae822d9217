// The companions that compete: the starting design, the usual choices, and what the search finds.
import { isConstant } from "../algebra/exact.js";
import { exactField } from "../algebra/matrices/field.js";
import { numericBlock } from "../tableau/numeric.js";
import { attempt, InputError } from "../errors.js";
import { limits } from "../limits.js";
import type { Method } from "../tableau/method.js";
import type { Nodes } from "../design/nodes.js";
import { momentCount, readRequest } from "../design/request.js";
import { roundAndVerify, verifyCompanion } from "../design/verify.js";
import { checkParameterCount } from "./compile.js";
import type { Design } from "./goal.js";
import { partOfRun, type Run, search } from "./search.js";
import { boundedMembers, nodeSpaces, parameterSpace } from "./spaces.js";
import type { Task } from "./task.js";

/** What `derive` gives, or nothing where those nodes admit no companion or have no exact form. */
function ifDerivable(derive: () => Method): Method[] {
  const { value } = attempt(derive);
  return value ? [value] : [];
}

export function usualDesigns({ request, goal, derive }: Task): Design[] {
  return ["multistep", "equispaced", "gauss", "lobatto"].flatMap((set) =>
    ifDerivable(() => derive(`${set}:${request.nodes.length}`))
      .filter(({ parameters }) => parameters.length === 0)
      .map((x) => goal.measure(set, x)),
  );
}

/** The companion that came with the method, with the wishes that it does not meet. */
export function startingDesign({
  options,
  request,
  goal,
  start,
  hasNodes,
}: Task): Design | undefined {
  if (!start) return undefined;
  const { A, b, c } = start.companion!;
  const { order, nodes } = request;
  const meetsEquations = (): boolean => {
    const own = readRequest(start, { ...options, nodes: c, order });
    const stiff = own.stifflyAccurate ? [own.conditions.stiffAccuracy()] : [];
    return [...stiff, ...own.requirements]
      .flatMap(({ equations }) => equations)
      .every(({ coefficients, rhs }) =>
        exactField.dot(coefficients, [...A.flat(), ...b]).equals(rhs),
      );
  };
  const isFixed = hasNodes || options.count !== undefined;
  const hasOtherNodes =
    c.length !== nodes.length ||
    (hasNodes && nodes.some((x, j) => isConstant(x) && !x.equals(c[j])));
  const unmet = [
    isFixed && hasOtherNodes && (hasNodes ? "other nodes" : `${c.length} nodes`),
    !(verifyCompanion(start, order, request).passed && attempt(meetsEquations).value) &&
      "the conditions are not met",
  ].filter((x) => typeof x === "string");
  const design = goal.measure("start", start);
  return { ...design, violations: [...unmet, ...design.violations] };
}

function searchFamily({ request, goal }: Task, family: Method, run: Run): Design[] {
  checkParameterCount(family.parameters);
  const members = goal.isUnbounded ? boundedMembers(family, request.order + 1) : family;
  // Formulas keep every digit, so a member is rounded only now.
  const finished = (member: Method): Method =>
    verifyCompanion(member, request.order, request).exact
      ? member
      : roundAndVerify(member, request.order, request).method;
  if (family.parameters.length === 0) return [goal.measure("found", family)];
  if (members.parameters.length === 0) return [goal.measure("found", finished(members))];
  const space = parameterSpace(members, goal.restrictions);
  return search(goal, [{ ...space, exactly: (x) => finished(space.exactly(x)) }], run);
}

/** A family's own freedom can help only where its default member is not the best possible. */
function refine(task: Task, found: Design[], nodes: Nodes, run: Run): Design[] {
  const { request, goal, derive } = task;
  const isSettled = request.nodes.length <= momentCount(request);
  const isDone = found.some(
    ({ violations, errorConstant }) =>
      violations.length === 0 && (isSettled || errorConstant <= goal.lowerBound * (1 + 1e-9)),
  );
  if (isDone) return found;
  const better = ifDerivable(() => derive(nodes, { family: true }))
    .filter(({ parameters }) => parameters.length <= limits.searchParameters)
    .flatMap((family) => searchFamily(task, family, run));
  return [...found, ...better];
}

export function foundDesigns(task: Task, run: Run): Design[] {
  const { options, request, goal, given, hasNodes, model, derive } = task;
  const { nodes, requirements } = request;
  if (given) return searchFamily(task, given, run);
  const [first, second] = [partOfRun(run, 0, 0.8), partOfRun(run, 0.8, 1)];
  if (hasNodes) return refine(task, searchFamily(task, derive(nodes), first), nodes, second);
  if (requirements.length > 0) {
    // The default member is then no plain moment solution, so the nodes enter as symbols.
    if (nodes.length > limits.symbolicSearchNodes) {
      throw new InputError(
        `with requirements, at most ${limits.symbolicSearchNodes} nodes are searched at once; give the nodes, with symbols for those to search, as in 0,theta,1`,
      );
    }
    const symbols = nodes.map((_, j) => `node_${j + 1}`);
    return ifDerivable(() => derive(symbols)).flatMap((family) => searchFamily(task, family, run));
  }
  const { low, high, evaluations: mostRuns = nodes.length } = goal.restrictions;
  const spaces = nodeSpaces(numericBlock(model.companion!), { low, high, mostRuns }, derive);
  const found = search(goal, spaces, first);
  const fallback = `${options.inside ? "equispaced" : "multistep"}:${nodes.length}`;
  return refine(task, found, found[0]?.method.companion!.c ?? fallback, second);
}

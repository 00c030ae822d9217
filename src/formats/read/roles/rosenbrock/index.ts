// A Rosenbrock method from its arrays, in the conventions of PETSc, OrdinaryDiffEq.jl, KPP and
// Hairer's programs.
import { doubles } from "../../../../algebra/matrices/field.js";
import { range } from "../../../../algebra/matrices/matrix.js";
import type { InputError } from "../../../../errors.js";
import type { RosenbrockArrays } from "../../../../tableau/rosenbrock/arrays.js";
import { linearBlock, originalForm, stageTimes } from "../../../../tableau/rosenbrock/forms.js";
import { onLine } from "../../lines.js";
import { estimates, Numeral } from "../../numeral.js";
import { checkStages, isLower, padded, square, transposed, widthOf } from "../../shape.js";
import { arithmetic, isBlank, reshaped, rows, vector } from "../../values.js";
import type { NamedArray, Variable } from "../../variables.js";
import { isTable, listed } from "../arrays/arrays.js";
import type { Assigned } from "../assign.js";
import { checkClass } from "../checks/other-classes.js";
import { areNear, bestOf, isNear, sumOf } from "../conditions.js";
import { wrongLength } from "../parts/nodes.js";
import type { Pool } from "../reading.js";
import { partsIn } from "./parts.js";

/** One way to take the arrays, with the words that tell it from the usual one. */
interface Convention {
  first: Numeral[][];
  second: Numeral[][];
  weights: Numeral[];
  /** Absent in the original form. */
  gamma?: Numeral[];
  hat?: Numeral[];
  words?: string;
}

/** The rows of a triangle that is full, packed, or without its first row. */
function triangle(array: NamedArray, s: number, hasDiagonal: boolean): Numeral[][] {
  const list = isTable(array) ? [] : vector(array.value!);
  const start = (i: number): number => (i * (i + (hasDiagonal ? 1 : -1))) / 2;
  const isFlat = list.length === s * s && (!array.isSparse || listed(list) > start(s));
  if (!isTable(array) && !isFlat) {
    if (listed(list) > start(s) || (list.length < start(s) && !array.isSparse))
      throw wrongLength(array, s);
    return range(s).map((i) => list.slice(start(i), start(i + 1)));
  }
  const R = isFlat ? reshaped(list, s, s, false) : rows(array.value!);
  const T = transposed(square(R, Math.max(R.length, widthOf(R))));
  const isTurned = array.words?.includes("transposed") || (isLower(T) && !isLower(R));
  const all = isTurned ? T : !hasDiagonal && !isBlank(R[0]) && R.length < s ? [[], ...R] : R;
  if (isBlank([...all.slice(s), ...all.map((row) => row.slice(s))])) return all;
  throw onLine(array.line, `${array.label} is too large for ${s} stages`);
}

function arraysOf<T>(x: Convention, map: (list: Numeral[]) => T[]): RosenbrockArrays<T> {
  const [first, second, weights, hat] = [
    x.first.map(map),
    x.second.map(map),
    map(x.weights),
    x.hat && map(x.hat),
  ];
  return x.gamma
    ? { gamma: map(x.gamma), a: first, C: second, m: weights, mHat: hat }
    : { alpha: first, Gamma: second, b: weights, bHat: hat };
}

/** The order by the conditions of the tall and the bushy trees, which is enough to tell conventions apart. */
function orderOf(convention: Convention): number {
  const x = arraysOf(convention, estimates);
  const [{ A, b }, times] = [linearBlock(doubles, x), stageTimes(doubles, x)];
  let [p, tall] = [0, b.map(() => 1)];
  const holds = (phi: number[]): boolean => isNear(doubles.dot(b, phi), 1);
  while (p < 6 && holds(tall) && (p < 2 || holds(times.map((t) => (p + 1) * t ** p)))) {
    p++;
    tall = A.map((row) => doubles.dot(row, tall) * (p + 1));
  }
  return p;
}

/** The usual convention comes first. `list` has the entries of the array gamma. */
function conventions(usual: Convention, list: Numeral[]): Convention[] {
  const { first, second, weights, hat } = usual;
  const [gamma, name] = usual.gamma ? [list[0], "C"] : [second[0][0], "Γ below its diagonal"];
  const below = (change: (x: Numeral) => Numeral): Numeral[][] =>
    second.map((row, i) => row.map((x, j) => (j < i && !isBlank(x) ? change(x) : x)));
  const divided = (row: Numeral[]): Numeral[] =>
    row.map((x) => (isBlank(x) ? x : x.apply("/", gamma)));
  const words = "a, C and the weights are divided by γ, as the stages are scaled by hγ";
  const others = [
    { second: below((x) => x.negate()), words: `the sign of ${name} is changed` },
    usual.gamma
      ? {
          first: first.map(divided),
          second: second.map(divided),
          weights: divided(weights),
          hat: hat && divided(hat),
          words,
        }
      : { second: below((x) => x.combine("*", gamma)), words: `${name} is multiplied by γ` },
    ...(usual.gamma && list.length === weights.length
      ? [{ gamma: list, words: "each stage has its own γ" }]
      : []),
  ];
  return [usual, ...others.map((other) => ({ ...usual, ...other }))];
}

/** Undefined if the arrays show no such method. */
export function readRosenbrock(
  pool: Pool,
  variables: Variable[],
  text: string,
): Assigned | undefined {
  const parts = partsIn(pool, variables, text);
  if (!parts) return undefined;
  const { first: one, second: two, isOriginal, weights, embedded, gamma } = parts;
  function refusal(lacking = ""): InputError {
    if (!parts!.isAnnounced) checkClass([...pool.arrays, ...variables], text);
    return onLine(
      two.line,
      parts!.isAnnounced
        ? `this is a Rosenbrock method (${two.label} stands beside ${one.label}), but it has no ${lacking}`
        : `${two.label} is a second triangular matrix, as in a Rosenbrock method, but the numbers form none`,
    );
  }
  const [given, hat, list = []] = [weights, embedded, gamma].map((x) => x && vector(x.value!));
  const height = isTable(two) ? rows(two.value!).findLastIndex(listed) + 1 : 0;
  const s = Math.max(height, listed(given ?? []), listed(hat ?? []));
  checkStages(s);
  if (!given && (isOriginal || s < 2)) throw refusal("weights");
  for (const x of [weights, embedded])
    if (x && !x.isSparse && vector(x.value!).length < s) throw wrongLength(x, s);
  const [first, written] = [triangle(one, s, false), triangle(two, s, isOriginal)];
  const isCut = first.length < s;
  if (isCut && isOriginal) throw onLine(one.line, `${one.label} has no row ${s}`);
  // RODAS lists no weights, and its last stages add one increment each. ROS4 evaluates f twice at one point.
  const next = (i: number): Numeral[] => [
    ...padded(first[i - 1], i - 1),
    ...(given ? [] : [Numeral.one]),
  ];
  while (first.length < s) first.push(next(first.length));
  const isApart = isOriginal && written.every((row, i) => isBlank(row[i]));
  list.splice(listed(list));
  if (list.length === 0 && (isApart || !isOriginal)) throw refusal("gamma");
  const usual = {
    first: square(first, s),
    second: square(written, s).map((row, i) => (isApart ? row.with(i, list[0]) : row)),
    weights: padded(given ?? next(s), s),
    hat: hat || !given ? padded(hat ?? first[s - 1], s) : undefined,
    gamma: isOriginal ? undefined : [list[0]],
  };
  const [best] = bestOf(conventions(usual, list), (x) => [
    orderOf(x) > 1 && orderOf(x),
    x.gamma === list && orderOf(x) > orderOf(usual),
  ]);
  if (orderOf(best) < 2 && (!parts.isAnnounced || (!given && s !== 6 && s !== 8)))
    throw refusal("weights");

  const { alpha, Gamma, bHat = [] } = originalForm(doubles, arraysOf(best, estimates));
  const { choices } = pool;
  const isError =
    embedded &&
    (choices.bHat || choices.mHat || choices.error
      ? !!choices.error
      : /tilde$/i.test(embedded.name)
        ? !isNear(sumOf([...bHat]), 1)
        : /(?:e|err|error)$/i.test(embedded.name));
  if (isError) best.hat = vector(arithmetic("-", best.weights, best.hat!));
  const isFirstEntry =
    isApart || (best.gamma?.length === 1 && list.some((x) => x.text !== list[0].text));
  const isDiagonal = list.every((x, i) => areNear([x], [best.gamma?.[i] ?? list[0]]));
  const sums = parts.sums.map((x) => (x?.value && !(x === gamma && isDiagonal) ? x : undefined));
  const notes = [
    `${one.label} and ${two.label} are read as ${isOriginal ? "α and Γ of a Rosenbrock method" : "a and C of a Rosenbrock method in Hairer and Wanner's form"}`,
    isCut &&
      `each missing row of a repeats the row before it${given ? "" : " and adds a 1"}, as in Hairer's programs`,
    !given &&
      "with no weights given, m is the last row of a and a 1, and mHat is that row, as in RODAS",
    isFirstEntry &&
      `${list.length > 1 ? "the first entry of " : ""}${gamma!.label} is read as the diagonal of Γ`,
    best.words && `${best.words}; the order conditions chose this reading`,
    isError &&
      `${embedded.label} is read as error weights e, and the embedded weights as the weights less e; the other sign would give the same estimate`,
    ...sums.map(
      (array, k) =>
        array &&
        wrongSum(
          array,
          [alpha, Gamma][k].map((row) => sumOf([...row])),
          "αΓ"[k],
        ),
    ),
  ];
  const rosenbrock = arraysOf(best, (entries) => entries);
  const draft = {
    A: best.first,
    b: best.weights,
    bHat: best.hat,
    rosenbrock,
    warnings: notes.flatMap((x) => x || []),
  };
  const taken = [one, two, weights, embedded, (isApart || !isOriginal) && gamma, ...sums];
  const map = isOriginal ? `alpha=${one.id},Gamma=${two.id}` : `a=${one.id},C=${two.id}`;
  return { draft, taken: taken.flatMap((array) => array || []), map };
}

function wrongSum(
  { value, line, label }: NamedArray,
  sums: number[],
  matrix: string,
): string | false {
  const i = padded(vector(value!), sums.length).findIndex(
    (x, i) => x !== Numeral.blank && !isNear(x.estimate, sums[i]),
  );
  return (
    i >= 0 &&
    `line ${line}: entry ${i + 1} of ${label} is not the sum of row ${i + 1} of ${matrix}, which is ${+sums[i].toPrecision(8)} and is used`
  );
}

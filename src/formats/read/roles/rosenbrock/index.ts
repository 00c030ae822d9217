// A Rosenbrock method from its arrays, in the conventions of PETSc, OrdinaryDiffEq.jl, KPP and
// Hairer's programs.
import { doubles } from "../../../../algebra/matrices/field.js";
import { apply } from "../../../../algebra/matrices/matrix.js";
import type { OriginalForm, RosenbrockArrays } from "../../../../tableau/rosenbrock/arrays.js";
import { linearBlock, originalForm } from "../../../../tableau/rosenbrock/forms.js";
import type { Draft } from "../../draft.js";
import { onLine } from "../../lines.js";
import { estimates, Numeral } from "../../numeral.js";
import { checkStages, isLower, padded, square, transposed } from "../../shape.js";
import { arithmetic, isBlank, reshaped, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable, listed } from "../arrays/arrays.js";
import { areNear, bestOf, isNear, sumOf } from "../conditions.js";
import { wrongLength } from "../parts/nodes.js";
import type { Parts } from "./parts.js";

type Matrix = Numeral[][];
const ONE = Numeral.number("1");

/** One way to take the arrays, with the words that tell it from the usual one. */
interface Convention {
  first: Matrix;
  second: Matrix;
  weights: Numeral[];
  gamma: Numeral[];
  /** What the weights were divided by. */
  scale?: Numeral;
  words?: string;
}

/** The rows of a triangle that is full, packed, or without its first row. */
function triangle({ array, words }: Parts["first"], s: number, hasDiagonal: boolean): Matrix {
  const list = isTable(array) ? [] : vector(array.value!);
  const start = (i: number): number => (i * (i + (hasDiagonal ? 1 : -1))) / 2;
  const isFlat = list.length === s * s && (!array.isSparse || listed(list) > start(s));
  if (!isTable(array) && !isFlat) {
    if (listed(list) > start(s) || (list.length < start(s) && !array.isSparse))
      throw wrongLength(array, s);
    return Array.from({ length: s }, (_, i) => list.slice(start(i), start(i + 1)));
  }
  const R = isFlat ? reshaped(list, s, s, false) : rows(array.value!);
  const T = transposed(square(R, Math.max(R.length, ...R.map((row) => row.length))));
  if (words.includes("transposed") || (isLower(T) && !isLower(R))) return T;
  return !hasDiagonal && !isBlank(R[0]) && R.length < s ? [[], ...R] : R;
}

/** The order by the conditions of the tall and the bushy trees, which is enough to tell conventions apart. */
function orderOf(x: RosenbrockArrays<number>): number {
  const [{ A, b }, times] = [
    linearBlock(doubles, x),
    originalForm(doubles, x).alpha.map((row) => sumOf([...row])),
  ];
  let [p, tall] = [0, b.map(() => 1)];
  const holds = (phi: readonly number[]): boolean => isNear(doubles.dot(b, phi), 1);
  while (p < 6 && holds(tall) && (p < 2 || holds(times.map((t) => (p + 1) * t ** p)))) {
    p++;
    tall = apply(doubles, A, tall).map((entry) => entry * (p + 1));
  }
  return p;
}

function arraysOf<T>(
  isOriginal: boolean,
  x: Convention,
  map: (list: Numeral[]) => T[],
  hat?: Numeral[],
): RosenbrockArrays<T> {
  const [first, second, weights] = [x.first.map(map), x.second.map(map), map(x.weights)];
  return isOriginal
    ? { alpha: first, Gamma: second, b: weights, ...(hat && { bHat: map(hat) }) }
    : { gamma: map(x.gamma), a: first, C: second, m: weights, ...(hat && { mHat: map(hat) }) };
}

const scaled = (list: Numeral[], operator: "*" | "/", factor?: Numeral): Numeral[] =>
  list.map((x) => (factor && !isBlank(x) ? (arithmetic(operator, x, factor) as Numeral) : x));

/** The usual convention comes first. */
function conventions(usual: Convention, isOriginal: boolean, list: Numeral[]): Convention[] {
  const [{ first, second, weights }, [gamma]] = [usual, usual.gamma];
  const below = (change: (x: Numeral) => Numeral): Matrix =>
    second.map((row, i) => row.map((x, j) => (j < i && !isBlank(x) ? change(x) : x)));
  const name = isOriginal ? "Γ below its diagonal" : "C";
  const others: Partial<Convention>[] = [
    { second: below((x) => x.negate()), words: `the sign of ${name} is changed` },
  ];
  if (isOriginal) {
    others.push({
      second: below((x) => x.combine("*", gamma)),
      words: `${name} is multiplied by γ`,
    });
  } else {
    const [a, C] = [first, second].map((R) => R.map((row) => scaled(row, "/", gamma)));
    const words = "a, C and the weights are divided by γ, as the stages are scaled by hγ";
    others.push({ first: a, second: C, weights: scaled(weights, "/", gamma), scale: gamma, words });
    if (list.length === weights.length)
      others.push({ gamma: list, words: "each stage has its own γ" });
  }
  return [usual, ...others.map((other) => ({ ...usual, ...other }))];
}

/** Undefined where nothing but the shapes suggests such a method, and the numbers do not bear it out. */
export function readRosenbrock(parts: Parts): { draft: Draft; taken: NamedArray[] } | undefined {
  const { isOriginal, weights, embedded, gamma } = parts;
  const [one, two] = [parts.first.array, parts.second.array];
  const missing = (what: string): undefined => {
    if (!parts.isAnnounced) return undefined;
    throw onLine(
      two.line,
      `this is a Rosenbrock method (${two.label} stands beside ${one.label}), but it has no ${what}`,
    );
  };
  const given = weights && vector(weights.value!);
  const height = isTable(two) ? rows(two.value!).findLastIndex((row) => listed(row) > 0) + 1 : 0;
  const s = Math.max(height, listed(given ?? []), listed(vector(embedded?.value ?? [])));
  checkStages(s);
  if (!given && (isOriginal || s < 2)) return missing("weights");
  for (const list of [weights, embedded]) {
    if (list && !list.isSparse && vector(list.value!).length < s) throw wrongLength(list, s);
  }
  const form = isOriginal
    ? "α and Γ of a Rosenbrock method"
    : "a and C of a Rosenbrock method in Hairer and Wanner's form";
  const notes = [`${one.label} and ${two.label} are read as ${form}`];
  const [first, written] = [triangle(parts.first, s, false), triangle(parts.second, s, isOriginal)];
  for (const [R, { label, line }] of [
    [first, one],
    [written, two],
  ] as const) {
    if (isBlank(R.slice(s)) && isBlank(R.map((row) => row.slice(s)))) continue;
    throw onLine(line, `${label} is too large for ${s} stages`);
  }
  // RODAS lists no weights, and its last stages add one increment each. ROS4 evaluates f twice at one point.
  const next = (i: number): Numeral[] => [...padded(first[i - 1], i - 1), ...(given ? [] : [ONE])];
  if (first.length < s && isOriginal) throw onLine(one.line, `${one.label} has no row ${s}`);
  if (first.length < s)
    notes.push(
      `each missing row of a repeats the row before it${given ? "" : " and adds a 1"}, as in Hairer's programs`,
    );
  while (first.length < s) first.push(next(first.length));
  if (!given)
    notes.push(
      "with no weights given, m is the last row of a and a 1, and mHat is that row, as in RODAS",
    );

  const list = gamma ? vector(gamma.value!).slice(0, listed(vector(gamma.value!))) : [];
  const isApart = isOriginal && written.every((row, i) => isBlank(row[i]));
  if (list.length === 0 && (isApart || !isOriginal)) return missing("gamma");
  if (isApart || (!isOriginal && list.length > 1 && !list.every((x) => x.text === list[0].text))) {
    notes.push(
      `${list.length > 1 ? "the first entry of " : ""}${gamma!.label} is read as the diagonal of Γ`,
    );
  }
  const second = square(written, s).map((row, i) => (isApart ? row.with(i, list[0]) : row));
  const usual = {
    first: square(first, s),
    second,
    weights: padded(given ?? next(s), s),
    gamma: [isOriginal ? second[0][0] : list[0]],
  };
  const order = (x: Convention): number => orderOf(arraysOf(isOriginal, x, estimates));
  const [best] = bestOf(conventions(usual, isOriginal, list), (x) => [
    order(x) > 1 && order(x),
    x.gamma.length > 1 && order(x) > order(usual),
  ]);
  if (order(best) < 2 && !parts.isAnnounced) return undefined;
  const isRodas = s === 6 || s === 8;
  if (order(best) < 2 && !given && !isRodas) return missing("weights");
  if (best.gamma.length > 1) notes.pop();
  if (best.words) notes.push(`${best.words}; the order conditions chose this reading`);

  const original = (x: Convention): OriginalForm<number> =>
    originalForm(doubles, arraysOf(isOriginal, x, estimates));
  let hat = embedded
    ? scaled(padded(vector(embedded.value!), s), "/", best.scale)
    : given
      ? undefined
      : best.first[s - 1];
  if (
    embedded &&
    (parts.isError ?? !isNear(sumOf([...original({ ...best, weights: hat! }).b]), 1))
  ) {
    hat = vector(arithmetic("-", best.weights, hat!));
    notes.push(
      `${embedded.label} is read as error weights e, and the embedded weights as the weights less e; the other sign would give the same estimate`,
    );
  }
  const { alpha, Gamma } = original(best);
  const sums = parts.sums.flatMap((array, k) => {
    if (
      !array?.value ||
      (array === gamma && list.every((x, i) => areNear([x], [best.gamma[i] ?? best.gamma[0]])))
    )
      return [];
    const wanted = [alpha, Gamma][k].map((row) => sumOf([...row]));
    const i = vector(array.value).findIndex(
      (x, i) => x !== Numeral.blank && i < s && !isNear(x.estimate, wanted[i]),
    );
    if (i >= 0)
      notes.push(
        `line ${array.line}: entry ${i + 1} of ${array.label} is not the sum of row ${i + 1} of ${"αΓ"[k]}, which is ${+wanted[i].toPrecision(8)} and is used`,
      );
    return [array];
  });
  const rosenbrock = arraysOf(isOriginal, best, (entries) => entries, hat);
  const taken = [
    one,
    two,
    weights,
    embedded,
    isApart || !isOriginal ? gamma : undefined,
    ...sums,
  ].flatMap((array) => array ?? []);
  return {
    draft: { A: best.first, b: best.weights, bHat: hat, rosenbrock, warnings: notes },
    taken,
  };
}

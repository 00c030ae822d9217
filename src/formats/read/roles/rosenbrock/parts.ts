// Which arrays are the parts of a Rosenbrock method. Beside α or a, it has a second lower triangular
// matrix: Γ in the original form, and C in Hairer and Wanner's.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { isLower } from "../../shape.js";
import { isBlank, rows, transpose } from "../../values.js";
import { valueOf, type NamedArray, type Variable } from "../../variables.js";
import { arrayOf, isTable, overlaps } from "../arrays/arrays.js";
import { isCalled, isCoefficientName, keyOf } from "../arrays/names.js";
import { MENTIONS_ROSENBROCK } from "../checks/other-classes.js";
import { UnassignedArrays } from "../checks/refusal.js";
import { bestOf } from "../conditions.js";
import { isPartOf } from "../matrix/methods.js";
import type { Pool } from "../reading.js";

export interface Parts {
  /** α and Γ, or a and C. */
  first: NamedArray;
  second: NamedArray;
  isOriginal: boolean;
  weights?: NamedArray;
  /** Embedded weights or error weights. */
  embedded?: NamedArray;
  gamma?: NamedArray;
  /** Lists that codes keep of the row sums of α and of Γ. */
  sums: (NamedArray | undefined)[];
  /** The map, the text or the name Gamma says that this is a Rosenbrock method. */
  isAnnounced: boolean;
}

const [FIRST, GAMMA, COUPLING] = [
  /^(?:a|alpha?)(?:ij)?$/,
  /^(?:gam(?:ma)?|g)(?:ij)?$/,
  /^c(?:ij)?$/,
];
const EMBEDDED = /^(?:[bm](?:hat|h|star|emb\w*|tilde|err|[12m])|e|err(?:or)?)$/;

/** RODAS5PC is called C, beside RODAS5PA. */
function isNamed(array: NamedArray, pattern: RegExp, beside: NamedArray): boolean {
  const [key, other] = [keyOf(array.name), keyOf(beside.name)];
  const shared = [...key].findIndex((letter, k) => letter !== other[k]);
  if (/hat$|tilde$/.test(key) && pattern !== EMBEDDED) return false;
  if (key.endsWith("sums") && pattern.source.includes("ij")) return false;
  const tail = keyOf(array.name.split(/_(?=[a-z]+(?:_?hat)?$)/i).at(-1)!);
  return (
    isCalled(array, pattern) ||
    pattern.test(tail) ||
    (shared > 2 && pattern.test(key.slice(shared)))
  );
}

const isTriangular = (x: NamedArray): boolean =>
  isTable(x) && [x.value!, transpose(x.value!)].some((value) => isLower(rows(value)));

const nearest = (found: NamedArray[], to: NamedArray, isOwn?: RegExp): NamedArray | undefined =>
  bestOf(found, ({ scope, owner, name, line }) => [
    ...[scope === to.scope, isOwn?.test(name), owner === to.owner],
    ...[name.slice(0, -1) === to.name.slice(0, -1), -Math.abs(line - to.line)],
  ])[0];

/** Undefined if the arrays show no Rosenbrock method. */
export function partsIn(
  { arrays: found, choices }: Pool,
  variables: Variable[],
  text: string,
): Parts | undefined {
  const [all, isMentioned] = [found.slice(0, 400), MENTIONS_ROSENBROCK.test(text)];
  // A step that uses a21 does not take its place, as a list of coefficients does.
  const tables = all.filter((x) => x.value || isCoefficientName(x));
  // With one stage, or a diagonal Γ, a matrix holds only zeros.
  const mayBeZero = isMentioned ? /(?:^|_)(?:A|a|alpha|C)$/ : /^(?:A|alpha)$/;
  const arrays = all
    .filter((x) => (x.value ? !isBlank(x.value) || mayBeZero.test(x.name) : x.holdsNumbers))
    .filter((x) => !isPartOf(x, tables));
  function firstFor(second: NamedArray, isOriginal: boolean): NamedArray | undefined {
    const fits = (x: NamedArray): boolean =>
      x !== second && (isTable(x) || !isTable(second) || !x.value);
    // Beside a and C, alpha holds the nodes.
    const own = isOriginal ? /alph/i : /^(?!.*alph)/i;
    return nearest(
      arrays.filter((x) => fits(x) && isNamed(x, FIRST, second)),
      second,
      own,
    );
  }
  // KPP packs a and C into lists, beside the lists M and Gamma.
  const isPacked = [/^m$/, GAMMA].every((name) =>
    arrays.some((x) => !isTable(x) && isCalled(x, name)),
  );
  const areFlat = isMentioned && !isPacked && !arrays.some(isTriangular);
  const seconds = (isOriginal: boolean): NamedArray[] =>
    arrays.filter((x) => {
      const first = (isOriginal ? /g/i : /c/i).test(x.name) && firstFor(x, isOriginal);
      if (!first || !isNamed(x, isOriginal ? GAMMA : COUPLING, first)) return false;
      if (!x.value || isTable(x)) return x.value ? isTriangular(x) : isMentioned || isPacked;
      return isOriginal
        ? areFlat && x.value.length === first.value?.length
        : isPacked && !isTable(first);
    });
  const [mapped, given] = [(choices.alpha ?? choices.a)?.[0], (choices.Gamma ?? choices.C)?.[0]];
  const isChosen = !!(mapped ?? given);
  const [gammas, couplings] = [true, false].map(seconds);
  const isOriginal = isChosen
    ? !!(choices.alpha ?? choices.Gamma)
    : gammas[0]?.line < (couplings[0]?.line ?? Infinity);
  const [fitting, keys] = isOriginal ? [gammas, ["alpha", "Gamma"]] : [couplings, ["a", "C"]];
  const second = given ?? (mapped ? nearest(fitting, mapped) : fitting[0]);
  const first = mapped ?? (second && firstFor(second, isOriginal));
  if (isChosen && !(first && second)) throw new InputError(`--map needs ${keys.join(" and ")}`);
  if (!first || !second) return undefined;
  if (!isChosen && fitting.length > 1 && first.value) {
    const reason = `found ${fitting.length} Rosenbrock methods, the first on line ${first.line}`;
    throw new UnassignedArrays(reason, [], `${keys[0]}=${first.id},${keys[1]}=${second.id}`);
  }
  const numbers = variables.filter((x) => x.value instanceof Numeral && !x.isReplaced).map(arrayOf);
  const lists = arrays.filter((x) => !overlaps(x, first) && !overlaps(x, second) && !isTable(x));
  const isBeside = (x: NamedArray): boolean => x.scope === second.scope || fitting.length < 2;
  const named = (pattern: RegExp, among = lists): NamedArray | undefined =>
    nearest(
      among.filter((x) => isNamed(x, pattern, first) && isBeside(x)),
      second,
    );
  const [embedded] = choices.bHat ?? choices.mHat ?? choices.error ?? [named(EMBEDDED)];
  const others = lists.filter((x) => x !== embedded);
  const [weights] = choices.b ??
    choices.m ?? [(!isOriginal && named(/^m$/, others)) || named(/^b$/, others)];
  const [gamma] = choices.gamma ?? [
    named(/^gam(?:ma)?$/, numbers) ?? named(GAMMA) ?? named(/^d$/) ?? named(GAMMA, numbers),
  ];
  for (const array of [first, second, weights, embedded, gamma]) if (array) valueOf(array);
  const sums = [named(/^(?:c|alpha)$/), named(/^(?:d|gamma)$/)];
  const isAnnounced = isChosen || isMentioned || (isOriginal ? /gam/i.test(second.name) : !!gamma);
  return { first, second, isOriginal, weights, embedded, gamma, sums, isAnnounced };
}

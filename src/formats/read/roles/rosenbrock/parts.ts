// Which arrays are the parts of a Rosenbrock method. Beside α or a, it has a second lower triangular
// matrix: Γ in the original form, and C in Hairer and Wanner's.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { isLower } from "../../shape.js";
import { isBlank, rows, transpose } from "../../values.js";
import type { NamedArray, Variable } from "../../variables.js";
import { arrayOf, hasNumbers, isIngredient, isTable } from "../arrays/arrays.js";
import { isCalled, isCoefficientName, keyOf } from "../arrays/names.js";
import { MENTIONS_ROSENBROCK } from "../checks/other-classes.js";
import { UnassignedArrays } from "../checks/refusal.js";
import { bestOf } from "../conditions.js";
import type { Choice, Choices } from "../reading.js";

export interface Parts {
  /** α and Γ, or a and C. */
  first: Choice & { array: NamedArray };
  second: Choice & { array: NamedArray };
  isOriginal: boolean;
  weights?: NamedArray;
  /** Embedded weights or error weights. */
  embedded?: NamedArray;
  /** Undefined where only their sum can tell which. */
  isError?: boolean;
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
function isNamed(array: NamedArray, pattern: RegExp, beside?: NamedArray): boolean {
  const [key, other] = [keyOf(array.name), keyOf(beside?.name ?? "")];
  const shared = [...key].findIndex((letter, k) => letter !== other[k]);
  if (/hat$|tilde$/.test(key) && !pattern.test("bhat")) return false;
  const tail = array.name.split(/_(?=[a-z]+(?:_?hat)?$)/i).at(-1)!;
  return (
    isCalled(array, pattern) ||
    pattern.test(keyOf(tail)) ||
    (shared > 2 && pattern.test(key.slice(shared)))
  );
}

const isSums = ({ name }: NamedArray): boolean => /sums$/i.test(name);

const isTriangle = (array: NamedArray): boolean =>
  isTable(array) && [array.value!, transpose(array.value!)].some((value) => isLower(rows(value)));

/** Undefined if the arrays show no Rosenbrock method. */
export function partsOf(
  all: NamedArray[],
  variables: Variable[],
  map: Choices,
  text: string,
): Parts | undefined {
  const isMentioned = MENTIONS_ROSENBROCK.test(text);
  // A step that uses a21 does not take its place, as a list of coefficients does.
  const tables = all.filter((x) => x.value || isCoefficientName(x));
  const whole = all.filter(
    (part) => part.first === undefined || !tables.some((x) => isIngredient(part, x)),
  );
  // With one stage, or a diagonal Γ, a matrix holds only zeros.
  const mayBeZero = isMentioned ? /(?:^|_)(?:A|a|alpha|C)$/ : /^(?:A|alpha)$/;
  const arrays = whole.filter((array) =>
    array.value ? !isBlank(array.value) || mayBeZero.test(array.name) : hasNumbers(array),
  );
  const numbers = variables
    .filter(({ value, isReplaced }) => value instanceof Numeral && !isReplaced)
    .map((one) => ({
      ...arrayOf(one),
      value: [new Numeral(one.key, (one.value as Numeral).estimate)],
    }));
  const nearest = (found: NamedArray[], to: NamedArray): NamedArray | undefined =>
    bestOf(found, ({ scope, owner, name, line }) => [
      scope === to.scope,
      owner === to.owner,
      name.slice(0, -1) === to.name.slice(0, -1),
      -Math.abs(line - to.line),
    ])[0];
  const firstFor = (second: NamedArray, isOriginal: boolean): NamedArray | undefined => {
    const found = arrays.filter(
      (x) =>
        x !== second &&
        !isSums(x) &&
        isNamed(x, FIRST, second) &&
        (isTable(x) || !isTable(second) || !x.value),
    );
    // Beside a and C, alpha holds the nodes.
    const isOwn = (x: NamedArray): boolean => isOriginal === /alph/i.test(x.name);
    return nearest(
      bestOf(found, (x) => [x.scope === second.scope, isOwn(x)]),
      second,
    );
  };
  // KPP packs a and C into lists, beside the lists M and Gamma.
  const isPacked = [/^m$/, GAMMA].every((name) =>
    arrays.some((x) => !isTable(x) && isCalled(x, name)),
  );
  const seconds = arrays.flatMap((array) =>
    [true, false].flatMap((isOriginal) => {
      const first = (isOriginal ? /g/i : /c/i).test(array.name) && firstFor(array, isOriginal);
      if (!first || !isNamed(array, isOriginal ? GAMMA : COUPLING, first)) return [];
      if (isSums(array)) return [];
      const isFlat = isOriginal
        ? isMentioned &&
          !isPacked &&
          !arrays.some(isTriangle) &&
          array.value?.length === first.value?.length
        : isPacked && !isTable(first);
      const fits = array.value
        ? isTable(array)
          ? isTriangle(array)
          : isFlat
        : isMentioned || isPacked;
      return fits ? [{ array, first, isOriginal }] : [];
    }),
  );
  const [mapped, given] = [map.alpha ?? map.a, map.Gamma ?? map.C];
  const isChosen = !!(mapped ?? given);
  const isOriginal = isChosen ? !!(map.alpha ?? map.Gamma) : seconds[0]?.isOriginal;
  const fitting = seconds.filter((one) => one.isOriginal === isOriginal);
  const keys = isOriginal ? ["alpha", "Gamma"] : ["a", "C"];
  if (!isChosen && fitting.length > 1) {
    const [{ first, array }] = fitting;
    if (first.problem) throw new InputError(first.problem);
    const reason = `found ${fitting.length} Rosenbrock methods, the first on line ${first.line}`;
    throw new UnassignedArrays(reason, all, `${keys[0]}=${first.id},${keys[1]}=${array.id}`);
  }
  const second =
    given?.array ??
    (mapped
      ? nearest(
          fitting.map(({ array }) => array),
          mapped.array!,
        )
      : fitting[0]?.array);
  const first = mapped?.array ?? (second && firstFor(second, isOriginal));
  if (!first || !second) {
    if (isChosen) throw new InputError(`--map needs ${keys.join(" and ")}`);
    return undefined;
  }
  const lists = arrays.filter((x) => x !== first && x !== second && !isTable(x));
  const named = (pattern: RegExp, among = lists): NamedArray | undefined =>
    nearest(
      among.filter(
        (x) => isNamed(x, pattern, first) && (x.scope === second.scope || fitting.length < 2),
      ),
      second,
    );
  const pick = (choice: Choice | undefined, otherwise?: NamedArray): NamedArray | undefined =>
    choice ? choice.array : otherwise;
  const embedded = pick(map.bHat ?? map.mHat ?? map.error, named(EMBEDDED));
  const others = lists.filter((x) => x !== embedded);
  const parts = {
    weights: pick(
      map.b ?? map.m,
      (isOriginal ? undefined : named(/^m$/, others)) ?? named(/^b$/, others),
    ),
    embedded,
    gamma: pick(
      map.gamma,
      named(/^gam(?:ma)?$/, numbers) ?? named(GAMMA) ?? named(/^d$/) ?? named(GAMMA, numbers),
    ),
  };
  const problem = [first, second, ...Object.values(parts)].find(
    (array) => array && !array.value,
  )?.problem;
  if (problem) throw new InputError(problem);
  return {
    ...parts,
    first: { array: first, words: mapped?.words ?? [] },
    second: { array: second, words: given?.words ?? [] },
    isOriginal,
    isError:
      map.error || map.bHat || map.mHat
        ? !!map.error
        : /tilde$/i.test(embedded?.name ?? "")
          ? undefined
          : /(?:e|err|error)$/i.test(embedded?.name ?? ""),
    sums: [named(/^(?:c|alpha)$/), named(/^(?:d|gamma)$/)],
    isAnnounced: isChosen || isMentioned || (isOriginal ? /gam/i.test(second.name) : !!parts.gamma),
  };
}

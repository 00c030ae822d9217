// The list that holds embedded weights, or error weights. A typo in it does not take its role away.
import { addsUpTo, estimates, Numeral, totalOf } from "../../numeral.js";
import { isLower, padded, square, transposed } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { listed } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, bestOf, dot } from "../conditions.js";
import type { Choices, Extended } from "../reading.js";
import { fromErrorWeights, mistypedSum, sumsToZero } from "./error-weights.js";
import { alignments, wrongLength } from "./nodes.js";

type Embedded = { array?: NamedArray; bHat: Numeral[]; notes: string[] };
type Candidate = {
  array: NamedArray;
  list: Numeral[];
  isError: boolean;
  isPlain: boolean;
  rank: unknown[];
};

export function findEmbedded(
  reading: Extended,
  vectors: NamedArray[],
  choices: Choices,
): Embedded | undefined {
  const { layout, weights, b, extended, conditions } = reading;
  const [s, chosen] = [b.length, choices.bHat ?? choices.error];
  if (layout.weights?.[1] && !weights && !chosen) return { bHat: layout.weights[1], notes: [] };
  // A table has its sets of weights in rows or in columns.
  const isAcross = (x: NamedArray): boolean =>
    x.sources === weights?.sources && x.siblings !== weights.siblings;
  const arrays = chosen ?? vectors.filter((x) => !(x.siblings && isAcross(x)));
  const candidates = arrays.flatMap((array) => candidatesIn(array, reading, choices));
  const [best] = bestOf(candidates, ({ rank }) => rank);
  if (!best || (best.isError && layout.lowStorage)) return undefined;
  const { array, list, isError, isPlain } = best;
  const given = list.slice(0, isBlank(list.slice(s)) ? s : s + 1);
  if (!isError)
    return {
      array,
      bHat: given,
      notes: isPlain ? [] : [`${array.label} is read as bHat, the embedded weights`],
    };

  const length = Math.max(listed(given), listed(b));
  const e = padded(given, length);
  const { order, place, value } = conditions.mended(estimates(e), 0);
  const isSound =
    (sumsToZero(e) && conditions.order(estimates(e), 0) >= order) || Number.isNaN(value);
  const method = { A: square(extended, length), b: padded(b, length) };
  const { bHat, note } = fromErrorWeights(
    method,
    e,
    array.label,
    isSound ? e : e.with(place, Numeral.number(value)),
  );
  const cure = `; with entry ${place + 1} = ${+value.toPrecision(12)} they would have order ${order}`;
  const typo = `line ${array.line}: ${array.label} ${mistypedSum(e)}`;
  return { array, bHat, notes: isSound ? [note] : [note, typo + (order > 1 ? cure : "")] };
}

function candidatesIn(array: NamedArray, reading: Extended, choices: Choices): Candidate[] {
  const { matrix, layout, weights, b, order, nodes, conditions } = reading;
  const [s, isExplicit, isChosen] = [
    b.length,
    isLower(layout.A, 0),
    !!(choices.bHat ?? choices.error),
  ];
  const { role, certainty, nearness } = namingOf(array, matrix);
  // The letters d and e have many other uses in codes for implicit methods.
  const isLetter = /^e$|d$/i.test(array.name) && !/emb/i.test(array.name);
  const isSecond = role === "bHat" || role === "error";
  const isUsual = isSecond && certainty > 0 && !isLetter;
  // RKb7 stands beside RKb8, as one row of a table does beside another.
  const stem = (name = ""): string => name.replace(/\d+/g, "");
  const isTwin = array.siblings
    ? weights?.siblings === array.siblings
    : stem(array.name) === stem(weights?.name) && array.name !== weights?.name;
  const isHat = isUsual && role === "bHat";
  const lists = alignments(array, layout).filter(
    (list) => list.length > 0 && listed(list) <= s + 1,
  );
  const isShort = (list: Numeral[]): boolean => list.length < s && !array.isSparse;
  const isCut =
    isHat &&
    certainty + nearness === 4 &&
    lists[0] &&
    isShort(lists[0]) &&
    listed(lists[0]) < listed(b);
  if (isCut || (isChosen && lists.length === 0)) throw wrongLength(array, s);

  return lists.flatMap((list, k) => {
    const [asError, asWeights] = ([0, 1] as const).map(
      (n) => conditions.mended(estimates(list), n).order,
    );
    const isRight = sumsToZero(list) || addsUpTo(list, 1);
    const lead = isRight ? 0.5 - totalOf(list) : isHat ? -1 : asError - asWeights;
    const isError = (isChosen && !choices.bHat) || (lead ? lead > 0 : role === "error");
    // One number can be mended to anything, and one changed entry can give order 2 by chance.
    const [count, mended] = [estimates(list).filter(Boolean).length, isError ? asError : asWeights];
    const isTelling = isRight
      ? count > 1 || !array.isSparse || isSecond
      : count > 2 && mended > (isError && !certainty ? 2 : 1);
    // Error weights that are all whole numbers lack a factor, which stands in the step.
    const isUnscaled = isError && !isSecond && estimates(list).every(Number.isInteger);
    const found = isTelling && !isUnscaled ? mended : 0;
    const fits =
      (k === 0 ? !isShort(list) : list.length === s) && (isExplicit || isBlank(list.slice(s)));
    // A list that its name does not mark must come near the order of b.
    const isNear = found >= Math.min(order - 1, 3);
    const isNamed =
      fits &&
      (isSecond
        ? isUsual ||
          (certainty > 0 && isExplicit && !layout.lowStorage) ||
          found > +!!layout.lowStorage
        : isRight && (isTwin || (role === "b" && isNear)));
    // A typo in A lowers the order of both sets of weights.
    const isMistyped = order < 2 || (nodes?.agree && nodes.misses > 0);
    const isShown =
      (found > (isShort(list) || !(fits || isRight) ? 2 : 1) && (isSecond || isNear)) ||
      (found === 1 && fits && isMistyped && s > 3);
    // Implicit codes keep d = b A⁻¹, which gives the new value from the stages.
    const givesB = (): boolean =>
      areNear(
        transposed(layout.A).map((x) => Numeral.number(dot(estimates(x), estimates(list)))),
        b,
        1e-3,
      );
    const isOther = areNear(list, b)
      ? !isUsual
      : isLetter && !isExplicit && array.name !== "d" && givesB();
    if (isBlank(list) || (!isChosen && (isOther || !(isNamed || isShown)))) return [];
    const byName = [
      isNamed && isUsual && 2 * certainty + +isHat,
      nearness,
      isNamed && isError && role === "error",
    ];
    const rank = [...byName, Math.min(found, order), !isError, isNamed, isRight];
    const isPlain =
      isChosen ||
      (!!isNamed &&
        certainty > 0 &&
        ((isUsual && (isError || !/err/i.test(array.name))) || array.name === "d"));
    return [{ array, list, isError, isPlain, rank }];
  });
}

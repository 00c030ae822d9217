// The list that holds embedded weights, or error weights. A typo in it does not take its role away.
import { addsUpTo, estimates, Numeral } from "../../numeral.js";
import { isLower, padded, square } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { listed } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, bestOf, isNear, sumOf, type Conditions } from "../conditions.js";
import type { Choices, Reading } from "../reading.js";
import { fromErrorWeights, sumsToZero } from "./error-weights.js";
import { alignments, wrongLength } from "./nodes.js";

type Embedded = { array?: NamedArray; bHat: Numeral[]; notes: string[] };

/** `extended` is A with one more stage, at the new value, and `conditions` are its. */
export function findEmbedded(
  reading: Reading,
  vectors: NamedArray[],
  choices: Choices,
  extended: Numeral[][],
  conditions: Conditions,
): Embedded | undefined {
  const { matrix, layout, weights, b, order } = reading;
  const [s, isExplicit] = [layout.A.length, isLower(layout.A, 0)];
  const chosen = choices.bHat ?? choices.error;
  if (layout.weights?.[1] && !weights && !chosen) return { bHat: layout.weights[1], notes: [] };
  const candidates = (chosen ? [chosen.array ?? []].flat() : vectors).flatMap((array) => {
    const { role, certainty, nearness } = namingOf(array, matrix);
    const isSibling = weights?.siblings?.includes(array);
    if (array.siblings && array.sources === weights?.sources && !isSibling && !chosen) return [];
    // The letters d and e have many other uses in codes for implicit methods.
    const isLetter = /^e$|d$/i.test(array.name) && !/emb/i.test(array.name);
    const isSecond = role === "bHat" || role === "error";
    const isUsual = isSecond && certainty > 0 && !isLetter;
    const lists = alignments(array, layout).filter((list) => listed(list) <= s + 1);
    const isShort = (list: Numeral[]): boolean => list.length < s && !array.isSparse;
    const isOwn = isUsual && role === "bHat" && certainty + nearness === 4;
    if ((chosen && lists.length === 0) || (isOwn && lists.length > 0 && lists.every(isShort))) {
      if (chosen || listed(lists[0]) < listed(b)) throw wrongLength(array, s);
    }
    return lists.flatMap((list, k) => {
      const values = estimates(list);
      if (isBlank(list)) return [];
      const [asError, asWeights] = ([0, 1] as const).map((total) =>
        conditions.mended(values, total),
      );
      const isRight = sumsToZero(list) || addsUpTo(list, 1);
      const lead = isRight
        ? 0.5 - sumOf(values)
        : isUsual && role === "bHat"
          ? -1
          : asError.order - asWeights.order;
      const isError =
        (!!chosen && chosen === choices.error) || (lead ? lead > 0 : role === "error");
      const mended = isError ? asError : asWeights;
      // One number can be mended to anything.
      const count = values.filter(Boolean).length;
      const isTelling = isRight
        ? count > 1 || !array.isSparse || isSecond
        : mended.order > (isError && !certainty ? 2 : 1) && count > 2;
      const found = isTelling ? mended.order : 0;
      const isWhole = k === 0 ? !isShort(list) : list.length === s;
      const fits = isWhole && (isExplicit || isBlank(list.slice(s)));
      // A list that its name does not mark must come near the order of b.
      const isNearOrder = found >= Math.min(order - 1, 3);
      const isNamed =
        fits &&
        (isSecond
          ? isUsual || (certainty > 0 && isExplicit) || found > 0
          : isRight && (isSibling || (role === "b" && isNearOrder)));
      // A typo in A lowers the order of both sets of weights.
      const isMistyped = order < 2 || !!(reading.nodes?.agree && reading.nodes.misses);
      // One changed entry can give order 2 by chance.
      const isWeak = isShort(list) || !(fits || isRight);
      const isShown =
        (found > (isWeak ? 2 : 1) && (isSecond || isNearOrder)) ||
        (found === 1 && fits && isMistyped && s > 3);
      // Implicit codes keep d = b A⁻¹, which gives the new value from the stages.
      const isOther =
        (areNear(list, b) && !(isUsual && role === "bHat")) ||
        (isLetter && !isExplicit && array.name !== "d" && givesB(list, layout.A, b));
      if (!chosen && (isOther || !(isNamed || isShown))) return [];
      const rank = [
        ...[isNamed && isUsual && 2 * certainty + +(role === "bHat"), nearness],
        ...[
          isNamed && isError && role === "error",
          Math.min(found, order),
          !isError,
          isNamed,
          isRight,
        ],
      ];
      const isPlain = chosen || (isNamed && certainty > 0 && (isUsual || array.name === "d"));
      return [{ array, list: list.slice(0, s + 1), isError, isRight, isPlain, mended, rank }];
    });
  });
  const [best] = bestOf(candidates, ({ rank }) => rank);
  if (!best || (best.isError && layout.lowStorage)) return undefined;
  const { array, list, isError, isRight, isPlain, mended } = best;
  if (!isError) {
    const bHat = isBlank(list.slice(s)) ? list.slice(0, s) : list;
    const notes = isPlain ? [] : [`${array.label} is read as bHat, the embedded weights`];
    return { array, bHat, notes };
  }
  const length = Math.max(isBlank(list.slice(s)) ? listed(list.slice(0, s)) : s + 1, listed(b));
  const [main, e] = [b, list].map((one) => padded(one, length));
  const isSound = isRight && conditions.order(estimates(e), 0) >= mended.order;
  const right = isSound ? e : e.with(mended.place, Numeral.number(mended.value));
  const method = { A: square(extended, length), b: main };
  const { bHat, note } = fromErrorWeights(method, e, array.label, right);
  const cure = `; with entry ${mended.place + 1} = ${+mended.value.toPrecision(12)} they would have order ${mended.order}`;
  const typo =
    `line ${array.line}: ${array.label} looks mistyped: error weights add up to 0, and these ` +
    `to ${+sumOf(estimates(e)).toPrecision(6)}${mended.order > 1 ? cure : ""}`;
  return { array, bHat, notes: isSound || Number.isNaN(mended.value) ? [note] : [note, typo] };
}

const givesB = (d: Numeral[], A: Numeral[][], b: Numeral[]): boolean =>
  b.every((weight, j) =>
    isNear(sumOf(A.map((row, i) => (d[i]?.estimate ?? 0) * row[j].estimate)), weight.estimate),
  );

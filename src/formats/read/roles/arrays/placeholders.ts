// None and NaN fill the places of a table that its program never reads.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { flatten, type List } from "../../values.js";
import type { NamedArray, Variable, Variables } from "../../variables.js";

const PLACEHOLDER = /^(?:None|nan|NaN|NAN|NA|nothing|missing|null)$/;

export interface Placeholder {
  variable: Variable;
  word: string;
  hasGap?: boolean;
}

/** Empties those places. One at the start of a list makes it count from 1, and goes. */
export function clearPlaceholders(variables: Variables): Placeholder[] {
  const isMark = (x: List[number]): boolean =>
    x instanceof Numeral && PLACEHOLDER.test(x.text) && !variables.get(x.text)?.value;
  const cleared = (list: List): List =>
    list.map((x) => (Array.isArray(x) ? cleared(x) : isMark(x) ? Numeral.blank : x));
  const startsWithMark = (row: List[number]): boolean => isMark(Array.isArray(row) ? row[0] : row);
  return [...variables.values()].flatMap((variable) => {
    const { value } = variable;
    const mark = Array.isArray(value) && flatten(value).find(isMark);
    if (!mark || flatten(value).every(isMark)) return [];
    const shifted =
      value.some(Array.isArray) && value.every(startsWithMark)
        ? value.slice(1).map((row) => (Array.isArray(row) ? row.slice(1) : []))
        : value.slice(+isMark(value[0]));
    // Between numbers, the word stands for a value that is missing.
    const isFlat = !shifted.some(Array.isArray);
    const hasGap = (isFlat ? [shifted] : shifted).some((row) => {
      const marks = flatten(row ?? []).map((x) => (isMark(x) ? "m" : "n"));
      return (isFlat ? /nm+n/ : /mn/).test(marks.join(""));
    });
    if (hasGap) return [{ variable, word: mark.text, hasGap }];
    variable.value = cleared(shifted);
    return [{ variable, word: mark.text }];
  });
}

/** The same word can stand for a value that is missing, so the order conditions must confirm it. */
export function placeholderNotes(all: Placeholder[], taken: NamedArray[], order: number): string[] {
  const inTableau = all.filter(({ variable }) => taken.some((x) => x.sources.includes(variable)));
  if (inTableau.length === 0) return [];
  const { variable, word, hasGap } = inTableau.find((one) => one.hasGap) ?? inTableau[0];
  if (hasGap || order < 2) {
    throw new InputError(
      `line ${variable.line}, in ${variable.name}: ${word} stands where a number is needed`,
    );
  }
  const names = inTableau.map((one) => one.variable.name).join(", ");
  return [`${word} in ${names} is read as a place with no entry`];
}

// None and NaN fill the places of a table that its program never reads.
import { Numeral } from "../../numeral.js";
import { flatten, isMatrix, mapEntries, type List } from "../../values.js";
import type { Variable, Variables } from "../../variables.js";

const PLACEHOLDER = /^(?:None|nan|NaN|NAN|NA|nothing|missing|null)$/;

/**
 * Empties those places, and gives the word that stood in each variable. One at the start of a list
 * makes it count from 1, and goes. Between numbers the word stands for a value that is missing.
 */
export function clearPlaceholders(variables: Variables): Map<Variable, string> {
  const isMark = (x: List[number]): boolean =>
    x instanceof Numeral && PLACEHOLDER.test(x.text) && !variables.get(x.text)?.value;
  const words = new Map<Variable, string>();
  for (const variable of variables.values()) {
    const { value, name } = variable;
    const word =
      Array.isArray(value) && !flatten(value).every(isMark) && flatten(value).find(isMark);
    if (!word) continue;
    const isShifted = value.every((row) => isMark(flatten(row)[0])) && isMatrix(value);
    const list = isShifted
      ? value.slice(1).map((row) => flatten(row).slice(1))
      : value.slice(+isMark(value[0]));
    const marks = (isMatrix(list) ? list : [list]).map((row) =>
      flatten(row)
        .map((x) => +isMark(x))
        .join(""),
    );
    const hasGap = (isMatrix(list) ? /10/ : /01+0/).test(marks.join());
    words.set(variable, `line ${variable.line}, in ${name}: ${word}`);
    variable.value = hasGap ? undefined : mapEntries(list, (x) => (isMark(x) ? Numeral.blank : x));
    if (hasGap) Object.assign(variable, { isList: true, problem: missing(words.get(variable)!) });
    else variable.remarks = [`${words.get(variable)} is read as a place with no entry`];
  }
  return words;
}

export const missing = (word: string): string => `${word} stands where a number is needed`;

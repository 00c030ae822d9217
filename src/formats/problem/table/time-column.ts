// Which column of a CSV file holds the times.
import { InputError } from "../../../errors.js";

const TIME = "time|times|timestamp|elapsed|zeit|temps|tiempo|tempo|tijd|tid|czas";
const UNIT = "[mµμn]?s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|years?";

/** The heading is a word for time, perhaps with a unit. T alone is more often a temperature. */
const IS_TIME = new RegExp(`^(?:t|${TIME})(?: (?:in )?(?:${UNIT}))?$`);
/** It holds such a word, or it is a unit of time, or ends in one in brackets. */
const MENTIONS_TIME = new RegExp(`^ t | (?:${TIME}) |^ (?:${UNIT}) $`);
const IN_TIME_UNITS = new RegExp(`[([](?:${UNIT})[)\\]]$`);

/** "ElapsedTime_[s]" as "elapsed time s". */
const wordsOf = (heading: string): string =>
  heading
    .replace(/^T(?!\p{L})(?!\W*(?:m?s|min|h)\W*$)/u, "temperature")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

export const mentionsTime = (heading = ""): boolean =>
  MENTIONS_TIME.test(` ${wordsOf(heading)} `) || IN_TIME_UNITS.test(heading);

function isOrdered(values: number[]): boolean {
  const rises = values.some((value, k) => value > values[k - 1]);
  return rises !== values.some((value, k) => value < values[k - 1]);
}

/**
 * Without headings it is the first column. Where they leave a choice, it is the first too if no
 * other is in order, as times must be. `values` is the column that is known to hold the values.
 */
export function timeColumn(
  columns: number[],
  headings: string[],
  values: number | undefined,
  numbersOf: (column: number) => number[],
  describe: (columns: number[]) => string,
): number {
  if (columns.every((k) => !headings[k])) return columns[0];
  const [first, ...others] = [
    columns.filter((k) => IS_TIME.test(wordsOf(headings[k] ?? ""))),
    columns.filter((k) => k !== values && mentionsTime(headings[k])),
    columns.filter((k) => k !== values),
  ].find((candidates) => candidates.length > 0)!;
  const rivals = others.filter((k) => isOrdered(numbersOf(k)));
  if (rivals.length === 0) return first;
  throw new InputError(
    "the headings do not say which column is the time; " +
      `set "timeColumn" to ${describe([first, ...rivals])}`,
  );
}

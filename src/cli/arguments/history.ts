import { InvalidArgumentError, Option } from "commander";

function degree(text: string): number {
  if (/^\s*\d{1,6}\s*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, or put --history after the method.");
}

/** Its value is the degree, or `true`. */
export const historyOption = (): Option =>
  new Option(
    "--history [degree]",
    "apply the history correction, which needs no split of the right-hand side " +
      "(default: the highest degree that is stable enough)",
  ).argParser(degree);

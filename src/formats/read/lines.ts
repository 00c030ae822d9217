// Places in a text.
import { InputError } from "../../errors.js";

/** The refusal of something on a line. */
export const onLine = (line: number, cause: string): InputError =>
  new InputError(`line ${line}: ${cause}`);

/** The line, from 1, of a position in the text. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = 0; i < position; i++) if (text.charCodeAt(i) === 10) line++;
  return line;
}

export const countLines = (text: string): number => text.split("\n").length - 1;

/** Blanks in place of the text, so that what follows keeps its line and its column. */
export const blanked = (text: string): string => text.replace(/[^\n\t]/g, " ");

/** Splits at a sign that stands outside brackets and quotes, up to a bracket that was open before. */
export function splitOutside(text: string, sign: string, end = ""): string[] {
  const parts = [""];
  let [depth, isQuoted] = [0, false];
  for (const letter of text) {
    if (letter === '"') isQuoted = !isQuoted;
    if (letter === end && depth === 0 && !isQuoted) break;
    if (!isQuoted) depth += "([".includes(letter) ? 1 : ")]".includes(letter) ? -1 : 0;
    if (letter === sign && depth <= 0 && !isQuoted) parts.push("");
    else parts[parts.length - 1] += letter;
  }
  return parts;
}

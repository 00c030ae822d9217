// The comments of a program, as text. Every line keeps its number, and every sign its column.
import { blanked } from "../lines.js";

const BLOCK =
  /\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|#=[^]*?(?:=#|$)|%\{[^]*?(?:%\}|$)|\(\*\s[^]*?(?:\*\)|$)/g;
const LINE = /^[ \t]*(?:%+|#+'?|\/\/[/!]*|![!<>]*|>+)/;
const FORTRAN_LINE = /^[Cc*](?=\s|$)/;

export function commentsOf(text: string, isFortran: boolean): string {
  let [inBlocks, position] = ["", 0];
  for (const { 0: found, index } of text.matchAll(BLOCK)) {
    const inner = found.replace(
      /^(?:\/\*[*!]*|"""|'''|#=|%\{|\(\*)|(?:\*\/|"""|'''|=#|%\}|\*\))$|\n[ \t]*\*+(?!\/)/g,
      blanked,
    );
    // A docstring that is not raw doubles its backslashes.
    inBlocks +=
      blanked(text.slice(position, index)) +
      (inner.includes("\\\\begin") ? inner.replaceAll("\\\\", "\\") : inner);
    position = index + found.length;
  }
  const blocks = inBlocks.split("\n");
  return text
    .split("\n")
    .map((line, i) => {
      if (blocks[i]?.trim()) return blocks[i];
      const prefix = LINE.exec(line)?.[0] ?? (isFortran ? FORTRAN_LINE.exec(line)?.[0] : undefined);
      return prefix ? blanked(prefix) + line.slice(prefix.length) : "";
    })
    .join("\n");
}

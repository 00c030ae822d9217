import { metered } from "../../algebra/work.js";
import { attempt, InputError } from "../../errors.js";
import { limits } from "../../limits.js";
import type { MethodSource } from "../../tableau/source.js";
import { readLayouts } from "./layouts/index.js";
import { readCode } from "./code/index.js";
import { cleanText, decodeText, lineAt } from "./decode.js";
import { withWarnings } from "./draft.js";
import { readDelimited } from "./tables/delimited.js";
import { readFeagin } from "./tables/feagin.js";
import { detectLanguage } from "./code/syntax/dialect.js";
import { readJson, readObject, type FileSource } from "./data/json.js";
import { parseYaml } from "./data/yaml.js";
import type { Setting } from "./roles/index.js";
import type { RoleMap } from "./roles/map.js";
import { commentsOf } from "./tables/comments.js";
import { readLatex } from "./tables/latex.js";
import { readText } from "./tables/text.js";

/** Reads a tableau in any form of docs/reference/input-forms.md. Nothing is evaluated or run. */
export function readSource(input: string | Uint8Array, map?: RoleMap): FileSource {
  if (input.length > limits.fileSize) {
    throw new InputError(`the input has over ${limits.fileSize} bytes, which is the limit`);
  }
  const text = typeof input === "string" ? cleanText(input) : decodeText(input);
  if (text.trim() === "") throw new InputError("the input is empty");
  const setting: Setting = { text, map: Object.keys(map ?? {}).length > 0 ? map : undefined };
  const read = (rest: string): MethodSource | undefined =>
    readWritten(Object.assign(setting, { text: rest }));
  const source = metered(
    () => readJson(setting) ?? readLayouts(checkLines(plainTypography(text)), read),
  );
  if (source && (!setting.map || setting.isMapped)) return source;
  // The parts of a drawn tableau have the names of the tableau file.
  if (source) return readJson({ text: JSON.stringify(source), map })!;
  throw new InputError(
    "found no Butcher tableau; give JSON with A and b, a LaTeX array, a table, or code that sets A and b",
  );
}

function checkLines(text: string): string {
  if (lineAt(text, text.length) > limits.fileLines) {
    throw new InputError(`the input has over ${limits.fileLines} lines, which is the limit`);
  }
  return text;
}

/** Each reader passes on a text that lacks its marks. A tableau in a comment yields to code. */
function readWritten(setting: Setting): MethodSource | undefined {
  const { text } = setting;
  const language = detectLanguage(text);
  const comments = commentsOf(text, language.dialect === "fortran");
  const isInComment = (mark: RegExp): boolean => mark.test(comments) && !/^\s*%/m.test(text);
  const isProgram = language.isCode && !/^\s*\\(?:documentclass|begin)/.test(text);
  const drawn =
    !isProgram &&
    ((isInComment(/\\begin\{|\\frac/) ? undefined : readLatex(setting)) ??
      readFeagin(text) ??
      readText(text));
  if (drawn) return drawn;

  const yaml = attempt(() => (isProgram ? undefined : parseYaml(text)));
  if (yaml.value) return readObject(yaml.value, setting);
  const mayBeCode =
    /[[{]|[=:] {0,9}\w{0,40}\(|\w\( *\n|\w ?\([\d, ]{1,9}\) {0,9}=|(?:\ba|[αβ]|\bbeta)\S{0,12}\s{0,9}:?=/i.test(
      text,
    ) && !isPrintout(text);
  const code = language.isCode || mayBeCode ? readCode(setting, language) : undefined;
  if (code?.source) return code.source;
  const inComment =
    readLatex(setting, comments, code?.variables) ??
    readText(comments, code?.variables ?? new Map()) ??
    (/\| ?:?---/.test(comments) ? readDelimited(setting, comments) : undefined);
  if (inComment && !code?.doubt) return inComment;
  if (inComment) {
    const note = `the tableau is read from a comment, and the code is left out (${code!.doubt!.message.split("\n")[0]})`;
    return withWarnings(inComment, [note]);
  }
  // A table may have a title that looks like code.
  const table = attempt(
    () => (isProgram && (readLatex(setting) ?? readText(text))) || readDelimited(setting),
  );
  const refusal = yaml.error ?? code?.doubt ?? (isProgram ? undefined : table.error);
  if (!table.value && refusal) throw refusal;
  return table.value;
}

/** `A =` and then bare numbers, as ARKODE and MATLAB print a matrix. */
function isPrintout(text: string): boolean {
  return /^[ \t]*(?:[Aa]|alpha|α) {0,9}=(?:\s*\n\s*(?:[-+.\d]|Col)| *[-.\d][^\s*/]* +-?[.\d])/m.test(
    text,
  );
}

/** What word processors and web pages put in place of minus signs, blanks and quotes. */
function plainTypography(text: string): string {
  return text
    .replace(/[\u2212\u2010-\u2014\ufe63]/g, "-")
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " ")
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2064]/g, "")
    .replace(/[‘’′]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[\uff01-\uff5e]/g, (sign) => sign.normalize("NFKC"));
}

import { metered } from "../../algebra/work.js";
import { attempt, InputError } from "../../errors.js";
import { limits } from "../../limits.js";
import { readCode, type CodeResult } from "./code/index.js";
import { detectLanguage } from "./code/syntax/dialect.js";
import { readJson, readObject, type FileSource } from "./data/json.js";
import { parseYaml } from "./data/yaml.js";
import { cleanText, decodeText } from "./decode.js";
import { toSource, withWarnings, type Draft } from "./draft.js";
import { readLayouts } from "./layouts/index.js";
import { countLines } from "./lines.js";
import type { Setting } from "./roles/index.js";
import type { RoleMap } from "./roles/map.js";
import { commentsOf } from "./tables/comments.js";
import { readDelimited } from "./tables/delimited.js";
import { readFeagin } from "./tables/feagin.js";
import { readLatex } from "./tables/latex.js";
import { readText } from "./tables/text.js";

/** Reads a tableau in any form of docs/reference/input-forms.md. Nothing is evaluated or run. */
export function readSource(input: string | Uint8Array, roles?: RoleMap): FileSource {
  if (input.length > limits.fileSize) {
    throw new InputError(`the input has over ${limits.fileSize} bytes, which is the limit`);
  }
  const text = typeof input === "string" ? cleanText(input) : decodeText(input);
  if (text.trim() === "") throw new InputError("the input is empty");
  const map = Object.keys(roles ?? {}).length > 0 ? roles : undefined;
  return metered(() => readJson({ text, map }) ?? readOther({ text: plainTypography(text), map }));
}

function readOther({ text, map }: Setting): FileSource {
  if (countLines(text) >= limits.fileLines) {
    throw new InputError(`the input has over ${limits.fileLines} lines, which is the limit`);
  }
  const yaml = attempt(() => parseYaml(text));
  if (yaml.value) return readObject(yaml.value, { text, map });
  const { value: draft, error } = attempt(() =>
    readLayouts(text, (rest) => readWritten({ text: rest, map })),
  );
  const advice = "give JSON with A and b, a LaTeX array, a table, or code that sets A and b";
  if (!draft) throw yaml.error ?? error ?? new InputError(`found no Butcher tableau; ${advice}`);
  const source = toSource(draft);
  // The parts of a drawn tableau have the names of the tableau file.
  return !map || draft.map !== undefined
    ? source
    : readJson({ text: JSON.stringify(source), map })!;
}

/** Brackets, or an assignment to something like a coefficient. */
const CODE =
  /[[{]|[=:] {0,9}\w{0,40}\(|\w\((?:"| *\n)|\w ?\([\d, ]{1,9}\) {0,9}=|(?:\ba|[αβ]|\bbeta|\b[bc]_?\d\d)\S{0,12}\s{0,9}:?=/i;

/** `A =` and then bare numbers, as ARKODE and MATLAB print a matrix. */
const PRINTOUT =
  /^[ \t]*(?:[Aa]|alpha|α) {0,9}=(?:\s*\n\s*(?:[-+.\d]|Col)| *[-.\d][^\s*/]* +-?[.\d])/m;

/** Each reader passes on a text that lacks its marks. A tableau in a comment yields to code. */
function readWritten(setting: Setting): Draft | undefined {
  const { text } = setting;
  const language = detectLanguage(text);
  const comments = commentsOf(text, language.dialect === "fortran");
  const isProgram = language.isCode && !/^\s*\\(?:documentclass|begin)/.test(text);
  const hasLatexComment = /\\begin\{|\\frac/.test(comments) && !/^\s*%/m.test(text);
  const drawn =
    !isProgram &&
    ((hasLatexComment ? undefined : readLatex(setting)) ?? readFeagin(text) ?? readText(text));
  if (drawn) return drawn;

  const mayBeCode = language.isCode || (CODE.test(text) && !PRINTOUT.test(text));
  const { draft, doubt, variables }: Partial<CodeResult> = mayBeCode
    ? readCode(setting, language)
    : {};
  if (draft) return draft;
  const inComment =
    readLatex(setting, comments, variables) ??
    readText(comments, variables ?? new Map()) ??
    (/\| ?:?---/.test(comments) ? readDelimited(setting, comments) : undefined);
  const note = `the tableau is read from a comment, and the code is left out (${doubt?.message.split("\n")[0]})`;
  if (inComment) return withWarnings(inComment, doubt ? [note] : []);
  // A table may have a title that looks like code.
  const table = attempt(() => {
    const found = (isProgram && (readLatex(setting) ?? readText(text))) || readDelimited(setting);
    return found && toSource(found) && found;
  });
  const refusal = doubt ?? (isProgram ? undefined : table.error);
  if (!table.value && refusal) throw refusal;
  return table.value;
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

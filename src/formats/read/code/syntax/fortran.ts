// Fortran's source forms. Comments go, a continued line ends in a backslash, and `(/ … /)` becomes
// `[ … ]`. Every line keeps its number.

const isCommentCard = (line: string): boolean => /^[Cc*!]/.test(line);
const isCard = (line: string): boolean => /^(?:[ \d]{5}| {0,5}\d{0,5}\t|\s*$|\s*!|#)/.test(line);

const DOTTED: Record<string, string> = {
  eq: "==",
  ne: "/=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
  and: "&&",
  or: "||",
};

export function fromFortran(text: string): string {
  const lines = text.split("\n");
  // The first line of a paste may have lost its indent.
  const first = lines.findIndex((line) => line.trim());
  const cards = lines.filter((line, i) => line.trim() && i > first && !isCommentCard(line));
  const isFixed = cards.length > 0 && cards.every(isCard) && !lines.some(isFreeStatement);
  const statements = (isFixed ? fixedForm(lines) : freeForm(lines)).join("\n");
  return oneSpelling(statements)
    .replace(
      /\.(true|false|not|and|or|n?eqv?|ne|[lg][te])\./gi,
      (_, word: string) => ` ${DOTTED[word.toLowerCase()] ?? word} `,
    )
    .replace(/\(\/(?![/=)])/g, "[ ")
    .replace(/(?<![(/])\/\)/g, " ]");
}

/** `c(2) = …`, `c2 = …` and `call` in the first column are not comments. */
const isFreeStatement = (line: string): boolean =>
  /^c\w{0,9} ?(?:\([\d:, ]+\))? *= *[-+.\d[(]|^contains$/i.test(line);

const withoutComment = (line: string): string =>
  line.replace(/"[^"]*"|'[^']*'|!.*/g, (found) => (found[0] === "!" ? "" : found)).trimEnd();

function fixedForm(lines: string[]): string[] {
  const result: string[] = [];
  let last = -1;
  for (const raw of lines) {
    const card = raw
      .replace(/^ {0,5}\t(?=[1-9])/, "     ")
      .replace(/^( {0,5}\d{0,5})\t/, "$1      ");
    const isContinued = /^ {5}[^ 0]/.test(card);
    // Columns 73 to 80 may number the cards.
    const code = /^.{71} [A-Z\d ]{4}[ \d]{3}\d$/.test(card.trimEnd()) ? card.slice(0, 72) : card;
    const content = isCommentCard(card) ? "" : withoutComment(isContinued ? code.slice(6) : code);
    if (isContinued && last >= 0) continueFrom(result, last, "");
    else if (result[last]?.endsWith("&") && content) continueFrom(result, last, " ");
    // Blanks mean nothing here, not even inside a number or a name.
    const joined = content
      .replace(/(?<=\.\d{0,99}(?: \d{1,9}){0,20}) +(?=\d|[DE] ?[-+]?\d)/gi, "")
      .replace(/(?<=^ *[a-z]{1,4}) +(?=\d+ *=)/i, "");
    result.push(isContinued ? joined.trimStart() : joined.replace(/^\s*&/, ""));
    if (content) last = result.length - 1;
  }
  return result;
}

function freeForm(lines: string[]): string[] {
  const result: string[] = [];
  let last = -1;
  for (const line of lines) {
    let content = /^(?:[Cc]|\*+)(?:[ \t]*$|[ \t]+[^\s=(]|[-=*]{3})/.test(line)
      ? ""
      : withoutComment(line);
    const isMarked = /^\s*&/.test(content);
    if (content && last >= 0 && (isMarked || result[last].endsWith("&"))) {
      continueFrom(result, last, isMarked ? "" : " ");
      content = content.replace(/^\s*&/, "");
    }
    result.push(content);
    if (content) last = result.length - 1;
  }
  return result;
}

/** Joins line `last`, and any blank lines after it, to the next. */
function continueFrom(lines: string[], last: number, gap: string): void {
  lines[last] = lines[last].replace(/&$/, "") + gap;
  for (let i = last; i < lines.length; i++) lines[i] += "\\";
}

/** Letter case does not count, so each name takes the spelling that it first had. */
function oneSpelling(text: string): string {
  const spellings = new Map<string, string>();
  return text.replace(/(?<![\w.])[a-z]\w*/gi, (name) => {
    const key = name.toLowerCase();
    if (!spellings.has(key)) spellings.set(key, name);
    return spellings.get(key)!;
  });
}

import { at, InputError, quote } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { isMathematical } from "../code/library/names.js";
import { GREEK } from "../code/syntax/tokens.js";

const FRACTION = /^(?:[dtcs]?frac|nicefrac)$/;
const ACCENT = /^(?:wide|over)?(hat|tilde|bar)$/;
/** Commands that only change how their argument looks. */
const STYLE =
  /^(?:btentry|math(?:rm|it|bf|sf|tt|normal|op)|text(?:rm|it|bf|sf|tt|normal)?|operatorname|mbox|hbox|bm|boldsymbol|vec|num|ensuremath|smash|boxed|emph)$/;
const SPACING =
  /^(?:[,;:! \n>/]|(?:display|text|script|scriptscript)style|left|right|[bB]igg?[lr]?|small|tiny|footnotesize|scriptsize|(?:math)?strut|[lc]?dots|nonumber|notag|hfill|thinspace|enspace|rm|bf|it|centering|vline|top|intercal)$/;
/** Commands that print no coefficient, with the number of arguments to drop. */
const INVISIBLE = new Map(
  Object.entries({ phantom: 1, vphantom: 1, hphantom: 1, hspace: 1, vspace: 1, rule: 2 }).concat(
    Object.entries({ label: 1, tag: 1, color: 1, textcolor: 1, cellcolor: 1, rowcolor: 1 }),
    Object.entries({ newcommand: 2, renewcommand: 2, setlength: 2, noalign: 1 }),
  ),
);
const SIGNS = new Map(
  Object.entries({ cdot: "*", times: "*", ast: "*", div: "/", pm: "±", mp: "∓", _: "_" }).concat(
    Object.entries({ approx: "=", simeq: "=", coloneqq: "=", equiv: "=", "{": "(", "}": ")" }),
  ),
);

function checkCell(latex: string): void {
  if (/^[\s$]*\\[lcvd]?dots[\s$]*$/.test(latex)) {
    throw new InputError("dots do not say which entries are meant; write them out");
  }
  if (/frac|\//.test(latex) && /(?<![\d.])[1-9]\d{0,2}\{,\}\d{3}(?!\d)/.test(latex)) {
    throw new InputError(
      "the comma can group digits or start the decimals; leave it out or use a point",
    );
  }
}

export const cellToPlain = (cell: string, line: number): string =>
  at(`line ${line}: cannot read ${quote(cell.trim())}`, () =>
    latexToPlain(cell.replace(/^\s*--/, "-"), false),
  );

/**
 * Rewrites LaTeX as plain mathematics. In a cell an unknown command is an error. In prose it is
 * kept, and whatever ends a formula there becomes ";".
 */
export function latexToPlain(latex: string, isProse: boolean): string {
  if (!isProse) checkCell(latex);
  const tokens =
    latex
      .replace(/(?<=\d)(?:\\[,;: ]|~)\s?(?=\d)/g, "")
      .replace(/(?<=\d)\{,\}(?=\d)/g, ".")
      // A formula that goes on in the next row of an alignment.
      .replace(/\\\\(?=(?:[\s&]|\\q?quad|\{\}){0,40}[-+])/g, " ")
      .replace(/\\q?quad(?=\s{0,9}[-+])/g, " ")
      .match(/\\[a-zA-Z]+\*?|\\[^]|\s+|[^]/gu) ?? [];
  let [position, newlines] = [0, 0];

  const separator = (): string => {
    const text = isProse ? `;${"\n".repeat(newlines)}` : " ";
    newlines = 0;
    return text;
  };
  const skipBlanks = (): void => {
    while (/^\s/.test(tokens[position] ?? ""))
      newlines += tokens[position++].split("\n").length - 1;
  };

  function until(closer: string, depth: number): string {
    const parts: string[] = [];
    let numerator: string | undefined;
    while (position < tokens.length && tokens[position] !== closer) {
      if (tokens[position] === "\\over" && ++position) numerator = parts.splice(0).join("");
      else parts.push(item(depth, parts));
    }
    if (closer && position++ >= tokens.length && !isProse) {
      throw new InputError(`a closing ${closer} is missing`);
    }
    return numerator === undefined ? parts.join("") : `((${numerator})/(${parts.join("")}))`;
  }

  function argument(depth: number): string {
    skipBlanks();
    return position < tokens.length ? item(depth + 1, []) : "";
  }

  function option(depth: number): string | undefined {
    return tokens[position] === "[" && ++position ? until("]", depth + 1).trim() : undefined;
  }

  function item(depth: number, before: string[]): string {
    if (depth > 2 * limits.nesting) {
      throw new InputError(`the expression is nested over ${limits.nesting} deep`);
    }
    const token = tokens[position++];
    if (token === "{") return until("}", depth + 1);
    if (token === "$") return separator();
    if (token === "&" || token === "~") return " ";
    if (/^\s/.test(token)) {
      const count = token.split("\n").length - 1;
      newlines += count;
      return count > 1 ? separator() : " ";
    }
    if (token === "_" || token === "^") {
      const script = argument(depth).trim();
      while (before.at(-1) === " ") before.pop();
      if (before.length) before.push(before.pop()!.trimEnd());
      if (token === "_") return `_${script.replace(/,/g, "_").replace(/\s/g, "")} `;
      return script === "" || script === "T" ? " " : script === "*" ? "star " : `^(${script})`;
    }
    return token[0] === "\\"
      ? command(token.slice(1).replace(/(?<=.)\*$/, ""), depth, before)
      : token;
  }

  function command(name: string, depth: number, before: string[]): string {
    if (FRACTION.test(name)) {
      const [p, q] = [argument(depth), argument(depth)];
      const previous = before.findLast((part, i) => part !== " " || i < before.length - 9) ?? "";
      if (/^\d$/.test(previous) && /^\s*\d+\s*$/.test(p) && /^\s*\d+\s*$/.test(q) && !isProse) {
        throw new InputError(
          "a number before a fraction can be a sum or a product; write + or \\cdot",
        );
      }
      return `((${p})/(${q}))`;
    }
    if (name === "sqrt") {
      const [index = "2", radicand] = [option(depth), argument(depth)];
      if (index === "2" || index === "3") return ` ${index === "2" ? "sqrt" : "cbrt"}(${radicand})`;
      return `((${radicand})^(1/(${index})))`;
    }
    if (ACCENT.test(name)) return ` ${argument(depth).trim()}${ACCENT.exec(name)![1]} `;
    if (STYLE.test(name)) {
      const content = argument(depth);
      return /^\p{L}[\p{L}\d_]+$/u.test(content) && !/^[eE]\d+$/.test(content)
        ? ` ${content} `
        : content;
    }
    if (SPACING.test(name)) {
      if (/^(?:left|right)$/.test(name) && tokens[position] === ".") position++;
      return name === "!" ? "" : " ";
    }
    if (INVISIBLE.has(name) || name === "begin" || name === "end") {
      option(depth);
      for (let k = INVISIBLE.get(name) ?? 1; k > 0; k--) skipArgument();
      return INVISIBLE.has(name) ? "" : separator();
    }
    if (/^(?:q?quad|[\\()[\]])$/.test(name)) return separator();
    const letter = name.replace(/^var/, "");
    if (GREEK.includes(letter.toLowerCase()) || isMathematical(name)) return ` ${letter} `;
    if (SIGNS.has(name)) return SIGNS.get(name)!;
    if (isProse) return `\\${name} `;
    throw new InputError(`the command \\${name.slice(0, 40)} is not known`);
  }

  function skipArgument(): void {
    skipBlanks();
    let depth = 0;
    do {
      const token = tokens[position++];
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    } while (depth > 0 && position < tokens.length);
  }

  return until("", 0).trim();
}

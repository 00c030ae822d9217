// The C preprocessor, as far as tables of coefficients use it. Every line keeps its number.
import { InputError } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import { splitOutside } from "../../lines.js";

/** These stand round the lines under a condition that the text does not decide. */
export const [OPEN_CONDITION, CLOSE_CONDITION] = ["⟦", "⟧"];

interface Macro {
  parameters?: string[];
  body: string;
  /** A number, or a formula in brackets, means the same as a constant of that name. */
  isConstant: boolean;
}

interface Condition {
  /** Undefined where the text does not decide it. */
  holds?: boolean;
  wasTaken: boolean;
}

const DIRECTIVE = /^[ \t]*#[ \t]*(define|include|undef|ifdef|ifndef|if|elif|else|endif)\b(.*)$/;
const COMMENT_OR_STRING = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DEEPEST_MACRO = 20;

export function preprocess(source: string, hasComments: boolean): string {
  const blanked = (found: string): string => (found[0] === '"' ? found : found.replace(/.+/g, " "));
  const lines = (hasComments ? source.replace(COMMENT_OR_STRING, blanked) : source).split("\n");
  const macros = new Map<string, Macro>();
  const counts = new Map<string, number>();
  for (const line of lines)
    for (const [name] of line.matchAll(/\w+/g)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const conditions: Condition[] = [];
  const budget = { left: limits.fileSize };
  const isSkipped = (): boolean => conditions.some(({ holds }) => holds === false);

  function decide(word: string, test: string, next: string): boolean | undefined {
    const [, not, name] =
      /^(!?) ?defined ?\(?(\w+)\)?$/.exec(test) ??
      (word.endsWith("def") ? ["", word[2], test] : []);
    if (name === undefined) {
      const value = (macros.get(test)?.body ?? test).replace(/[()]/g, "");
      return /^(?:\d+|true|false)$/.test(value) ? !/^(?:0+|false)$/.test(value) : undefined;
    }
    const isNegated = not === "!" || not === "n";
    if (macros.has(name)) return !isNegated;
    // A guard of a header, or a default.
    return isNegated && /^\s*#\s*define\s+(\w+)/.exec(next)?.[1] === name ? true : undefined;
  }

  function branch(word: string, test: string, next: string): string {
    const before = word.startsWith("if") ? undefined : conditions.pop();
    const wasOpen = before !== undefined && before.holds === undefined;
    const closer = wasOpen && !isSkipped() ? CLOSE_CONDITION : "";
    if (word === "endif") return closer;
    const wasTaken = before?.wasTaken ?? false;
    let holds = wasTaken ? false : word === "else" || decide(word, test, next);
    if (holds && (wasOpen || (!before && !word.startsWith("if")))) holds = undefined;
    if (conditions.push({ holds, wasTaken: wasTaken || holds === true }) > limits.nesting) {
      throw new InputError(`the conditions are nested over ${limits.nesting} deep`);
    }
    return closer + (holds === undefined && !isSkipped() ? OPEN_CONDITION : "");
  }

  function define(text: string): string {
    const [, name, list, rest] = /^(\w+)(?:\(([^)]*)\))?(.*)$/.exec(text) ?? [];
    if (!name) return "";
    const body = rest.trim();
    const isConstant = list === undefined && isOneOperand(expand(body, macros, budget));
    const isDoubtful = conditions.some(({ holds }) => holds === undefined);
    const parameters = list?.split(",").map((parameter) => parameter.trim());
    // Two definitions under unknown conditions are left for the reader of statements to compare.
    if (isDoubtful && macros.has(name) && macros.get(name)!.body !== body) macros.delete(name);
    else macros.set(name, { parameters, body, isConstant });
    // Where the macro replaces text, only a numbered name such as A21 can still matter.
    const isReplaced = !isConstant && !/\d$/.test(name) && counts.get(name)! > 1;
    return parameters || !body || isReplaced
      ? ""
      : `const ${name} = ${expand(body, macros, budget)};`;
  }

  for (let i = 0; i < lines.length; i++) {
    if (!/^[ \t]*#/.test(lines[i])) {
      lines[i] = isSkipped() ? "" : expand(lines[i], macros, budget);
      continue;
    }
    const first = i;
    while (lines[first].trimEnd().endsWith("\\") && i + 1 < lines.length) {
      lines[first] = `${lines[first].trimEnd().slice(0, -1)} ${lines[++i]}`;
      lines[i] = "";
    }
    const [, word, rest = ""] = DIRECTIVE.exec(lines[first]) ?? [];
    lines[first] = "";
    if (/^(?:if|el|endif)/.test(word ?? "")) {
      lines[first] = branch(word, rest.trim(), lines[i + 1] ?? "");
    } else if (isSkipped()) continue;
    else if (word === "define") lines[first] = define(rest.trim());
    // Only where statements stand, which an indent shows, can a file change what is set.
    else if (word === "include" && /^[ \t]+\S.*;\s*$/.test(lines[first - 1] ?? ""))
      lines[first] = "include();";
    else if (word === "undef") macros.delete(rest.trim());
  }
  return lines.join("\n");
}

function isOneOperand(body: string): boolean {
  const [, inside] = /^-?\w*\(([^]*)\)$/.exec(body.replaceAll(" ", "")) ?? [];
  if (inside !== undefined) return splitOutside(inside, "", ")")[0] === inside;
  return /^-? ?[\d.]+(?:e[-+]?\d+)?[a-z]?$/i.test(body);
}

/** Macros replace text: with `#define G 1 - x`, `2*G` is 2 − x. */
function expand(
  text: string,
  macros: Map<string, Macro>,
  budget: { left: number },
  active: string[] = [],
): string {
  if (macros.size === 0 || active.length > DEEPEST_MACRO) return text;
  const names = /(?<![\w.])[A-Za-z_]\w*/g;
  let [result, position] = ["", 0];
  for (let found; (found = names.exec(text));) {
    const macro = macros.get(found[0]);
    if (!macro || macro.isConstant || active.includes(found[0])) continue;
    let { body } = macro;
    if (macro.parameters) {
      const open = /^ *\(/.exec(text.slice(names.lastIndex, names.lastIndex + 99))?.[0].length ?? 0;
      const given = open ? splitOutside(text.slice(names.lastIndex + open), ",", ")") : [];
      const end = names.lastIndex + open + given.join().length;
      budget.left -= end - names.lastIndex;
      const isCall = text[end] === ")" && given.length === macro.parameters.length;
      if (budget.left >= 0 && !isCall) continue;
      const values = given.map((value) => expand(value.trim(), macros, budget, [...active, ""]));
      body = body
        .replace(/\w+/g, (name) => values[macro.parameters!.indexOf(name)] ?? name)
        .replace(/ ?## ?/g, "");
      names.lastIndex = end + 1;
    }
    budget.left -= body.length + 1;
    if (budget.left < 0) throw new InputError("the macros expand to too much text");
    const replacement = expand(body, macros, budget, [...active, found[0]]);
    result += `${text.slice(position, found.index)} ${replacement} `;
    position = names.lastIndex;
  }
  return result + text.slice(position);
}

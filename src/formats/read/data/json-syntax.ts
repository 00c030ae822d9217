import { quote } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { lineAt, onLine } from "../lines.js";

/** A JSON value in which a number is the string of its digits. */
export type Json = string | boolean | null | Json[] | Map<string, Json>;

/** Where in the text each key of an object stands. */
export const keyPositions = new WeakMap<Map<string, Json>, Map<string, number>>();

const NUMBER = /^[-+\u2212]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+\u2212]?\d+)?$/;
const WORDS: Record<string, Json> = { true: true, false: false, null: null };

/**
 * JSON.parse rounds numbers to doubles, lets a repeated key win silently and gives no line. This
 * does none of those, and allows comments and trailing commas. It reads from `start` to the end.
 */
export function parseJson(text: string, start: number): Json {
  const lexeme = /\s+|\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)|```|([{}[\],:"]|[^\s{}[\],:"]+)/y;
  const stringEnd = /\\.|["\n]/g;
  let [token, position, end] = ["", start, start];

  function fail(cause: string): never {
    throw onLine(lineAt(text, position), cause);
  }

  function expected(what: string): never {
    fail(token ? `expected ${what} in JSON, but found ${quote(token)}` : "the JSON is cut short");
  }

  function advance(): void {
    token = "";
    while (!token && end < text.length) {
      lexeme.lastIndex = position = end;
      token = lexeme.exec(text)![1] ?? "";
      end = lexeme.lastIndex;
    }
    if (token !== '"') return;
    stringEnd.lastIndex = end;
    let mark = stringEnd.exec(text);
    while (mark && mark[0].length > 1) mark = stringEnd.exec(text);
    if (mark?.[0] !== '"') fail("a JSON string has no closing quote");
    token = text.slice(position, (end = stringEnd.lastIndex));
  }

  function scalar(): Json {
    let result: Json;
    if (token[0] === '"') {
      try {
        result = JSON.parse(token.replaceAll("\t", " ")) as string;
      } catch {
        fail(`${quote(token.slice(1, -1))} has a backslash that JSON does not allow`);
      }
    } else if (NUMBER.test(token)) result = token.replaceAll("\u2212", "-");
    else if (Object.hasOwn(WORDS, token)) result = WORDS[token];
    else expected(/^[\d-]/.test(token) ? "quotes round a formula" : "a value");
    advance();
    return result;
  }

  function items(closer: string, item: () => void): void {
    for (advance(); token !== closer;) {
      item();
      if (token === ",") advance();
      else if (token !== closer) expected(`"," or "${closer}"`);
    }
    advance();
  }

  function value(depth: number): Json {
    if (depth > limits.nesting) fail(`the JSON is nested over ${limits.nesting} deep`);
    if (token === "[") {
      const list: Json[] = [];
      items("]", () => list.push(value(depth + 1)));
      return list;
    }
    if (token !== "{") return scalar();
    const object = new Map<string, Json>();
    const positions = new Map<string, number>();
    keyPositions.set(object, positions);
    items("}", () => {
      const start = position;
      if (token[0] !== '"') expected("a key in double quotes");
      const key = scalar() as string;
      if (object.has(key)) fail(`the key ${quote(key)} is given twice`);
      positions.set(key, start);
      if (token !== ":") expected('":"');
      advance();
      object.set(key, value(depth + 1));
    });
    return object;
  }

  advance();
  const result = value(0);
  if (token) fail(`${quote(token)} follows the end of the JSON`);
  return result;
}

import { isAlias, isMap, isScalar, isSeq, parseDocument, type Document } from "yaml";
import { InputError } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { detectLanguage } from "../code/syntax/dialect.js";
import { blanked, lineAt, onLine } from "../lines.js";
import { keyPositions, type Json } from "./json-syntax.js";

/** The parser takes about a second for this many characters. */
const LONGEST = 500_000;
const KEY = /^[ \t]*(?:- )?["']?[\p{L}_][\p{L}\d_-]*["']?:(?: |$)/mu;
const LIST =
  /^[ \t]*(?:- )?["']?[\p{L}_][\p{L}\d_-]*["']?:(?: &\w+)?(?: *\[|(?: *(?:#.*)?\n){1,9} *(?:- |-$|\[))/mu;

/** An assignment outside any block, or a drawn tableau. */
const OTHER = /^[^\s#:-][^#:\n]{0,80}=|\\begin\{|[-─][+|┼][-─]|^[-\d./ ]{1,80}\| +[-\d]/m;

/** Reads YAML as JSON, in which every number keeps its digits. Undefined without a key for a list. */
export function parseYaml(source: string): Map<string, Json> | undefined {
  if (!LIST.test(source) || OTHER.test(source)) return undefined;
  if (detectLanguage(source).isCode) return undefined;
  if (source.length > LONGEST)
    throw new InputError(`the YAML has over ${LONGEST} characters, which is the limit`);
  // A title or a Markdown fence may stand round it.
  const start = source.search(KEY);
  const text = blanked(source.slice(0, start)) + source.slice(start).replace(/^```.*/gm, blanked);
  if (new RegExp(`(?:(?:[[{]|- )\\s*){${limits.nesting}}`).test(text)) {
    throw new InputError(`the YAML is nested over ${limits.nesting} deep`);
  }
  const document = parseDocument(text, { schema: "failsafe", prettyErrors: false });
  const [error] = document.errors;
  if (error) throw onLine(lineAt(text, error.pos[0]), `this is not valid YAML: ${error.message}`);
  const root = convert(document.contents, document, { left: LONGEST }, 0);
  const object = Array.isArray(root) && root.length === 1 ? root[0] : root;
  return object instanceof Map ? object : undefined;
}

function convert(node: unknown, document: Document, budget: { left: number }, depth: number): Json {
  if (depth > limits.nesting || budget.left-- < 0)
    throw new InputError("the YAML is nested or repeated too often");
  const inner = (child: unknown): Json => convert(child, document, budget, depth + 1);
  if (isAlias(node)) return inner(node.resolve(document));
  if (isSeq(node)) return node.items.map(inner);
  if (isScalar(node)) {
    const text = String(node.value ?? "");
    if (node.type !== "PLAIN") return text;
    if (/^(?:~|null|)$/i.test(text)) return null;
    return /^(?:true|false)$/i.test(text) ? /t/i.test(text) : text;
  }
  if (!isMap(node)) return null;
  const object = new Map<string, Json>();
  const positions = new Map<string, number>();
  for (const { key, value } of node.items) {
    if (!isScalar(key)) continue;
    object.set(String(key.value), inner(value));
    positions.set(String(key.value), key.range?.[0] ?? 0);
  }
  keyPositions.set(object, positions);
  return object;
}

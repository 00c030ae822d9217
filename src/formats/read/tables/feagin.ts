import { InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { Numeral } from "../numeral.js";
import { checkStages, padded } from "../shape.js";
import { givenTwice } from "../variables.js";
import { readCells } from "./grid.js";

const HEADING = /^k\s+(j\s+)?([^\s[]{1,9})\s?\[k(?:, ?j)?\]$/;

/**
 * Reads Feagin's tables of indices and values. They count from 0, and call the nodes a[k], the
 * weights c[k] and the matrix β[k,j]. Undefined without such headings.
 */
export function readFeagin(text: string): Draft | undefined {
  if (!/\[k, ?j\]/.test(text)) return undefined;
  const lines = text.split("\n").map((line) => line.trim());
  if (!lines.some((line) => HEADING.exec(line)?.[1])) return undefined;
  const A: Numeral[][] = [];
  const vectors = new Map<string, Numeral[]>();
  let heading: RegExpExecArray | undefined;
  lines.forEach((content, i) => {
    heading = HEADING.exec(content) ?? heading;
    if (!heading || !/^[-+.\d]/.test(content) || /^-+$/.test(content)) return;
    const fields = content.replace(/\s[#%].*/, "").split(/\s+/);
    const indices = fields.slice(0, -1);
    if (indices.length !== (heading[1] ? 2 : 1) || indices.some((field) => !/^\d+$/.test(field))) {
      throw onLine(i + 1, `expected ${heading[1] ? "k, j" : "k"} and a number`);
    }
    const [k, j] = indices.map(Number);
    checkStages(Math.max(k, j ?? 0) + 1);
    if (!heading[1] && !vectors.has(heading[2])) vectors.set(heading[2], []);
    const [list, index] = heading[1] ? [(A[k] ??= []), j] : [vectors.get(heading[2])!, k];
    if (list[index]) throw onLine(i + 1, givenTwice("this entry"));
    [list[index]] = readCells(fields.slice(-1), i + 1, new Map());
  });
  const nodes = vectors.get("a") ?? vectors.get("α");
  const [c, b] = nodes ? [nodes, vectors.get("c")] : [vectors.get("c"), vectors.get("b")];
  if (!b) throw new InputError("found the matrix, but no table of weights");
  const s = Math.max(A.length, b.length, c?.length ?? 0);
  // These tables list every entry, zeros too, so a gap means that the file is cut or damaged.
  for (let k = 0; k < s; k++) {
    const gap = Array.from({ length: k }, (_, j) => A[k]?.[j]).findIndex((entry) => !entry);
    if (gap >= 0) throw new InputError(`the matrix has no entry for k = ${k}, j = ${gap}`);
    // The first node is 0, and some tables start after it.
    if (c && k === 0) c[0] ??= Numeral.blank;
    if (!b[k] || (c && !c[k])) throw new InputError(`a node or a weight is missing for k = ${k}`);
  }
  const warnings = [...vectors]
    .filter(([, vector]) => vector !== b && vector !== c)
    .map(([name]) => `the table ${name}[k] is left out`);
  return { A: padded(A, s, []).map((row) => padded(row, Math.max(s, row.length))), b, c, warnings };
}

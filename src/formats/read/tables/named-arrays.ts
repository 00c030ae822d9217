// Tables whose rows or columns carry names. They get their roles as the arrays of a program do.
import { spelledOut } from "../code/syntax/tokens.js";
import type { Draft } from "../draft.js";
import { findTableau, type Setting } from "../roles/index.js";
import { checkStages, padded } from "../shape.js";
import type { List } from "../values.js";
import type { Variables } from "../variables.js";
import { isEntry, type CellRow } from "./cells.js";
import { readCells } from "./grid.js";
import { labelRole } from "./words.js";

const INDEX = /^(?:[ijkn]|stages?|index)?$/i;

function nameOf(cell: string, variables: Variables): string | undefined {
  const bare = cell.replace(/[_[(]\{?[ijk](?:,? ?[jk])?[\])}]?$/, "").trim();
  if (!/^\p{L}[\p{L}\p{M}\d_]{0,40}$/u.test(bare) || variables.has(spelledOut(bare)))
    return undefined;
  return spelledOut(bare);
}

type Arrays = Map<string, { line: number; value: List }>;

function tableauOf(arrays: Arrays, constants: Variables, setting: Setting): Draft | undefined {
  const variables = new Map(constants);
  for (const [name, array] of arrays)
    variables.set(name, { name, key: name, ...array, holdsNumbers: true });
  return findTableau(variables, setting).draft;
}

/** Rows that start with a name, or that stand under one. Undefined if the usual labels are all there is. */
export function fromNamedRows(
  rows: CellRow[],
  variables: Variables,
  setting: Setting,
): Draft | undefined {
  const blocks = new Map<string, CellRow[]>();
  let block: CellRow[] | undefined;
  for (const { line, cells } of rows) {
    const name = nameOf(cells[0], variables);
    const rest = name || cells[0] === "" ? cells.slice(1) : cells;
    if (!rest.every((cell) => cell === "" || isEntry(cell, variables))) block = undefined;
    else if (name) blocks.set(name, (block = blocks.get(name) ?? []));
    else if (!block) return undefined;
    if (block && rest.length > 0) checkStages(block.push({ line, cells: rest }) - 2);
  }
  const filled = [...blocks].filter(
    ([, found]) => found.length > 1 || found[0]?.cells.length > 1 || blocks.has("A12"),
  );
  const isUsual = (name: string): boolean =>
    labelRole(name) !== undefined && !/^(?:B|b2)$/.test(name);
  if (filled.length < 2 || filled.every(([name]) => isUsual(name))) return undefined;
  const arrays: Arrays = new Map();
  for (const [name, found] of filled) {
    const matrix = found.map(({ cells, line }) => readCells(cells, line, variables));
    arrays.set(name, { line: found[0].line, value: matrix.length > 1 ? matrix : matrix[0] });
  }
  return tableauOf(arrays, variables, setting);
}

/** Columns under headings such as i, A_i, B_i and c_i, in one table or several. a_i1, a_i2 … are a matrix. */
export function fromNamedColumns(
  rows: CellRow[],
  variables: Variables,
  setting: Setting,
): Draft | undefined {
  const tables: { line: number; names: (string | undefined)[]; body: CellRow[] }[] = [];
  for (const row of rows) {
    const cells = row.cells.map((cell) => cell.replace(/[{}]|(?<=_\{?)i,?(?=\d)/g, ""));
    const names = cells.map((cell) => (INDEX.test(cell) ? undefined : nameOf(cell, variables)));
    const isHeading = cells.length > 1 && cells.every((cell, j) => INDEX.test(cell) || names[j]);
    if (isHeading) tables.push({ line: row.line, names, body: [] });
    else if (row.cells.every((cell) => cell === "" || isEntry(cell, variables)))
      tables.at(-1)?.body.push(row);
  }
  const filled = tables.filter(({ body }) => body.length > 1);
  const all = filled.flatMap(({ names }) => names.filter((name) => name !== undefined));
  const isColumn = (name: string): boolean => /^a_?\d+$/i.test(name);
  const known = all.filter(
    (name) => isColumn(name) || /^(?:[abc]|b_?hat|alpha|beta|williamson_?[ab])$/i.test(name),
  );
  const hasWeights = known.some((name) => /b/i.test(name));
  const fits = filled.every(({ names, body }) =>
    body.every(({ cells }) => cells.length <= names.length),
  );
  if (known.length < 2 || known.length < all.length - 1 || !hasWeights || !fits) return undefined;
  if (new Set(all).size < all.length) return undefined;
  const arrays: Arrays = new Map();
  for (const { line, names, body } of filled) {
    checkStages(body.length);
    const numbers = body.map((row) =>
      padded(readCells(row.cells, row.line, variables), names.length),
    );
    const columns = names.flatMap((name, j) => (name && isColumn(name) ? [j] : []));
    if (columns.length > 0)
      arrays.set("A", { line, value: numbers.map((row) => columns.map((j) => row[j])) });
    names.forEach((name, j) => {
      if (name && !isColumn(name)) arrays.set(name, { line, value: numbers.map((row) => row[j]) });
    });
  }
  return tableauOf(arrays, variables, setting);
}

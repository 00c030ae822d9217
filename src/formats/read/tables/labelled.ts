import { at, InputError, quote } from "../../../errors.js";
import { isEntry, type CellRow } from "./cells.js";
import type { Variables } from "../variables.js";
import type { Draft } from "../draft.js";
import { Numeral } from "../numeral.js";
import { readCells } from "./grid.js";
import { checkStages, entries, squareMatrix } from "../shape.js";
import { labelRole, type Role } from "./words.js";

/** Blocks of numbers under the labels A, b, c and d or bHat, as ARKODE and MATLAB print them. */
export function fromLabelledBlocks(rows: CellRow[], variables: Variables): Draft {
  const blocks = new Map<Role, CellRow[]>();
  let [role, hasLabelColumn]: [Role | undefined, boolean] = [undefined, false];
  for (const { line, cells } of rows) {
    const label = variables.has(cells[0]) ? undefined : labelRole(cells[0]);
    if (label && blocks.has(label) && !(label === "A" && role === "A" && cells.length > 1)) {
      throw new InputError(`line ${line}: ${label} is given twice; keep one method in a file`);
    }
    if (label) [role, hasLabelColumn] = [label, cells.length > 1];
    const content =
      label || (cells[0] === "" && (hasLabelColumn || isIndented(rows))) ? cells.slice(1) : cells;
    if (!role || (content.length > 0 && !content.some((cell) => isEntry(cell, variables)))) {
      throw new InputError(
        `line ${line}: ${quote(cells.join(" "))} is not a row of A, b, c or bHat`,
      );
    }
    const block = blocks.get(role) ?? [];
    blocks.set(role, block);
    if (content.length > 0) checkStages(block.push({ line, cells: content }));
  }
  const read = (name: Role): Numeral[][] =>
    blocks.get(name)!.map(({ cells, line }) => readCells(cells, line, variables));
  const place = (name: Role): string => `line ${(blocks.get(name)![0] ?? rows[0]).line}`;
  const matrix = read("A");
  const A = at(place("A"), () => squareMatrix(matrix, Numeral.blank));
  if (!blocks.has("b")) throw new InputError("found A, but no weights b");
  const [b, c, bHat] = (["b", "c", "bHat"] as const).map((name) => {
    if (!blocks.has(name)) return undefined;
    const vector = read(name).flat();
    if (vector.length === A.length) return vector;
    throw new InputError(
      `${place(name)}: ${name} has ${entries(vector.length)}, but A has ${A.length} rows`,
    );
  });
  return { A, b: b!, c, bHat };
}

/** Whether the first column holds nothing but labels. */
function isIndented(rows: CellRow[]): boolean {
  return rows.every(({ cells }) => cells[0] === "" || labelRole(cells[0]) !== undefined);
}

/** MATLAB and Octave show a wide matrix in groups, under headings such as "Columns 5 through 8". */
export function joinColumnGroups(lines: string[]): string[] {
  const joined = [...lines];
  let [firstGroup, isFirst, k, isOpen]: [number[], boolean, number, boolean] = [[], true, 0, false];
  [...lines, "end"].forEach((line, i) => {
    const column = /^ *Columns? (\d+)(?: (?:through|and) \d+)?:? *$/.exec(line)?.[1];
    if (line.trim() === "") return;
    const isNumbers = /^\s*[-+.\d]/.test(line);
    if (isOpen && !isFirst && (isNumbers ? k === firstGroup.length : k < firstGroup.length)) {
      throw new InputError(`line ${i + 1}: the groups of columns differ in their number of rows`);
    }
    if (column === "1") firstGroup = [];
    if (column === "1" || (column && isOpen))
      [joined[i], isFirst, k, isOpen] = ["", column === "1", 0, true];
    else if (!isNumbers) isOpen = false;
    else if (isOpen && isFirst) firstGroup.push(i);
    else if (isOpen) {
      joined[firstGroup[k++]] += `  ${line}`;
      joined[i] = "";
    }
  });
  return joined;
}

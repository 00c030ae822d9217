// Blocks of numbers under the labels A, b, c and d or bHat, as ARKODE and MATLAB print them.
import { at, InputError, quote } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { Numeral } from "../numeral.js";
import { checkStages, entries, squareMatrix } from "../shape.js";
import { givenTwice, type Variables } from "../variables.js";
import { isEntry, type CellRow } from "./cells.js";
import { readCells } from "./grid.js";
import { labelRole, type Role } from "./words.js";

export function fromLabelledBlocks(all: CellRow[], variables: Variables): Draft {
  const blocks: Partial<Record<Role, { line: number; R: Numeral[][] }>> = {};
  const isIndented = all.every(({ cells }) => cells[0] === "" || labelRole(cells[0]));
  let [role, hasLabelColumn]: [Role | undefined, boolean] = [undefined, false];
  for (const { line, cells } of all) {
    const label = variables.has(cells[0]) ? undefined : labelRole(cells[0]);
    const goesOn = label === "A" && role === "A" && cells.length > 1;
    if (label && blocks[label] && !goesOn) throw onLine(line, givenTwice(label));
    if (label) [role, hasLabelColumn] = [label, cells.length > 1];
    const content = cells.slice(+!!(label || (cells[0] === "" && (hasLabelColumn || isIndented))));
    if (!role || (content.length > 0 && !content.some((cell) => isEntry(cell, variables))))
      throw onLine(line, `${quote(cells.join(" "))} is not a row of A, b, c or bHat`);
    const { R } = (blocks[role] ??= { line, R: [] });
    if (content.length > 0) checkStages(R.push(readCells(content, line, variables)));
  }
  const A = at(`line ${blocks.A!.line}`, () => squareMatrix(blocks.A!.R, Numeral.blank));
  const [b, c, bHat] = (["b", "c", "bHat"] as const).map((name) => {
    const list = blocks[name]?.R.flat();
    if (!list || list.length === A.length) return list;
    throw onLine(
      blocks[name]!.line,
      `${name} has ${entries(list.length)}, but A has ${A.length} rows`,
    );
  });
  if (!b) throw new InputError("found A, but no weights b");
  return { A, b, c, bHat };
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
      throw onLine(i + 1, "the groups of columns differ in their number of rows");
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

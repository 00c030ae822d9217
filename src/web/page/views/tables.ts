// The verdicts, the sections of an analysis, and the comparison.
import type { PropertyTables } from "../../../report/topics/side-by-side.js";
import type { SetBlock, SetSection } from "../../../report/topics/typeset.js";
import type { Claim, Column, Line, TableauView } from "../../protocol.js";
import { element } from "../dom.js";
import { line } from "../math.js";

export const heading = ({ name, origin }: TableauView): (Node | string)[] => [
  name,
  " ",
  element("small", {}, origin),
];

export const claimItems = (claims: Claim[]): HTMLElement[] =>
  claims.map((claim) => element("li", { class: claim.outcome }, ...line(claim.line)));

export function comparison({ tables, notes }: PropertyTables<Column>): HTMLElement[] {
  const most = Math.max(...tables.map(({ columns }) => columns.length));
  const shown = tables.map(({ title, columns, rows }) => {
    const heads = columns.map(({ name, role }) =>
      element("th", { scope: "col", class: role }, name),
    );
    const body = rows.map(([label, ...cells]) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, ...line(label)),
        ...cells.map((cell) => element("td", {}, ...line(cell))),
      ),
    );
    const table = element(
      "table",
      {},
      element("tr", {}, element("th", {}, title), ...heads),
      ...body,
    );
    table.style.setProperty("--columns", `${columns.length}`);
    table.style.setProperty("--share", `${most / columns.length}fr`);
    return table;
  });
  return [...shown, ...notes.map((note) => element("p", { class: "hint" }, ...line(note)))];
}

/** A table with a row of headings, and a heading at the start of each row. */
export function grid([headings, ...rows]: Line[][]): HTMLElement {
  const head = headings.map((cell) => element("th", { scope: "col" }, ...line(cell)));
  const body = rows.map(([name, ...cells]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, ...line(name)),
      ...cells.map((cell) => element("td", {}, ...line(cell))),
    ),
  );
  const table = element("table", { class: "grid" }, element("tr", {}, ...head), ...body);
  return element("div", { class: "scroll", tabindex: "0" }, table);
}

function blockElement(block: SetBlock): HTMLElement {
  switch (block.kind) {
    case "paragraph":
      return element("p", {}, ...line(block.run));
    case "table":
      return grid(block.rows);
    case "list": {
      const rows = block.rows.map((row) =>
        element(
          "div",
          { class: "listed" },
          ...row.map((cell) => element("div", {}, ...line(cell))),
        ),
      );
      const attributes: Record<string, string> = block.isOpen ? { open: "" } : {};
      return element("details", attributes, element("summary", {}, block.summary), ...rows);
    }
    case "rows": {
      const items = block.rows.flatMap(([label, value]) => [
        element("dt", {}, ...line(label)),
        element("dd", {}, ...line(value)),
      ]);
      return element("dl", {}, ...items);
    }
  }
}

export const sectionElements = ({ title, blocks }: SetSection): HTMLElement[] => [
  element("h3", {}, ...line(title)),
  ...blocks.map(blockElement),
];

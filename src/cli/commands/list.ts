import { type Command, Option } from "commander";
import {
  type CatalogueEntry,
  type CatalogueFilter,
  listMethods,
  suggestion,
} from "../../catalogue/catalogue.js";
import { quote } from "../../errors.js";
import { alignColumns } from "../../formats/write/table.js";
import { warn } from "../messages.js";
import { addSharedOptions, wholeNumber } from "../arguments/options.js";
import { emitAs } from "../output.js";

interface Flags extends CatalogueFilter {
  format: "text" | "json";
  output?: string;
}

const HEADINGS = ["Name", "Kind", "Stages", "Order", "Stability", "Entries", "Title and aliases"];
const SHORT_HEADINGS = ["Name", "Kind", "s", "p", "Stable", ...HEADINGS.slice(5)];

/** Titles are shown on a terminal that leaves them this many columns. */
const TITLE_ROOM = 24;

function row(entry: CatalogueEntry, isShort: boolean): string[] {
  const { id, kind, stages, order, aStable, lStable, exact, name, aliases, companion } = entry;
  const [withCompanion, pair] = isShort ? ["GARK", "IMEX"] : ["+ companion", "IMEX pair"];
  return [
    id,
    [kind, entry.imex && pair, companion && withCompanion].filter(Boolean).join(" "),
    `${stages}`,
    `${order}`,
    lStable ? "L" : aStable ? "A" : "-",
    exact ? "exact" : "rounded",
    aliases.length > 0 ? `${name} (${aliases.join(", ")})` : name,
  ];
}

/** On a narrow terminal the headings are short, and the last columns are left out. */
function table(methods: CatalogueEntry[], width = Infinity): string {
  const lines = (isShort: boolean, count: number): string[] =>
    alignColumns(
      [isShort ? SHORT_HEADINGS : HEADINGS, ...methods.map((entry) => row(entry, isShort))].map(
        (cells) => cells.slice(0, count),
      ),
    );
  const fits = (isShort: boolean, count: number, more = 0): boolean =>
    lines(isShort, count).every((line) => line.length + more <= width);
  const all = HEADINGS.length;
  if (fits(false, all) || fits(false, all - 1, TITLE_ROOM + 2)) return lines(false, all).join("\n");
  const hasTitles = fits(true, all) || fits(true, all - 1, TITLE_ROOM + 2);
  const count = hasTitles ? all : fits(true, all - 1) ? all - 1 : all - 2;
  const legend = `s: stages. p: order.${hasTitles ? "" : " -o FILE or a pipe gives every column."}`;
  return [...lines(true, count), "", legend].join("\n");
}

/** Letter case, accents and punctuation do not count. */
const plain = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("æ", "ae")
    .replaceAll("ø", "o")
    .replace(/[^\p{L}\d]/gu, "");

/** The entries that have every word in a name or a tag, or else in the citation too. */
function search(methods: CatalogueEntry[], words: string[]): CatalogueEntry[] {
  const having = (more: (entry: CatalogueEntry) => string[]): CatalogueEntry[] =>
    methods.filter((entry) => {
      const { id, name, aliases, tags, kind } = entry;
      const texts = [id, name, kind, ...aliases, ...tags, entry.imex ? "imex" : "", ...more(entry)];
      return words.every((word) => texts.some((text) => plain(text).includes(plain(word))));
    });
  const named = having(() => []);
  return named.length > 0 ? named : having(({ citation }) => [citation ?? ""]);
}

function run(terms: string[], flags: Flags): void {
  const words = terms.flatMap((term) => term.split(/\s+/));
  const methods = search(listMethods(flags), words);
  if (methods.length === 0 && search(listMethods(), words).length === 0) {
    warn(
      `nothing in the catalogue matches ${quote(terms.join(" "))}. ${suggestion(terms.join(" "))}`,
    );
  } else if (methods.length === 0) warn("no method in the catalogue has all these properties");
  emitAs(flags, {
    text: (width) => table(methods, width),
    json: () => JSON.stringify(methods, null, 2),
  });
}

export function define(command: Command): void {
  const kinds = ["explicit", "sdirk", "esdirk", "dirk", "implicit", "rosenbrock"];
  command
    .description("Show or search the catalogue. The JSON has the citations too.")
    .argument("[words...]", "parts of a name, a title, a tag or an author")
    .addOption(new Option("--kind <kind>", "the structure of A").choices(kinds))
    .option("--order <p>", "the order of the base", wholeNumber)
    .option("--a-stable", "A-stable methods only")
    .option("--l-stable", "L-stable methods only")
    .option("--companion", "GARK methods only")
    .option("--imex", "IMEX pairs only");
  addSharedOptions(command, {
    formats: ["text", "json"],
    examples: ["gark list radau", "gark list --kind esdirk --order 4", "gark list --l-stable"],
  }).action(run);
}

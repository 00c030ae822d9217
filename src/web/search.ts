// The search in the catalogue.
import { type CatalogueEntry, listMethods, loadMethod } from "../catalogue/catalogue.js";
import { kindNames } from "../tableau/method.js";
import { BLANK_DESIGN, type Design } from "./state.js";

export function summary({
  kind,
  stages,
  order,
  aStable,
  lStable,
  exact,
  imex,
  companion,
}: CatalogueEntry): string {
  const stability = lStable ? ["L-stable"] : aStable ? ["A-stable"] : [];
  const size = `${stages} stage${stages === 1 ? "" : "s"}`;
  return [
    ...(companion ? ["with its companion"] : []),
    ...(imex ? ["IMEX pair"] : []),
    kindNames[kind],
    size,
    `order ${order}`,
    ...stability,
    ...(exact ? [] : ["rounded"]),
  ].join(" · ");
}

const plain = (text: string): string =>
  text
    .slice(0, 300)
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

const namesOf = ({ id, name, aliases }: CatalogueEntry): string[] =>
  [id, name, ...aliases].map(plain);

export const isNamed = (entry: CatalogueEntry, name: string): boolean =>
  namesOf(entry).includes(plain(name));

/** The choice of an entry. A GARK method is the default companion of its base on its own nodes. */
export function fieldsOf({ id, companion }: CatalogueEntry): Partial<Design> {
  if (!companion) return { base: id };
  const method = loadMethod(id);
  const base = listMethods().find((entry) => isNamed(entry, method.baseName!))?.id ?? id;
  const { c, bHat, dense } = method.companion!;
  const own = loadMethod(base).base;
  const added = { embedded: !!bHat && !own.bHat, dense: !!dense && !own.dense };
  return { ...BLANK_DESIGN, base, nodes: c.join(", "), ...added };
}

function hasWord(entry: CatalogueEntry, word: string): boolean {
  if (/^order\d+$/.test(word)) return word === `order${entry.order}`;
  if (/^\d+stages?$/.test(word)) return parseInt(word) === entry.stages;
  if (word === "astable") return entry.aStable;
  // A short number in a citation is a page or a volume.
  const further = /^\d{1,3}$/.test(word)
    ? []
    : [...summary(entry).split("·"), ...entry.tags, entry.citation];
  return [...namesOf(entry), ...further.map(plain)].some((text) => text.includes(word));
}

/** The entries that have every word of the query. Those that it names, or nearly, come first. */
export function search(entries: readonly CatalogueEntry[], query: string): CatalogueEntry[] {
  const words = (query.slice(0, 100).match(/order\s+\d+|\d+\s+stages?|\S+/gi) ?? []).map(plain);
  const rank = (entry: CatalogueEntry): number =>
    isNamed(entry, query)
      ? 0
      : namesOf(entry).some((name) => name.startsWith(plain(query)))
        ? 1
        : 2;
  return entries
    .filter((entry) => rank(entry) < 2 || words.every((word) => hasWord(entry, word)))
    .sort((a, b) => rank(a) - rank(b));
}

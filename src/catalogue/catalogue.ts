import { distance } from "fastest-levenshtein";
import { range } from "../algebra/matrices/matrix.js";
import { at, InputError, quote } from "../errors.js";
import { buildMethod } from "../tableau/build.js";
import {
  families,
  type Family,
  FAMILY_CITATION,
  familyOrder,
  generateMethod,
  mostNodes,
} from "../tableau/families.js";
import { entriesOf, type Kind, type Method } from "../tableau/method.js";
import { entries } from "./entries.generated.js";

/** What the catalogue states of a method. Order and stability are those of the base. */
export interface CatalogueEntry {
  id: string;
  name: string;
  aliases: string[];
  citation: string;
  kind: Kind;
  stages: number;
  order: number;
  aStable: boolean;
  lStable: boolean;
  /** False where the coefficients are rounded. */
  exact: boolean;
  /** Whether it is a GARK method, with a companion. */
  companion: boolean;
  /** Whether it is an IMEX pair. Its order is then the coupled one. */
  imex: boolean;
  tags: string[];
}

/** Names match whatever their letter case and punctuation. */
const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, "");

const familyNames = Object.keys(families) as Family[];

const stageCounts = (family: Family): number[] =>
  range(mostNodes(families[family].quadrature) + 1).slice(families[family].fewest);

/** A member of a generated family is named by its order: gauss4 has two stages. */
function familyMember(name: string): Method | undefined {
  const [, title, digits] = /^(\D+)(\d+)$/.exec(plain(name).replace("legendre", "")) ?? [];
  const family = familyNames.find((candidate) => plain(candidate) === title);
  if (!family) return undefined;
  const stages = stageCounts(family).find((count) => familyOrder(family, count) === +digits);
  if (stages) return generateMethod(family, stages);
  const orders = stageCounts(family).map((count) => familyOrder(family, count));
  throw new InputError(
    `${quote(name)}: ${families[family].title} methods are named by their order, and those within the limit on the field degree have order ${orders.join(", ")}`,
  );
}

const stored = (name: string): string | undefined =>
  entries.find(([id, aliases]) => [id, ...aliases].some((x) => plain(x) === plain(name)))?.[2];

/** The catalogue's method of this name, or nothing. */
export function findMethod(name: string): Method | undefined {
  const json =
    stored(name) ?? entries.find(([, , text]) => plain(JSON.parse(text).name) === plain(name))?.[2];
  return json ? at(name, () => buildMethod(JSON.parse(json))) : familyMember(name);
}

/** The end of a message for a name that is not in the catalogue. */
export function suggestion(name: string): string {
  const wanted = plain(name.slice(0, 60));
  const near = listMethods()
    .map(({ id, aliases }) => {
      const gaps = [id, ...aliases].map(plain).map((known) => {
        const gap = distance(wanted, known);
        return wanted.length > 2 && known.startsWith(wanted) ? Math.min(gap, 1) : gap;
      });
      return { id, gap: Math.min(...gaps) };
    })
    .filter(({ gap }) => gap <= Math.max(2, wanted.length / 4) && gap < wanted.length)
    .sort((x, y) => x.gap - y.gap);
  const best = near.filter(({ gap }) => gap === near[0].gap).slice(0, 4);
  const question = best.length ? `Did you mean ${best.map(({ id }) => id).join(" or ")}? ` : "";
  return `${question}"gark list" shows the catalogue.`;
}

/** A method from the catalogue, by its name or an alias, in any letter case. */
export function loadMethod(name: string): Method {
  if (typeof name !== "string") throw new InputError("the name of a method must be a string");
  const method = findMethod(name);
  if (!method) throw new InputError(`no method is named ${quote(name)}. ${suggestion(name)}`);
  return method;
}

/** The catalogue's GARK method with the same base and the same entries, if there is one. */
function findEqual(method: Method): Method | undefined {
  const own = entriesOf(method);
  const mark = `"baseName":${JSON.stringify(method.baseName)}`;
  const nodes = `"c":${JSON.stringify(method.companion?.c)}`;
  return entries
    .filter(([, , json]) => json.includes(mark) && json.includes(nodes))
    .map(([id]) => loadMethod(id))
    .find((known) => {
      const theirs = entriesOf(known);
      return theirs.length === own.length && theirs.every((x, i) => x.equals(own[i]));
    });
}

/** A result that the catalogue holds takes its name and citation from there. */
export function withCatalogueName<T extends Method>(method: T): T {
  const known = findEqual(method);
  return known ? { ...method, name: known.name, citation: known.citation } : method;
}

function storedEntry([id, aliases, json]: (typeof entries)[number]): CatalogueEntry {
  const {
    name,
    citation,
    properties,
    base,
    companion,
    explicit,
    rosenbrock,
    tags = [],
  } = JSON.parse(json);
  const { kind, order, aStable, lStable, exact } = properties;
  const stated = {
    kind,
    stages: (base?.b ?? rosenbrock.b ?? rosenbrock.m).length,
    order,
    aStable,
    lStable,
    exact,
  };
  const parts = { companion: Boolean(companion), imex: Boolean(explicit) };
  return { id, name, aliases, citation, ...stated, ...parts, tags };
}

/** The fully implicit members. The smaller ones are in the catalogue under their own names. */
function familyEntries(family: Family): CatalogueEntry[] {
  const { title, fewest } = families[family];
  return stageCounts(family)
    .filter((stages) => stages > fewest || family === "lobatto-iiic")
    .map((stages) => ({ stages, order: familyOrder(family, stages) }))
    .filter(({ order }) => !stored(`${family}${order}`))
    .map(({ stages, order }) => ({
      id: `${family}${order}`,
      name: `${title} ${order}`,
      aliases: [],
      citation: FAMILY_CITATION,
      kind: "implicit",
      stages,
      order,
      aStable: true,
      lStable: family.startsWith("radau") || family === "lobatto-iiic",
      exact: true,
      companion: false,
      imex: false,
      tags: [],
    }));
}

export type CatalogueFilter = Partial<
  Pick<CatalogueEntry, "kind" | "order" | "aStable" | "lStable" | "companion" | "imex">
>;

/** The catalogue, or the entries that have all the given properties. */
export function listMethods(filter: CatalogueFilter = {}): CatalogueEntry[] {
  const keys = ["kind", "order", "aStable", "lStable", "companion", "imex"] as const;
  return [...entries.map(storedEntry), ...familyNames.flatMap(familyEntries)].filter((entry) =>
    keys.every((key) => filter[key] === undefined || filter[key] === entry[key]),
  );
}

// The lines that pairs and structure add to the summary of an analysis.
import type { Structural } from "../../analysis/structural.js";
import type { Property } from "../../analysis/property.js";
import { joined, type Line, line, type Row } from "../analysis/document.js";
import { mark, orderOf, type Phrases } from "../analysis/phrases.js";

export function pairRows({ imex }: Structural, say: Phrases): Row[] {
  if (!imex) return [];
  const { order, implicitOrder, explicitOrder, embeddedOrder, coupling } = imex.findings;
  const embedded = embeddedOrder ? line`; embedded pair ${orderOf(embeddedOrder)}` : [];
  const rows: Row[] = [
    ["Coupled order of the pair", say.finding(order)],
    [
      "Orders of its parts",
      line`implicit ${orderOf(implicitOrder)}, explicit ${orderOf(explicitOrder)}${embedded}`,
    ],
  ];
  if (coupling.failure && coupling.failure.formula !== order.failure?.formula) {
    rows.push(["First failing coupling", say.failure(coupling.failure)]);
  }
  return rows;
}

function named(name: string, property: Property): Line[] {
  if (property.holds) return [[name + mark(property)]];
  if (property.holds === null) return [[`perhaps ${name} (by its parameters)`]];
  return property.undecided ? [[`perhaps ${name} (undecided)`]] : [];
}

/** One row names the properties that the base has, and there is none if it has none. */
export function structureRows({ structure, imex }: Structural): Row[] {
  const { algebraicallyStable, symplectic, symmetric, reducible } = structure;
  const count = reducible.stages.length;
  const found = [
    ...named("algebraically stable", algebraicallyStable),
    ...named("symplectic", symplectic),
    ...named("symmetric", symmetric),
    // A part of a pair often has a stage that only the other part needs.
    ...(imex
      ? []
      : named(
          reducible.holds
            ? `reducible to ${count} ${count === 1 ? "stage" : "stages"}`
            : "reducible",
          reducible,
        )),
  ];
  return found.length > 0 ? [[imex ? "Its implicit part" : "Structure", joined(found)]] : [];
}

export const furtherRows = (analysis: Structural, say: Phrases): Row[] => [
  ...pairRows(analysis, say),
  ...structureRows(analysis),
];

// The one-screen summary.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { LARGEST_MODULUS } from "../../analysis/stability/intervals.js";
import { kindNames } from "../../tableau/method.js";
import { singularities } from "../../tableau/parameters.js";
import { properties, propertyRows } from "../properties/table.js";
import { joined, type Line, line, type Section } from "./document.js";
import { nearMissBlocks } from "./near-miss.js";
import { names, number, type Phrases } from "./phrases.js";

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The names that the values so far have used. */
export const definitionLines = ({ printer }: Phrases): Line[] =>
  Object.entries(printer.definitions).map(
    ([name, text]) => line`Here ${{ expression: name }} = ${{ expression: text }}.`,
  );

/** How far the verdicts can be trusted. */
export function footnote({ exact, residual, method, stability, nearMiss }: AnyAnalysis): Line {
  const room = method.tolerance === undefined ? "the rounding of the entries" : "the tolerance";
  const isLonger = [stability.realInterval, stability.imaginaryInterval].some(
    (x) => x && x.value > 0 && !x.exact,
  );
  const excess = isLonger
    ? ` Where it is stable, $|R|$ as typed is at most ${LARGEST_MODULUS.toNumber()}.`
    : "";
  const accuracy =
    residual > 0
      ? line`* Within ${room}. The largest residual counted as zero is ${number(residual, 2)}.${excess}`
      : nearMiss
        ? line`These verdicts take the entries exactly as typed.`
        : line`Every ${exact ? "" : "decided "}verdict is exact.`;
  const poles = singularities(method).map((equation): Line => {
    const [left, right] = equation.split(" = ");
    return line`${{ expression: left }} = ${{ expression: right }}`;
  });
  const except = poles.length > 0 ? line`, except where ${joined(poles, " or ")}` : [];
  const free = line` The orders hold for all values of ${names(method.parameters)}${except}.`;
  return method.parameters.length > 0 ? [...accuracy, ...free] : accuracy;
}

export function summary(analysis: AnyAnalysis, say: Phrases): Section {
  const { method, kind } = analysis;
  const nodes =
    method.companion && `, with a companion on ${counted(method.companion.c.length, "node")}`;
  return {
    title: line`${{ plain: method.name }}: ${method.explicit ? "IMEX pair; its implicit part is " : ""}${kindNames[kind]}, ${counted(method.base.b.length, "stage")}${nodes ?? ""}`,
    blocks: [
      ...nearMissBlocks(analysis),
      ...properties
        .map((group) => ({ rows: propertyRows(group, analysis, say) }))
        .filter(({ rows }) => rows.length > 0),
      { paragraph: footnote(analysis) },
    ],
  };
}

// How the curves of a study are named, and what is said of how they were run.
import type { AdaptiveMethod } from "../../../studies/adaptive/setting.js";
import type { Series } from "../drawing.js";
import { checkCount, coloursOf, type Look, type Plot } from "../plot.js";
import { legendNames } from "../text.js";

type Studied = Omit<AdaptiveMethod, "role"> & { role: string };

const schemeLabel = (scheme: string): string =>
  scheme.replace("imex", "IMEX").replace("newton", "Newton").replace("rosenbrock", "Rosenbrock");

/** A label names the scheme where the schemes differ, and what adaptive steps replaced. */
export function seriesOf(look: Look, methods: readonly Studied[]): Series[] {
  const colours = coloursOf(
    look,
    checkCount(methods).map(({ role }) => role === "base"),
  );
  const schemesDiffer = new Set(methods.flatMap(({ scheme }) => scheme ?? [])).size > 1;
  return legendNames(methods.map(({ method }) => method)).map((name, i) => {
    const { scheme, replaced } = methods[i];
    const remarks = [
      schemesDiffer && scheme && schemeLabel(scheme),
      replaced && `${replaced} replaced`,
    ].filter(Boolean);
    return {
      label: remarks.length > 0 ? `${name} [${remarks.join(", ")}]` : name,
      colour: colours[i],
    };
  });
}

/** The notes of a study, and of any methods that were added to it from another. */
export const notesOf = ({
  notes = [],
  methods,
}: {
  notes?: string[];
  methods: Studied[];
}): string[] => [...new Set([...notes, ...methods.flatMap((each) => each.notes ?? [])])];

/** The last cells of a row. Each has a column only if one of `all` fills it. */
export const remarkCells = (
  { scheme, notes }: Studied,
  all: readonly Studied[],
): Plot["rows"][number] => ({
  ...(all.some((each) => each.scheme) && { scheme: scheme ?? null }),
  ...(all.some((each) => each.notes?.length) && { note: notes?.join(" ") || null }),
});

// The search for a base, as `gark design` runs it.
import { at } from "../../../errors.js";
import { toJson } from "../../../formats/write/json.js";
import { designFindings, designTable } from "../../../report/design.js";
import { numberText } from "../../../report/plots/text.js";
import { designMethod, type DesignOptions, type DesignProgress } from "../../../search/design.js";
import { baseOf } from "../../../tableau/method.js";
import type { Send, Tasks } from "../../protocol.js";
import { designOf, linesOf } from "../../state.js";
import { numberIn, numbersIn } from "../failure.js";
import { sourceOf } from "../resolve.js";

function progressText({ phase, starts, best }: DesignProgress): string {
  const so =
    best === undefined ? "none has met the constraints" : `the best is ${numberText(best)}`;
  return phase === "searching"
    ? `Starts so far: ${starts}; ${so}.`
    : "Rounding and checking the best result.";
}

export async function baseTask(
  { design, search }: Tasks["base"]["request"],
  send: Send<"base">,
): Promise<void> {
  const number = (key: string, label: string): number | undefined =>
    at(label, () => numberIn(search[key]));
  const range = at("range of the nodes", () => numbersIn(search.nodeRange));
  const wish = {
    ...(search.kind === "family"
      ? { family: baseOf(sourceOf(design)) }
      : { kind: search.kind, stages: number("stages", "stages") }),
    order: number("order", "order"),
    objective: search.objective || undefined,
    stability: search.stability || undefined,
    stageOrder: number("stageOrder", "stage order"),
    weakStageOrder: number("weakStageOrder", "weak stage order"),
    maxEntry: number("maxEntry", "largest entry"),
    nodeRange: range.length > 0 ? range : undefined,
    historyAngle: number("historyAngle", "history angle"),
    require: linesOf((search.require ?? "").replaceAll(";", "\n")),
    stifflyAccurate: !!search.stifflyAccurate,
    embedded: !!search.embedded,
    linear: !!search.linear,
    seed: number("seed", "seed"),
  };
  let shown = -Infinity;
  // The library checks the choices.
  const result = await designMethod({
    ...(wish as DesignOptions),
    signal: send.interruption,
    onProgress(progress) {
      if (progress.phase === "searching" && performance.now() < shown + 200) return;
      shown = performance.now();
      send.now({ kind: "progress", share: progress.share, text: progressText(progress) });
    },
  });
  await send({
    kind: "found",
    fields: designOf({ base: design.base, pasted: true, tableau: toJson(baseOf(result.method)) }),
    table: designTable(result),
    notes: [...designFindings(result), ...result.method.warnings.map((x) => `Warning: ${x}.`)],
  });
}

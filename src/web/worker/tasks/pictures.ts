import type { DerivedMethod } from "../../../design/derive.js";
import { attempt, InputError } from "../../../errors.js";
import { explicitTermPlot } from "../../../report/plots/methods/explicit-term.js";
import * as plots from "../../../report/plots/index.js";
import { orderStarPlot } from "../../../report/plots/methods/order-star.js";
// Loaded with the worker, so that the first plot does not wait for it.
import "../../../report/plots/vega.js";
import { listed } from "../../../report/topics/verdicts.js";
import { baseOf, type Method } from "../../../tableau/method.js";
import { substitute } from "../../../tableau/parameters.js";
import type { Derived, PlotPart, Send, Tasks } from "../../protocol.js";

/** A family is drawn as its default member. Other parameters have no default. */
function member(method: DerivedMethod): Method {
  const { freeSymbols } = method.derivation;
  const open = method.parameters.filter((name) => !freeSymbols.includes(name));
  if (open.length > 0)
    throw new InputError(`a plot needs numbers: give ${listed(open)} a value under “Values”`);
  if (freeSymbols.length === 0) return method;
  const zeros = Object.fromEntries(freeSymbols.map((name) => [name, "0"]));
  return { ...substitute(method, zeros), name: `${method.name}, t = 0` };
}

/** The methods to draw, and a note if the pinned one cannot be among them. */
export function methodsOf(derived: Derived): { own: Method; pinned?: Method; notes: string[] } {
  const own = member(derived.own);
  const { value: pinned, refusal = derived.pinRefusal } = attempt(
    () => derived.pinned && member(derived.pinned),
  );
  return { own, pinned, notes: refusal ? [`The pinned design is left out: ${refusal}.`] : [] };
}

export async function drawn(
  plot: plots.Plot,
  findings: string[],
): Promise<PlotPart & { kind: "plot" }> {
  const { title, caption } = plot;
  const svg = await plots.renderSvg(plot);
  return { kind: "plot", title, caption, findings, svg, csv: plots.plotCsv(plot) };
}

const PICTURES = {
  "error-functions": plots.errorFunctionPlot,
  stiffness: plots.stiffnessPlot,
  stability: plots.stabilityPlot,
  coefficients: plots.coefficientPlot,
  "order-star": orderStarPlot,
  // The region is the base's, or the pair's, whatever the nodes are.
  "explicit-term": ([base]: Method[], look: plots.PlotOptions) => explicitTermPlot(base, look),
};

export async function pictureTask(
  { picture, theme, width }: Tasks["picture"]["request"],
  send: Send<"picture">,
  derived: Derived,
): Promise<void> {
  const { own, pinned, notes } = methodsOf(derived);
  const plot = PICTURES[picture]([baseOf(own), own, ...(pinned ? [pinned] : [])], { theme, width });
  await send({ kind: "progress", text: "drawing" });
  await send(await drawn(plot, notes));
}

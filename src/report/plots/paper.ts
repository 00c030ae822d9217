// The paper's figures and tableaux, as files.
import { loadMethod } from "../../catalogue/catalogue.js";
import { toJson } from "../../formats/write/json.js";
import { toLatex } from "../../formats/write/latex.js";
import { integrate } from "../../integration/integrate.js";
import { heatSinkSurface } from "../../problems/built-in/heat-sink/surface.js";
import { heatSink } from "../../problems/built-in/heat-sink/heat-sink.js";
import { baseOf, type Method } from "../../tableau/method.js";
import type { Experiment } from "../../paper/experiments.js";
import { convergencePlot } from "./studies/convergence.js";
import { plotCsv } from "./csv.js";
import { errorFunctionPlot } from "./methods/error-function.js";
import { heatSinkSvg, type Snapshot } from "./heat-sink.js";
import { plotPgfplots } from "./pgfplots/picture.js";
import { renderSvg } from "./render.js";

/** A finer mesh would make a larger file, and the same picture. */
const PICTURE_UNKNOWNS = 6500;

function snapshots(unknowns: number): Snapshot[] {
  const sink = heatSink({ unknowns: Math.min(unknowns, PICTURE_UNKNOWNS) });
  const { trajectory } = integrate(loadMethod("gark-radau-ia3"), sink, {
    steps: 30,
    trajectory: true,
  });
  return trajectory!
    .filter((_, step) => step % 10 === 0)
    .map(({ t, y }) => ({ t, surface: heatSinkSurface(sink, y, t) }));
}

/** The text of each file by its name. The companions are those that were just derived. */
export async function paperFiles(
  experiments: readonly Experiment[],
  companions: readonly { id: string; method: Method }[],
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const experiment of experiments) {
    const { id, dimension } = experiment;
    const plot = convergencePlot(experiment);
    files.set(`${id}.svg`, await renderSvg(plot));
    files.set(`${id}.csv`, plotCsv(plot));
    files.set(`${id}.tex`, plotPgfplots(plot));
    if (id === "heat-sink")
      files.set("heat-sink-temperature.svg", await heatSinkSvg(snapshots(dimension)));
  }
  const cusped = companions
    .filter(({ id }) => id.startsWith("sdigark3"))
    .map(({ method }) => method);
  const roots = errorFunctionPlot([baseOf(cusped[0]), ...cusped]);
  files.set("cusp-error-functions.svg", await renderSvg(roots));
  files.set("cusp-error-functions.csv", plotCsv(roots));
  const bases = ["sdirk2", "sdirk3", "dirk3-wso3", "rk4", "radau-ia3"].map((id) => ({
    id,
    method: loadMethod(id),
  }));
  for (const { id, method } of [...bases, ...companions]) {
    files.set(`tableau-${id}.tex`, toLatex(method));
    files.set(`tableau-${id}.json`, toJson(method));
  }
  return files;
}

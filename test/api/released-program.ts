// A program written against the release 1dc8ce2. It must compile and run unchanged.
import {
  type Analysis,
  analysisJson,
  analyze,
  baseOf,
  builtInProblem,
  createMethod,
  deriveCompanion,
  type DerivedMethod,
  type DeriveOptions,
  errorFunction,
  exact,
  type Exact,
  exportMethod,
  InputError,
  integrate,
  type Kind,
  listMethods,
  loadMethod,
  type Method,
  type Optimization,
  optimize,
  parseMethod,
  plotCsv,
  type Problem,
  type SchemeName,
  shuOsherForm,
  type Solution,
  stabilityPlot,
  substitute,
  type Tableau,
  toDecimal,
  toJson,
  validate,
  withEmbedded,
} from "gark-workbench";
import { readMethodFile } from "gark-workbench/node";

const weights = ({ base }: Tableau): readonly Exact[] => base.b;
const options: DeriveOptions = { nodes: [0, "1/2", 1], stifflyAccurate: true };
const derived: DerivedMethod = deriveCompanion(loadMethod("sdirk2"), options);
const renamed: Method = { ...derived, name: "mine" };
const analysis: Analysis = analyze(parseMethod(toJson(renamed)), { maxK: 3 });
const kind: Kind = analysis.kind;
// Without narrowing to a class of method.
const diagonal = (method: Method): string[] => method.base.A.map((row, i) => `${row[i]}`);
const proved: boolean | null = analyze(renamed).certificate.holds;
const found: Optimization = optimize(baseOf(renamed), { nodes: "0,theta,1" });
const theta = createMethod({ A: [["theta"]], b: [1], parameters: ["theta"] });
const problem: Problem = {
  L: [[-200]],
  g: (t) => [200 * Math.cos(t) - Math.sin(t)],
  y0: [1],
  span: [0, 1],
};
const fixed: Solution = integrate(renamed, problem, { steps: 20 });
const adaptive = integrate(withEmbedded(loadMethod("gark-alexander3")), problem, {
  rtol: 1e-8,
  at: [0.5],
});
const schemes: SchemeName[] = [
  "linear",
  "predictor-corrector",
  "newton",
  "imex",
  "explicit-stages",
];

function refusal(): boolean {
  try {
    loadMethod("no such method");
    return false;
  } catch (error) {
    return error instanceof InputError;
  }
}

export const results = {
  b2: derived.companion!.b.map(String),
  stored: weights(readMethodFile("tableaux/sdigark2.json")).map((x) => toDecimal(x, 6)),
  orders: [kind, analysis.order, analysis.stiffOrder, JSON.parse(analysisJson(analysis)).lStable],
  unnarrowed: [diagonal(loadMethod("backward-euler")), proved, analysis.stageOrder],
  W3: `${errorFunction(derived, 3).evaluate(exact(-1))}`,
  nodes: found.best.method.companion!.c.join(),
  midpoint: analyze(substitute(theta, { theta: "1/2" })).order,
  ssp: shuOsherForm(loadMethod("ssprk33")).sspCoefficient.toNumber(),
  solutions: [
    fixed.y[0].toFixed(10),
    adaptive.y[0].toFixed(6),
    adaptive.trajectory![0].y[0].toFixed(6),
  ],
  passed: validate(renamed, { problem: builtInProblem("prothero-robinson") }).passed,
  texts: [exportMethod(renamed, "csv").includes("b2"), plotCsv(stabilityPlot(renamed)).length > 0],
  others: [
    listMethods({ kind: "sdirk" }).some(({ id }) => id === "sdirk3"),
    refusal(),
    schemes.length,
  ],
};

// The functions that most scripts need. In an example, a comment gives the value of its line.
import * as all from "./all.js";
import { checked } from "./arguments.js";

/**
 * A method of the catalogue, by its name.
 * @example
 * loadMethod("rk4").base.b.join(); // "1/6,1/3,1/3,1/6"
 */
export const loadMethod: typeof all.loadMethod = checked("loadMethod", all.loadMethod);

/**
 * The entries of the catalogue that have the given properties.
 * @example
 * listMethods({ order: 2, lStable: true }).some(({ id }) => id === "sdirk2"); // true
 */
export const listMethods: typeof all.listMethods = checked("listMethods", all.listMethods);

/**
 * Reads a method from JSON, CSV, LaTeX, a printed tableau or source code.
 * @example
 * parseMethod("A = [0 0; 1 0]; b = [1/2 1/2];").base.c.join(); // "0,1"
 */
export const parseMethod: typeof all.parseMethod = checked("parseMethod", all.parseMethod);

/**
 * A method from arrays. Write fractions as strings, to keep them exact.
 * @example
 * createMethod({ A: [[], ["2/3"]], b: ["1/4", "3/4"] }).base.c.join(); // "0,2/3"
 */
export const createMethod: typeof all.createMethod = checked("createMethod", all.createMethod);

/**
 * The Gauss, Radau or Lobatto method with so many stages.
 * @example
 * generateMethod("radau-iia", 2).base.c.join(); // "1/3,1"
 */
export const generateMethod: typeof all.generateMethod = checked(
  "generateMethod",
  all.generateMethod,
);

/**
 * The method without its companion.
 * @example
 * baseOf(loadMethod("sdigark2")).name; // "SDIRK2"
 */
export const baseOf: typeof all.baseOf = checked("baseOf", all.baseOf);

/**
 * Gives values to free parameters, all at once: `{ a: "b", b: 1 }` turns a into b, not into 1.
 * @example
 * const family = createMethod({ A: [["theta"]], b: [1], parameters: ["theta"] });
 * substitute(family, { theta: "1/2" }).base.c.join(); // "1/2"
 */
export const substitute: typeof all.substitute = checked("substitute", all.substitute);

/**
 * An exact value from an expression. A number counts as the decimal that it prints as.
 * @example
 * exact("sqrt(8)").div(exact(2)).equals(exact("sqrt(2)")); // true
 */
export const exact: typeof all.exact = checked("exact", all.exact);

/**
 * An exact value, correctly rounded to so many significant digits.
 * @example
 * toDecimal(exact("sqrt(2)"), 20); // "1.4142135623730950488"
 */
export const toDecimal: typeof all.toDecimal = checked("toDecimal", all.toDecimal);

/**
 * The orders, the stability and the error functions of a method.
 * @example
 * analyze(loadMethod("sdirk3")).stiffOrder; // 1
 */
export const analyze: typeof all.analyze = checked("analyze", all.analyze);

/**
 * An analysis as `gark analyze` prints it.
 * @example
 * analysisText(analyze(loadMethod("rk4"))).includes("Result: order 4"); // true
 */
export const analysisText: typeof all.analysisText = checked("analysisText", all.analysisText);

/**
 * The stability function R(z) of the base.
 * @example
 * stabilityFunction(loadMethod("rk4")).evaluate(exact(-1)).toString(); // "3/8"
 */
export const stabilityFunction: typeof all.stabilityFunction = checked(
  "stabilityFunction",
  all.stabilityFunction,
);

/**
 * W_k(z), the factor of h^k y^(k)/k! in the local error on y′ = Ly + g(t), with z = hL.
 * @example
 * errorFunction(loadMethod("sdigark2"), 2).isZero(); // true
 */
export const errorFunction: typeof all.errorFunction = checked("errorFunction", all.errorFunction);

/**
 * The order conditions by rooted trees, each with its residual.
 * @example
 * orderConditions(loadMethod("rk4"), { order: 5 }).filter(({ holds }) => !holds).length; // 9
 */
export const orderConditions: typeof all.orderConditions = checked(
  "orderConditions",
  all.orderConditions,
);

/**
 * A method of the given kind whose entries are free parameters.
 * @example
 * symbolicMethod(2, "sdirk").parameters.includes("gamma"); // true
 */
export const symbolicMethod: typeof all.symbolicMethod = checked(
  "symbolicMethod",
  all.symbolicMethod,
);

/**
 * Solves the order conditions of a family. `near` chooses among the roots.
 * @example
 * const base = solveConditions(symbolicMethod(2, "sdirk"), { order: 3, near: { gamma: 0.8 } });
 * base.base.c[0].toString(); // "(sqrt(3)+3)/6"
 */
export const solveConditions: typeof all.solveConditions = checked(
  "solveConditions",
  all.solveConditions,
);

/**
 * Searches for the best base with the given properties, and derives its companion.
 * @example
 * (await designMethod({ stages: 2, order: 2 })).method.base.c.join(); // "0,2/3"
 */
export const designMethod: typeof all.designMethod = checked("designMethod", all.designMethod);

/**
 * Derives and verifies the companion that keeps the order of the base on stiff linear problems.
 * @example
 * deriveCompanion(loadMethod("sdirk3")).companion.c.join(); // "-2,-1,0,1"
 */
export const deriveCompanion: typeof all.deriveCompanion = checked(
  "deriveCompanion",
  all.deriveCompanion,
);

/**
 * Checks from the entries that W_0 … W_p vanish.
 * @example
 * verifyCompanion(loadMethod("sdigark2"), 2).passed; // true
 */
export const verifyCompanion: typeof all.verifyCompanion = checked(
  "verifyCompanion",
  all.verifyCompanion,
);

/**
 * Searches the nodes for the smallest leading error.
 * @example
 * optimize(loadMethod("sdirk2"), { nodes: "0, theta, 1" }).method.companion.c.join(); // "0,9/10,1"
 */
export const optimize: typeof all.optimize = checked("optimize", all.optimize);

/**
 * The shifts of the stages that keep the order on any stiff problem, with their stability.
 * @example
 * historyCorrection(loadMethod("sdirk2")).degree; // 2
 */
export const historyCorrection: typeof all.historyCorrection = checked(
  "historyCorrection",
  all.historyCorrection,
);

/**
 * Adds embedded weights, for an error estimate, where the method has none.
 * @example
 * analyze(withEmbedded(loadMethod("alexander3"))).embeddedOrder; // 2
 */
export const withEmbedded: typeof all.withEmbedded = checked("withEmbedded", all.withEmbedded);

/**
 * Adds an interpolant, for output between steps.
 * @example
 * analyze(withInterpolant(loadMethod("sdirk2"))).denseOrder; // 2
 */
export const withInterpolant: typeof all.withInterpolant = checked(
  "withInterpolant",
  all.withInterpolant,
);

/**
 * A test problem, by its name.
 * @example
 * builtInProblem("prothero-robinson", { lambda: -1000 }).y0.length; // 1
 */
export const builtInProblem: typeof all.builtInProblem = checked(
  "builtInProblem",
  all.builtInProblem,
);

/**
 * Reads the text of a problem file.
 * @example
 * parseProblem('{ "L": [[-1]], "y0": [1], "span": [0, 2] }').span; // [0, 2]
 */
export const parseProblem: typeof all.parseProblem = checked("parseProblem", all.parseProblem);

/**
 * Solves M y′ = Ly + g(t) + f(t, y), with a number of `steps` or to a tolerance `rtol`.
 * @example
 * const problem = { L: [[-1]], y0: [1], span: [0, 1] as const };
 * integrate(loadMethod("rk4"), problem, { steps: 100 }).y[0].toFixed(6); // "0.367879"
 */
export const integrate: typeof all.integrate = checked("integrate", all.integrate);

/**
 * Measures the order of a method, and of its base, on a problem.
 * @example
 * validate(loadMethod("sdigark2")).passed; // true
 */
export const validate: typeof all.validate = checked("validate", all.validate);

/**
 * The method as code, or as a file for a solver.
 * @example
 * exportMethod(loadMethod("gark4"), "c").includes("double"); // true
 */
export const exportMethod: typeof all.exportMethod = checked("exportMethod", all.exportMethod);

/**
 * The tableau in LaTeX.
 * @example
 * toLatex(loadMethod("rk4")).includes("\\frac{1}{6}"); // true
 */
export const toLatex: typeof all.toLatex = checked("toLatex", all.toLatex);

/**
 * The text of a tableau file.
 * @example
 * JSON.parse(toJson(loadMethod("rk4"))).format; // "gark-tableau/1"
 */
export const toJson: typeof all.toJson = checked("toJson", all.toJson);

/**
 * The stability regions of methods, as data for `renderSvg` or `plotCsv`.
 * @example
 * stabilityPlot(loadMethod("rk4")).rows.length > 0; // true
 */
export const stabilityPlot: typeof all.stabilityPlot = checked("stabilityPlot", all.stabilityPlot);

/**
 * Draws a plot.
 * @example
 * (await renderSvg(stabilityPlot(loadMethod("rk4")))).includes("<svg"); // true
 */
export const renderSvg: typeof all.renderSvg = checked("renderSvg", all.renderSvg);

/**
 * One HTML page on a method, which needs no other file.
 * @example
 * const page = await htmlReport(symbolicMethod(1, "sdirk"));
 * page.startsWith("<!doctype html>"); // true
 */
export const htmlReport: typeof all.htmlReport = checked("htmlReport", all.htmlReport);

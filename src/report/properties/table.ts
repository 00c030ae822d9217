// The one table of properties. The terminal shows it for one method, and the report and the
// workbench for several side by side. To add a property, add its row here.
import { type AnyAnalysis, ofRosenbrock, ofRungeKutta } from "../../analysis/analyze.js";
import type { Accuracy, OrderFinding } from "../../analysis/property.js";
import { forcingNodes } from "../../tableau/moments.js";
import { type Line, line, type Row } from "../analysis/document.js";
import { mark, number, type Phrases, verdict } from "../analysis/phrases.js";
import * as values from "./values.js";

export interface PropertyRow {
  /** Formulas stand between dollar signs. W_k is the leading error function. */
  label: string;
  /** Nothing where the property does not apply. */
  value(analysis: AnyAnalysis, say: Phrases): Line | false | null | undefined;
  /** Set where a companion changes the property. The others are the base's. */
  ofCompanion?: true;
  /** Whether the value is a formula from which rounding has been removed. */
  accuracy?(analysis: AnyAnalysis): Accuracy;
  /** Whether the row tells nothing when the method stands alone. */
  isImplied?(analysis: AnyAnalysis): boolean;
}

const order = (
  label: string,
  finding: (analysis: AnyAnalysis) => OrderFinding | undefined,
): PropertyRow => ({
  label,
  value(analysis, say) {
    const found = finding(analysis);
    return found && say.finding(found);
  },
});

export const pairProperties: PropertyRow[] = [
  order("Coupled order of the pair", ({ imex }) => imex?.findings.order),
  { label: "Orders of its parts", value: values.partOrders },
  { label: "First failing coupling", value: values.failingCoupling },
];

const orderProperties: PropertyRow[] = [
  order("Order, $y′ = f(y)$", ({ orders }) => orders.order),
  order("Embedded order", ({ orders }) => orders.embeddedOrder),
  {
    ...order("Order, $y′ = f(y) + g(t)$", ({ orders }) => orders.forcedOrder),
    ofCompanion: true,
    isImplied: ({ method, orders }) => !method.companion && orders.forcedOrder === orders.order,
  },
  { ...order("Order, $y′ = Ly + g(t)$", ({ orders }) => orders.linearOrder), ofCompanion: true },
  { ...order("Stiff order", ({ orders }) => orders.stiffOrder), ofCompanion: true },
  order("Order as a W method", (x) => ofRosenbrock(x)?.orders.wOrder),
  { label: "Order at index 1", value: values.indexOneOrder },
  order("Stage order", (x) => ofRungeKutta(x)?.orders.stageOrder),
  order("Weak stage order", (x) => ofRungeKutta(x)?.orders.weakStageOrder),
  { label: "Embedded method", value: values.embeddedMethod, ofCompanion: true },
  { label: "Interpolant", value: values.interpolantOrders, ofCompanion: true },
  {
    label: "Nodes for $g$",
    value: ({ method }) => line`${new Set(forcingNodes(method).map(String)).size}`,
    ofCompanion: true,
    isImplied: () => true,
  },
];

const baseProperties: PropertyRow[] = [
  { label: "$R(z)$", value: values.stabilityFunction, accuracy: (x) => x.stability.atInfinity },
  { label: "A-stable", value: values.aStability },
  {
    label: "L-stable",
    value: ({ stability: { lStable, atInfinity } }, say) =>
      line`${verdict(lStable)}; ${say.limit(atInfinity)}`,
  },
  { label: "Stability intervals", value: values.stabilityIntervals },
  { label: "Stiffly accurate", value: ({ stiffAccuracy }) => verdict(stiffAccuracy) },
  { label: "Structure", value: (analysis) => !analysis.imex && values.structure(analysis) },
  { label: "Its implicit part", value: (analysis) => analysis.imex && values.structure(analysis) },
  { label: "SSP coefficient", value: values.sspCoefficient },
  {
    label: "Principal error norm",
    value: ({ principalErrorNorm: x }) => x !== undefined && number(x),
  },
];

export const leadingErrorProperties: PropertyRow[] = [
  { label: "Supremum of $|W_k|$", value: values.suprema, ofCompanion: true },
  { label: "Negative roots of $W_k$", value: values.negativeRoots, ofCompanion: true },
];

const errorProperties: PropertyRow[] = [
  {
    label: "Leading error $W_k(z)$",
    value: ({ leadingError }, say) => say.shortFunction(leadingError.function),
    accuracy: ({ leadingError }) => leadingError,
    ofCompanion: true,
  },
  ...leadingErrorProperties,
  { label: "Global error theorem", value: values.certificateLine, ofCompanion: true },
];

/** In groups, which the terminal sets apart. */
export const properties = [pairProperties, orderProperties, baseProperties, errorProperties];

/** The rows of a group for one method. */
export const propertyRows = (group: PropertyRow[], analysis: AnyAnalysis, say: Phrases): Row[] =>
  group.flatMap(({ label, value, accuracy, isImplied }): Row[] => {
    const found = !isImplied?.(analysis) && value(analysis, say);
    const name = label.replace("W_k", `W_${analysis.leadingError.k}`);
    return found ? [[name + (accuracy ? mark(accuracy(analysis)) : ""), found]] : [];
  });

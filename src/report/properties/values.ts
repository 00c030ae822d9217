// The words for those values in the table of properties that take more than a line of code.
import { type AnyAnalysis, ofRosenbrock, ofRungeKutta } from "../../analysis/analyze.js";
import { significantStabilityFunction } from "../../analysis/error/significant-functions.js";
import { fails, type Property } from "../../analysis/property.js";
import { type Measure, numericTest, type Witness } from "../../analysis/stability/stability.js";
import { baseOf } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { joined, type Line, line } from "../analysis/document.js";
import { dependence, mark, number, orderOf, type Phrases, verdict } from "../analysis/phrases.js";
import { roundedUp } from "../plots/text.js";

export function partOrders({ imex }: AnyAnalysis): Line | undefined {
  if (!imex) return undefined;
  const { implicitOrder, explicitOrder, embeddedOrder } = imex.findings;
  const embedded = embeddedOrder ? line`; embedded pair ${orderOf(embeddedOrder)}` : [];
  return line`implicit ${orderOf(implicitOrder)}, explicit ${orderOf(explicitOrder)}${embedded}`;
}

export function failingCoupling({ imex }: AnyAnalysis, say: Phrases): Line | undefined {
  const failure = imex?.findings.coupling.failure;
  const isNew = failure && failure.formula !== imex.findings.order.failure?.formula;
  return isNew ? say.failure(failure) : undefined;
}

export function indexOneOrder(analysis: AnyAnalysis, say: Phrases): Line | undefined {
  const orders = ofRosenbrock(analysis)?.orders;
  return (
    orders &&
    (orders.indexOneOrder
      ? say.finding(orders.indexOneOrder)
      : line`not known: the theory needs $|R(∞)| < 1$`)
  );
}

export function embeddedMethod(analysis: AnyAnalysis, say: Phrases): Line | undefined {
  const { pairQuality, embeddedOrder } = analysis;
  if (!pairQuality) return undefined;
  const { stiffOrder, atInfinity, ratios } = pairQuality;
  const shown = (["B", "C", "E"] as const).map((name) =>
    ratios ? line`$${name}^(${embeddedOrder! + 2})$ = ${number(ratios[name], 3)}` : [],
  );
  const same = ofRosenbrock(analysis)?.sameEmbeddedStability;
  const norms = ratios ? line`; ${joined(shown)}` : [];
  return line`stiff order ${orderOf(stiffOrder)}; ${say.limit(atInfinity)}${norms}${same?.holds ? `; the same $R(z)$${mark(same)}` : ""}`;
}

export function interpolantOrders(analysis: AnyAnalysis, say: Phrases): Line | undefined {
  const interpolant = ofRungeKutta(analysis)?.interpolant;
  if (!interpolant) return undefined;
  const { order, stiffOrder } = interpolant;
  // An interpolant of order 0 is wrong, so the row says why.
  const reason = order.order === 0 && order.failure ? line`: ${say.failure(order.failure)}` : [];
  return line`order ${orderOf(order)}, stiff order ${orderOf(stiffOrder)}${reason}`;
}

/** Beside R(∞) = 0*, a numerator of full degree would look like a contradiction. */
export const stabilityFunction = (analysis: AnyAnalysis, say: Phrases): Line =>
  say.shortFunction(
    analysis.stability.atInfinity.exact
      ? analysis.stabilityFunction
      : significantStabilityFunction(numericTest(new ZeroTest(baseOf(analysis.method)))).function,
  );

function witnessLine({ z: { re, im }, modulus, excess }: Witness): Line {
  if (modulus === Infinity) {
    const imaginary = im === 0 ? [] : line` + ${number(im)}$i$`;
    return line`$R$ has a pole at ${number(re)}${imaginary}`;
  }
  const size = excess < 1e-4 ? line`1 + ${number(excess, 3)}` : number(modulus);
  return line`$|R(iy)|$ = ${size} at $y$ = ${number(im, 15)}`;
}

export const aStability = ({ stability: { aStable } }: AnyAnalysis): Line =>
  line`${verdict(aStable)}${aStable.witness ? line`: ${witnessLine(aStable.witness)}` : []}`;

export const measure = (x: Measure): Line =>
  line`${number(x.value)}${mark(x)}${x.undecided ? " (undecided)" : ""}`;

export function sspCoefficient(analysis: AnyAnalysis): Line | undefined {
  const found = ofRungeKutta(analysis)?.sspCoefficient;
  return found && measure(found);
}

export function stabilityIntervals({ stability }: AnyAnalysis): Line | undefined {
  const { aStable, realInterval: real, imaginaryInterval: imaginary } = stability;
  if (!real || !imaginary) return undefined;
  if (aStable.holds && Math.min(real.value, imaginary.value) === Infinity) return undefined;
  return line`real ${measure(real)}, imaginary ${measure(imaginary)}`;
}

function named(name: string, property: Property): Line[] {
  if (property.holds) return [[name + mark(property)]];
  if (property.holds === null) return [[`perhaps ${name} (by its parameters)`]];
  return property.undecided ? [[`perhaps ${name} (undecided)`]] : [];
}

/** The structural properties that the base has, if any. */
export function structure(analysis: AnyAnalysis): Line | undefined {
  const { structure, imex } = ofRungeKutta(analysis) ?? {};
  if (!structure) return undefined;
  const { algebraicallyStable, symplectic, symmetric, reducible } = structure;
  const count = reducible.stages.length;
  const to = reducible.holds ? ` to ${count} ${count === 1 ? "stage" : "stages"}` : "";
  const found = [
    ...named("algebraically stable", algebraicallyStable),
    ...named("symplectic", symplectic),
    ...named("symmetric", symmetric),
    // A part of a pair often has a stage that only the other part needs.
    ...(imex ? [] : named(`reducible${to}`, reducible)),
  ];
  return found.length > 0 ? joined(found) : undefined;
}

export function suprema({ leadingError, aStable }: AnyAnalysis): Line {
  const [{ suprema, dependsOn }, star] = [leadingError, mark(leadingError)];
  if (!suprema) return dependence(dependsOn);
  const whole = line`${number(suprema.negativeAxis)}${suprema.negativeAxis < Infinity ? star : ""} for $z ≤ 0$`;
  return aStable
    ? line`${whole}, ${number(suprema.leftHalfPlane)}${star} for Re $z ≤ 0$`
    : line`${whole}, ${number(suprema.stabilityInterval)}${star} on the stability interval`;
}

export function negativeRoots({ leadingError, nearMiss }: AnyAnalysis): Line | undefined {
  // A near miss of an order condition puts roots beside z = 0, and they are no cusps.
  if (!leadingError.negativeRoots || nearMiss) return undefined;
  const star = mark(leadingError);
  const roots = leadingError.negativeRoots.map(
    ({ value, stable }) => line`${number(value)}${star} (${stable ? "a cusp" : "unstable there"})`,
  );
  return roots.length > 0 ? joined(roots) : [`none${star}`];
}

export function certificateLine({ certificate, kind }: AnyAnalysis): Line {
  if (!certificate) return line`does not apply: without a companion the method takes $g′$ too`;
  const { order, hypotheses, holds, constant } = certificate;
  if (holds === null) return dependence(certificate.dependsOn);
  if (certificate.undecided) return verdict(certificate);
  if (holds) {
    return line`order ${order}${mark(certificate)} for dissipative $L$, however stiff; $C$ = ${number(roundedUp(constant!, 6))}`;
  }
  if (kind === "explicit" && hypotheses.vanishing.holds) {
    return line`does not apply to an explicit base; order ${order} while $hL$ is bounded and stable`;
  }
  if (fails(hypotheses.aStable)) return line`does not apply: the base is not A-stable`;
  if (fails(hypotheses.vanishing)) return line`does not apply: $W_0$ and $W_1$ do not both vanish`;
  return line`does not apply: $W̃_${order + 1}$ is unbounded`;
}

// The one-screen summary.
import type { Analysis } from "../../analysis/analyze.js";
import type { Certificate } from "../../analysis/error/global-error-bound.js";
import { type Measure, numericTest, type Witness } from "../../analysis/stability/stability.js";
import { significantStabilityFunction } from "../../analysis/error/significant-functions.js";
import { type Accuracy, fails } from "../../analysis/property.js";
import { pairRows, structureRows } from "../properties/summary-rows.js";
import { adaptiveRows } from "./adaptive.js";
import { LARGEST_MODULUS } from "../../analysis/stability/intervals.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { baseOf, kindNames } from "../../tableau/method.js";
import { singularities } from "../../tableau/parameters.js";
import { nearMissBlocks } from "./near-miss.js";
import { type Block, joined, type Line, line, type Row, rows, type Section } from "./document.js";
import { dependence, mark, names, number, type Phrases, verdict } from "./phrases.js";

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

const starred = (x: number, accuracy: Accuracy): Line => line`${number(x)}${mark(accuracy)}`;

const measure = (x: Measure): Line =>
  line`${starred(x.value, x)}${x.undecided ? " (undecided)" : ""}`;

function witnessLine({ z: { re, im }, modulus, excess }: Witness): Line {
  if (modulus === Infinity) {
    const imaginary = im === 0 ? [] : line` + ${number(im)}$i$`;
    return line`$R$ has a pole at ${number(re)}${imaginary}`;
  }
  const size = excess < 1e-4 ? line`1 + ${number(excess, 3)}` : number(modulus);
  return line`$|R(iy)|$ = ${size} at $y$ = ${number(im, 15)}`;
}

function orderRows(analysis: Analysis, say: Phrases): Block {
  const { orders, method } = analysis;
  const { order, embeddedOrder, forcedOrder } = orders;
  return rows(
    ["Order, $y′ = f(y)$", say.finding(order)],
    embeddedOrder && ["Embedded order", say.finding(embeddedOrder)],
    (method.companion !== undefined || forcedOrder !== order) && [
      "Order, $y′ = f(y) + g(t)$",
      say.finding(forcedOrder),
    ],
    ["Order, $y′ = Ly + g(t)$", say.finding(orders.linearOrder)],
    ["Stiff order", say.finding(orders.stiffOrder)],
    ["Stage order", say.finding(orders.stageOrder)],
    ["Weak stage order", say.finding(orders.weakStageOrder)],
    ...adaptiveRows(analysis, say),
  );
}

function baseRows(analysis: Analysis, say: Phrases): Block {
  const { stability, sspCoefficient, principalErrorNorm } = analysis;
  const { aStable, lStable, atInfinity, realInterval, imaginaryInterval } = stability;
  const because = aStable.witness ? line`: ${witnessLine(aStable.witness)}` : [];
  // Beside R(∞) = 0*, a numerator of full degree would look like a contradiction.
  const R = atInfinity.exact
    ? analysis.stabilityFunction
    : significantStabilityFunction(numericTest(new ZeroTest(baseOf(analysis.method)))).function;
  return rows(
    [`$R(z)$${mark(atInfinity)}`, say.shortFunction(R)],
    ["A-stable", line`${verdict(aStable)}${because}`],
    ["L-stable", line`${verdict(lStable)}; ${say.limit(atInfinity)}`],
    realInterval &&
      imaginaryInterval &&
      (!aStable.holds || Math.min(realInterval.value, imaginaryInterval.value) < Infinity) && [
        "Stability intervals",
        line`real ${measure(realInterval)}, imaginary ${measure(imaginaryInterval)}`,
      ],
    ["Stiffly accurate", verdict(analysis.stiffAccuracy)],
    ...structureRows(analysis),
    sspCoefficient && ["SSP coefficient", measure(sspCoefficient)],
    principalErrorNorm !== undefined && ["Principal error norm", number(principalErrorNorm)],
  );
}

/** The rows on the supremum and the roots of the leading error function. */
export function leadingRows({ leadingError, aStable, nearMiss }: Analysis): Row[] {
  const { k, suprema, negativeRoots, dependsOn } = leadingError;
  const [size, star] = [`Supremum of $|W_${k}|$`, mark(leadingError)];
  if (!suprema || !negativeRoots) return [[size, dependence(dependsOn)]];
  const whole = line`${number(suprema.negativeAxis)}${suprema.negativeAxis < Infinity ? star : ""} for $z ≤ 0$`;
  const roots = negativeRoots.map(
    ({ value, stable }) => line`${number(value)}${star} (${stable ? "a cusp" : "unstable there"})`,
  );
  const found: Row[] = [
    [
      size,
      aStable
        ? line`${whole}, ${number(suprema.leftHalfPlane)}${star} for Re $z ≤ 0$`
        : line`${whole}, ${number(suprema.stabilityInterval)}${star} on the stability interval`,
    ],
    [`Negative roots of $W_${k}$`, roots.length > 0 ? joined(roots) : [`none${star}`]],
  ];
  // A near miss of an order condition puts roots beside z = 0, and they are no cusps.
  return nearMiss ? found.slice(0, 1) : found;
}

export function certificateLine(certificate: Certificate, { kind }: Analysis): Line {
  const { order, hypotheses, holds, constant } = certificate;
  if (holds === null) return dependence(certificate.dependsOn);
  if (certificate.undecided) return verdict(certificate);
  if (holds) {
    return line`order ${order}${mark(certificate)} for dissipative $L$, however stiff; $C$ = ${number(constant!)}`;
  }
  if (kind === "explicit" && hypotheses.vanishing.holds) {
    return line`does not apply to an explicit base; order ${order} while $hL$ is bounded and stable`;
  }
  if (fails(hypotheses.aStable)) return line`does not apply: the base is not A-stable`;
  if (fails(hypotheses.vanishing)) return line`does not apply: $W_0$ and $W_1$ do not both vanish`;
  return line`does not apply: $W̃_${order + 1}$ is unbounded`;
}

function footnotes({ exact, residual, method, stability, nearMiss }: Analysis): Block[] {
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
  return [{ paragraph: method.parameters.length > 0 ? [...accuracy, ...free] : accuracy }];
}

export function summary(analysis: Analysis, say: Phrases): Section {
  const { method, kind, leadingError, certificate } = analysis;
  const nodes =
    method.companion && `, with a companion on ${counted(method.companion.c.length, "node")}`;
  return {
    title: line`${{ plain: method.name }}: ${method.explicit ? "IMEX pair; its implicit part is " : ""}${kindNames[kind]}, ${counted(method.base.b.length, "stage")}${nodes ?? ""}`,
    blocks: [
      ...nearMissBlocks(analysis),
      ...(method.explicit ? [rows(...pairRows(analysis, say))] : []),
      orderRows(analysis, say),
      baseRows(analysis, say),
      rows(
        [
          `Leading error $W_${leadingError.k}(z)$${mark(leadingError)}`,
          say.shortFunction(leadingError.function),
        ],
        ...leadingRows(analysis),
        ["Global error theorem", certificateLine(certificate, analysis)],
      ),
      ...footnotes(analysis),
    ],
  };
}

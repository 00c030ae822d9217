// What must be true of a method that was rounded, beside the analysis of the method itself.
import { fromDecimal, splitDecimal, toDecimal } from "../../../src/algebra/rationals/decimal.js";
import { fromDouble, ONE, rational, ZERO } from "../../../src/algebra/rationals/rational.js";
import { analyze } from "../../../src/analysis/analyze.js";
import { writtenDigits } from "../../../src/tableau/rounding/digits.js";
import { buildMethod } from "../../../src/tableau/build.js";
import { mapTableau } from "../../../src/tableau/method.js";

function truncated(x, digits) {
  const long = toDecimal(x, digits + 25);
  const { mantissa, exponent } = splitDecimal(long.replace(/^-/, ""));
  const extra = Math.max(0, `${mantissa}`.length - digits);
  const kept = `${long.startsWith("-") ? "-" : ""}${mantissa / 10n ** BigInt(extra)}e${exponent + extra}`;
  return toDecimal(fromDecimal(kept), digits);
}

/** Ways to print an entry with so many digits. */
export const styles = {
  rounded: toDecimal,
  truncated,
  // As %g prints it, with no zeros at the end.
  short: (x, digits) =>
    toDecimal(x, digits)
      .replace(/(\.\d*?)0+(?=e|$)/, "$1")
      .replace(/\.(?=e|$)/, ""),
};

export const printed = (method, digits, style) =>
  buildMethod(
    mapTableau(method, (x, { block, part }) =>
      x.isZero() || (block === "companion" && part === "c" && `${x}`.length < 6)
        ? `${x}`
        : styles[style](x, digits),
    ),
  );

/** |R(x + iy)|, exactly but for the last step. */
export function modulus({ numerator, denominator }, re, im) {
  const [x, y] = [fromDouble(re), fromDouble(im)];
  const squared = ({ coefficients }) => {
    const [u, v] = coefficients.reduceRight(
      ([p, q], c) => [p.mul(x).sub(q.mul(y)).add(c), p.mul(y).add(q.mul(x))],
      [ZERO, ZERO],
    );
    return u.mul(u).add(v.mul(v));
  };
  return Math.sqrt(squared(numerator).div(squared(denominator)).toNumber());
}

/** The largest |R| at points spread over the two stated intervals. */
export function largestModulus({ stabilityFunction: R, stability }) {
  const points = (end) =>
    end < 1e3
      ? Array.from({ length: 12 }, (_, i) => (end * (i + 1)) / 12)
      : [0.5, 1, 2, 4, 8, 30, 100, 1e3, 1e4, 1e6, 1e9, 1e15, 1e30].map((x) => Math.min(x, end));
  return Math.max(
    ...points(stability.realInterval.value).map((x) => modulus(R, -x, 0)),
    ...points(stability.imaginaryInterval.value).map((y) => modulus(R, 0, y)),
  );
}

const PROPERTIES = {
  aStable: (x) => x.stability.aStable,
  lStable: (x) => x.stability.lStable,
  stifflyAccurate: (x) => x.stiffAccuracy,
  certificate: (x) => x.certificate,
  algebraicallyStable: (x) => x.structure?.algebraicallyStable,
  symplectic: (x) => x.structure?.symplectic,
  symmetric: (x) => x.structure?.symmetric,
};

/** What is wrong with one report, taken by itself. */
export function contradictions(analysis) {
  const { stability, certificate, aStable, lStable, orders, warnings } = analysis;
  const limit = stability.atInfinity.value;
  const isBounded = limit !== null && limit.mul(limit).sub(ONE).sign() <= 0;
  const results = [...Object.values(orders), ...Object.values(stability), certificate];
  return Object.entries({
    "|R| on an interval": largestModulus(analysis) >= 1.001,
    "A-stable, R(∞)": aStable && !isBounded,
    "A-stable, intervals":
      aStable && Math.min(stability.realInterval.value, stability.imaginaryInterval.value) < 1e9,
    "not A-stable, no witness":
      !aStable && !stability.aStable.undecided && !(stability.aStable.witness?.excess > 0),
    "L-stable": lStable !== (aStable && limit.isZero()),
    certificate: certificate?.holds && !aStable,
    "stiff order": analysis.stiffOrder > analysis.linearOrder && !orders.linearOrder.undecided,
    order:
      !analysis.method.companion &&
      analysis.order > analysis.linearOrder &&
      !orders.linearOrder.undecided &&
      analysis.pair?.internallyConsistent.holds,
    "SSP, R(∞)":
      analysis.sspCoefficient?.value === Infinity && limit?.sub(rational(-1, 1000)).sign() < 0,
    "undecided, no warning":
      results.some((x) => x?.undecided) && !warnings.some((x) => x.includes("undecided")),
  }).flatMap(([name, isWrong]) => (isWrong ? `contradiction: ${name}` : []));
}

/** Gains, and losses that are not called undecided. */
export function changes(original, analysis) {
  const found = [];
  const compare = (name, before, after, { undecided }) => {
    // Fewer digits rightly forgive what the original just misses.
    if (after > (original.nearMiss?.better[name] ?? before))
      found.push(`gains ${name}: ${after}, not ${before}`);
    if (after < before && !undecided) found.push(`loses ${name}: ${after}, not ${before}`);
    if (undecided?.atMost < before) found.push(`rules out ${name} ${before}`);
  };
  const [known, orders] = [original, analysis].map((x) => ({
    ...x.orders,
    ...(x.imex && { coupledOrder: x.imex.findings.order }),
    ...(x.pairQuality && { embeddedStiffOrder: x.pairQuality.stiffOrder }),
  }));
  for (const [name, finding] of Object.entries(orders)) {
    compare(name, known[name].order ?? Infinity, finding.order ?? Infinity, finding);
  }
  for (const [name, pick] of Object.entries(PROPERTIES)) {
    if (!pick(original)) continue;
    compare(name, pick(original).holds, pick(analysis).holds, pick(analysis));
  }
  const [before, after] = [original, analysis].map((x) => x.sspCoefficient);
  const isClose = !before || Math.abs(after.value / before.value - 1) < 0.02;
  if (!isClose) compare("SSP", before.value, after.value, after);
  return found;
}

/** Everything that is wrong with the analysis of `copy`, a rounded form of the original's method. */
export function faults(original, copy) {
  const analysis = analyze(copy);
  const advice = analysis.warnings.filter(
    (x) => /mistyped|should be|--tolerance/.test(x) && !original.warnings.includes(x),
  );
  // Zeros after the last published digit claim too much, and the loss then draws a warning.
  const isPadded = writtenDigits(copy) > writtenDigits(original.method) && advice.length > 0;
  const found = changes(original, analysis);
  return [
    ...contradictions(analysis),
    ...(isPadded ? found.filter((x) => x.startsWith("gains")) : [...found, ...advice]),
  ];
}

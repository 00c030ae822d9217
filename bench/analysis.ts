// The cost of an analysis, and its growth with stages and digits. One peer is the plain way to find
// an order: every rooted tree in exact fractions. The other is PARI/GP's characteristic polynomial.
import { spawnSync } from "node:child_process";
import { determinantOf } from "../src/tableau/determinant.js";
import { exactField } from "../src/algebra/matrices/field.js";
import { analyze } from "../src/analysis/analyze.js";
import { leadingError } from "../src/analysis/error/leading-error.js";
import { treeResiduals } from "../src/tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../src/tableau/trees.js";
import { loadMethod } from "../src/catalogue/catalogue.js";
import { alignColumns } from "../src/formats/write/table.js";
import { analysisJson } from "../src/report/analysis/json.js";
import { extrapolation, full, rounded } from "../test/analysis/samples.js";
import { processorTime, wanted } from "./peers.js";

/** Beyond this order the peer takes minutes. */
const PEER_ORDER = 10;

/** The least processor time in milliseconds. Each run gets a new method, with nothing cached. */
function fastest(runs, make, action) {
  const times = Array.from({ length: runs }, () => {
    const [method, start] = [make(), processorTime()];
    action(method);
    return processorTime() - start;
  });
  return Math.min(...times);
}

function everyTree(method, order) {
  const residual = treeResiduals(exactField, method);
  for (let n = 1; n <= order + 1; n++) treesOfOrder("autonomous", n).forEach(residual);
}

function row(name, make, runs) {
  const { order, method } = analyze(make());
  const whole = fastest(runs, make, analyze);
  const written = fastest(runs, make, (m) => analysisJson(analyze(m)));
  const peer = order <= PEER_ORDER && fastest(runs, make, (m) => everyTree(m, order));
  const times = [whole, written, fastest(runs, make, leadingError)].map((x) => x.toFixed(1));
  const compared = peer ? [peer.toFixed(1), (whole / peer).toFixed(2)] : [];
  return [name, `${method.base.b.length}`, `${order}`, ...times, ...compared];
}

/** The least milliseconds of GP's charpoly on the matrix scaled to integers, which is its fast route. */
function charpoly({ base: { A } }) {
  const trace = determinantOf(exactField, A)[1];
  const input = `A = [${A.map((row) => row.join(",")).join(";")}]; d = denominator(A, 1); B = A * d; best = oo;
    for(i = 1, 3, start = getabstime(); p = charpoly(B); best = min(best, getabstime() - start));
    print(best, " ", polcoef(p, ${A.length - 1}) / d == ${trace});`;
  const { stdout, error } = spawnSync("gp", ["-q", "-f", "-s", "1G"], { input, encoding: "utf8" });
  if (error) return undefined;
  const [time, agrees] = stdout.trim().split(" ").map(Number);
  if (agrees !== 1) throw new Error(`GP gives another polynomial, or none: ${stdout}`);
  return Math.max(1, time);
}

function fullRow(stages, shape) {
  const make = () => full(stages, shape);
  const whole = fastest(2, make, analyze);
  const written = fastest(1, make, (m) => analysisJson(analyze(m)));
  const peer = charpoly(make());
  const compared = peer ? [`${peer}`, (whole / peer).toFixed(1), (written / peer).toFixed(1)] : [];
  return [shape, `${stages}`, whole.toFixed(0), written.toFixed(0), ...compared];
}

function show(rows) {
  const sides = rows[0].map((_, j) => (j === 0 ? "left" : "right"));
  console.log(`${alignColumns(rows, sides).join("\n")}\n`);
}

function fullTableaux() {
  // Only the dominant diagonal is A-stable, and so needs the suprema of the certificate.
  show([
    [
      "full, 17 digits",
      "stages",
      "analyze ms",
      "with JSON",
      "GP charpoly",
      "analyze/GP",
      "JSON/GP",
    ],
    fullRow(32, "signed"),
    ...["signed", "positive", "dominant"].map((shape) => fullRow(64, shape)),
  ]);
}

function growth() {
  const named = (runs) => (name) => row(name, () => loadMethod(name), runs);
  const printed = (k, digits) =>
    row(`extrapolation, ${digits} digits`, () => rounded(extrapolation(k), digits), k > 5 ? 1 : 2);
  const rows = [
    [
      "method",
      "stages",
      "order",
      "analyze ms",
      "with JSON",
      "leadingError",
      "peer",
      "analyze/peer",
    ],
    ...["sdigark2", "sdigark3a", "sdigark3b", "gark4", "gark-radau-ia3"].map(named(60)),
    ...["verner9", "gauss10"].map(named(2)),
    ...[2, 3, 4, 5, 6, 7].map((k) => printed(k, 60)),
    ...[15, 30, 120, 240].map((digits) => printed(4, digits)),
  ];
  show(rows);
}

export async function run() {
  const cases = { full: fullTableaux, growth };
  for (const name of wanted(Object.keys(cases))) cases[name]();
}

// The published records from random starts, and the time to reach them beside SciPy's SLSQP.
// With --hits=N each side reaches a record N times, and --peer-seconds=S limits SLSQP on each case.
// --whole=no leaves out the whole searches.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { alignColumns } from "../src/formats/write/table.js";
import { designMethod } from "../src/search/design.js";
import { Search } from "../src/search/explore.js";
import { type DesignWish, readWish } from "../src/search/problem/wish.js";
import { findSciPy, flag, ONE_THREAD, processorTime, wanted } from "./peers.js";

type Case = [name: string, wish: DesignWish, record: number];

const esdirk = (stages: number, order: number, maxEntry: number, record: number): Case => [
  `esdirk-${stages}-${order}`,
  { kind: "esdirk", stages, order, maxEntry, stageOrder: 2, stability: "L", stifflyAccurate: true },
  record,
];

const maximised =
  (name: string, wish: Partial<DesignWish>) =>
  ([stages, order, record]: number[]): Case => [
    `${name}-${stages}-${order}`,
    { ...wish, stages, order },
    record,
  ];

// Tsitouras; Kennedy and Carpenter; then the tables of Ketcheson and his co-authors.
const CASES: Case[] = [
  ["error-6-5", { stages: 6, order: 5, maxEntry: 12.9 }, 1.385e-4],
  esdirk(6, 4, 1.5, 1.686e-3),
  esdirk(7, 5, 1.5, 1.272e-3),
  esdirk(8, 5, 0.9, 7.435e-4),
  ...[
    [5, 3, 2.6506],
    [10, 3, 6.7853],
    [5, 4, 1.5082],
    [8, 4, 4.1459],
    [10, 4, 6],
  ].map(maximised("ssp", { objective: "ssp" })),
  ...[
    [4, 4, 4.422],
    [6, 4, 7.8],
  ].map(maximised("implicit-ssp", { kind: "dirk", objective: "ssp" })),
  ...[
    [10, 2, 81.11],
    [6, 3, 16.05],
    [10, 4, 32.75],
  ].map(maximised("real", { objective: "real-interval" })),
  ...[
    [5, 3, 3.91],
    [10, 4, 8.94],
  ].map(maximised("imaginary", { objective: "imaginary-interval" })),
];

const HITS = Number(flag("hits") ?? 20);
const PEER_SECONDS = Number(flag("peer-seconds") ?? 120);

/** Within 0.5% of an SSP coefficient, or 1% of an error norm. */
const targetOf = ([, { objective }, record]: Case): number => record * (objective ? 0.995 : 1.01);

/** The mean seconds for a start to reach the target, in doubles as for SLSQP. */
function ourTime(each: Case): number {
  const [wish, target, before] = [readWish(each[1]), targetOf(each), processorTime()];
  const search = new Search(wish, 1);
  for (let index = 0, hits = 0; hits < HITS; index++) {
    const figure = search.startsOf(0, index).problem.figure(search.run(0, index).value ?? NaN);
    if (wish.objective === "ssp" ? figure >= target : figure <= target) hits++;
  }
  return (processorTime() - before) / 1000 / HITS;
}

function comparison(python: string, each: Case): string[] {
  const script = fileURLToPath(new URL("design/peer.py", import.meta.url));
  const input = JSON.stringify({
    ...each[1],
    target: targetOf(each),
    hits: HITS,
    limit: PEER_SECONDS,
  });
  const { stdout, stderr } = spawnSync(python, [script], {
    input,
    encoding: "utf8",
    env: ONE_THREAD,
  });
  if (!stdout) throw new Error(stderr);
  const { seconds, hits } = JSON.parse(stdout);
  const [ours, theirs, sign] = [ourTime(each), seconds / Math.max(1, hits), hits ? "" : "> "];
  return [ours.toPrecision(2), sign + theirs.toPrecision(3), sign + (theirs / ours).toFixed(1)];
}

export async function run(): Promise<void> {
  const python = findSciPy();
  const rows = [
    ["case", "record", "found", "whole search, s", "to the record, s", "SLSQP, s", "ratio"],
  ];
  for (const each of wanted(CASES, ([name]) => name)) {
    const [name, wish, record] = each;
    const before = processorTime();
    const value = flag("whole") === "no" ? NaN : (await designMethod(wish)).value;
    const seconds = (processorTime() - before) / 1000;
    // An interval is a convex problem, for which nobody would use many starts.
    const peer =
      python && !`${wish.objective}`.endsWith("interval") ? comparison(python, each) : [];
    rows.push([name, `${record}`, value.toPrecision(5), seconds.toFixed(1), ...peer]);
  }
  console.log(alignColumns(rows).join("\n"));
}

// Runs the starts of `gark design` on several threads.
import { Worker } from "node:worker_threads";
import { localRunner, type Runner, type Search } from "../search/explore.js";
import type { Wish } from "../search/problem/wish.js";
import type { Outcome } from "../search/starts.js";
import { mapTableau } from "../tableau/method.js";
import type { TableauSource } from "../tableau/source.js";

export interface ThreadData {
  wish: Omit<Wish, "family">;
  family?: TableauSource;
  seed: number;
}

interface Job {
  start: [round: number, index: number];
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** Starts differ tenfold in their cost, so each thread is given work well ahead of the slowest. */
const AHEAD = 8;

function dataOf({ wish: { family, ...wish }, seed }: Search): ThreadData {
  const constants = Object.entries(family?.constants ?? {}).map(([name, x]) => [name, `${x}`]);
  const parameters = [
    ...new Set(
      [family, ...Object.values(family?.constants ?? {})].flatMap((x) => x?.parameters ?? []),
    ),
  ];
  const source = family && {
    ...mapTableau(family, String),
    parameters,
    let: Object.fromEntries(constants),
  };
  // The copy leaves out what is no data, such as the callback.
  return JSON.parse(JSON.stringify({ wish: { ...wish, start: undefined }, family: source, seed }));
}

/** Runs `action` with runners on so many threads, and ends the threads after it. */
export async function withThreads<T>(
  count: number,
  action: (runnerFor: (search: Search) => Runner) => Promise<T>,
): Promise<T> {
  if (count === 1) return action(localRunner);
  const [workers, idle, waiting]: [Worker[], Worker[], Job[]] = [[], [], []];
  const running = new Map<Worker, Job>();
  const dispatch = (): void => {
    while (idle.length > 0 && waiting.length > 0) {
      const [worker, job] = [idle.pop()!, waiting.shift()!];
      running.set(worker, job);
      worker.postMessage(job.start);
    }
  };
  const runnerFor = (search: Search): Runner => {
    const workerData = dataOf(search);
    while (workers.length < count) {
      const worker = new Worker(new URL("../search-thread.js", import.meta.url), {
        workerData,
        execArgv: [],
      });
      worker.on("error", (error) => running.get(worker)?.reject(error));
      worker.on("message", (outcome: Outcome) => {
        running.get(worker)!.resolve(outcome);
        idle.push(worker);
        dispatch();
      });
      workers.push(worker);
      idle.push(worker);
    }
    return {
      ahead: AHEAD * count,
      run: (...start) =>
        new Promise((resolve, reject) => {
          waiting.push({ start, resolve, reject });
          dispatch();
        }),
    };
  };
  try {
    return await action(runnerFor);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

// A thread of `gark design`. It runs the starts that it is sent.
import { parentPort, workerData } from "node:worker_threads";
import { Search } from "../search/explore.js";
import { buildMethod } from "../tableau/build.js";
import type { ThreadData } from "./search-threads.js";

const { wish, family, seed } = workerData as ThreadData;
const search = new Search({ ...wish, family: family && buildMethod(family) }, seed);

parentPort!.on("message", ([round, index]: [number, number]) =>
  parentPort!.postMessage(search.run(round, index)),
);

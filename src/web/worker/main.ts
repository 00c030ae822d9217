// The worker: runs the latest request, and gives up an earlier one between two of its parts.
import type { Derived, Job, Reply, Send, TaskName, Tasks } from "../protocol.js";
import { failureOf } from "./failure.js";
import { unpack } from "./packing.js";

type Task<Name extends TaskName> = (
  request: Tasks[Name]["request"],
  send: Send<Name>,
  derived: Derived,
) => Promise<void>;

/** A worker serves one task, and loads no other. Its name says which. */
const loaders: { [Name in TaskName]: () => Promise<Task<Name>> } = {
  design: async () => (await import("./tasks/design.js")).designTask,
  convergence: async () => (await import("./tasks/studies.js")).convergenceTask,
  picture: async () => (await import("./tasks/pictures.js")).pictureTask,
  history: async () => (await import("./tasks/history.js")).historyTask,
  base: async () => (await import("./tasks/base.js")).baseTask,
  export: async () => (await import("./tasks/export.js")).exportTask,
  details: async () => (await import("./tasks/details.js")).detailsTask,
  optimize: async () => (await import("./tasks/optimize.js")).optimizeTask,
};

const loading = loaders[self.name as TaskName]() as Promise<Task<TaskName>>;
const reply = (message: Reply): void => postMessage(message);
const channel = new MessageChannel();
let latest = 0;
let interrupter = new AbortController();
let queue = Promise.resolve();

/** Lets waiting requests in, without the delay of a timer. */
const breathe = (): Promise<unknown> =>
  new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });

async function run({ id, request, derived }: Job): Promise<void> {
  try {
    const task = await loading;
    await breathe();
    if (id !== latest) return;
    reply({ id, type: "started" });
    const now = (part: Tasks[TaskName]["part"]): void => reply({ id, type: "part", part });
    const send = async (part: Tasks[TaskName]["part"]): Promise<void> => {
      now(part);
      await breathe();
      if (id !== latest) throw new Error("a newer request has come");
    };
    await task(
      request,
      Object.assign(send, { now, interruption: interrupter.signal }),
      (derived && unpack(derived))!,
    );
    reply({ id, type: "ended" });
  } catch (error) {
    reply({ id, type: "ended", failure: failureOf(error) });
  }
}

addEventListener("message", ({ data: job }: MessageEvent<Job | "interrupt">) => {
  if (job === "interrupt") return interrupter.abort();
  [latest, interrupter] = [job.id, new AbortController()];
  queue = queue.then(() => run(job));
});

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "dist/cli.js");

const PATIENCE_MS = 120_000;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(join(root, "test/cli/thread.js"), {
    workerData: { url: pathToFileURL(command).href, port: port2, done },
    transferList: [port2],
    execArgv: [],
    // A dumb terminal has a width, and no line of progress.
    env: { ...process.env, TERM: "dumb", NO_COLOR: "1" },
  });
  worker.unref();
  return { worker, port: port1, done };
}

let thread;

/**
 * Runs the built command, as on a terminal if `columns` is given. It runs in a thread that stays
 * warm, so a test of signals, pipes or descriptors must start `command` as a process instead.
 */
export function gark(args, { input = "", cwd = root, columns = 0 } = {}) {
  const { worker, port, done } = (thread ??= startThread());
  const before = process.cwd();
  process.chdir(cwd);
  const answered = Atomics.load(done, 0);
  port.postMessage({ args, input, columns });
  // A notice may still be on its way from the run before.
  while (Atomics.wait(done, 0, answered, PATIENCE_MS) === "ok");
  process.chdir(before);
  const answer = receiveMessageOnPort(port)?.message;
  if (answer && !answer.error) return answer;
  thread = undefined;
  void worker.terminate();
  throw answer?.error ?? new Error(`gark ${args.join(" ")} did not end`);
}

/** An empty folder that goes when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "gark-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

// Runs the built command again and again in one thread, where its code is loaded and compiled once.
import { Readable } from "node:stream";
import { workerData } from "node:worker_threads";

const { url, port, done } = workerData;
let runs = 0;

async function run({ args, input, columns }) {
  const result = { status: 0, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    const write = (text) => ((result[name] += text), true);
    Object.assign(process[name].removeAllListeners("error"), {
      write,
      columns,
      isTTY: columns > 0,
    });
  }
  const stdin = Readable.from([Buffer.from(input)]);
  Object.defineProperty(process, "stdin", { value: stdin, configurable: true });
  process.argv = [process.execPath, url, ...args];
  process.exitCode = 0;
  await import(`${url}?${runs++}`);
  return { ...result, status: process.exitCode };
}

function answer(message) {
  port.postMessage(message);
  Atomics.add(done, 0, 1);
  Atomics.notify(done, 0);
}

process.on("uncaughtException", (error) => answer({ error }));
process.on("exit", () => answer({ error: new Error("the command ended its thread") }));
port.on("message", async (request) => answer(await run(request)));

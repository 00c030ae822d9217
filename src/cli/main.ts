#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError, isRefusal } from "../errors.js";
import { causeOf } from "../node/files.js";
import { complain } from "./messages.js";
import { buildProgram } from "./program.js";
import { hideProgress } from "./progress.js";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") complain(`cannot write the output: ${causeOf(error)}`);
  process.exit(error.code === "EPIPE" ? process.exitCode : 2);
});

try {
  const args = process.argv.slice(2);
  await (await buildProgram(args)).parseAsync(args, { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (isRefusal(error)) {
    complain(error.message);
    process.exitCode = error instanceof InputError ? 2 : 1;
  } else {
    complain(`this is a fault in gark itself:\n${(error as Error).stack}`);
    process.exitCode = 3;
  }
} finally {
  hideProgress();
}

// Results, on standard output or in the file given with -o.
import { fstatSync, statSync } from "node:fs";
import { fitText } from "../formats/write/terminal/fit.js";
import { descriptorOf, onFile, writeAtomically, writeToDescriptor } from "../node/files.js";
import { widthOf } from "./messages.js";
import { withoutProgress } from "./progress.js";

const isStandard = (output?: string): output is undefined | "-" =>
  output === undefined || output === "-";

/** The columns of the terminal on which a result will appear. Undefined for a file or a pipe. */
export const terminalWidth = (output?: string): number | undefined =>
  isStandard(output) ? widthOf(process.stdout) : undefined;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

let holdsSignals = false;

/** A signal that comes during a write acts after it, when the temporary file is gone. */
function holdSignals(): void {
  if (holdsSignals) return;
  const release = (signal?: NodeJS.Signals): void => {
    holdsSignals = false;
    for (const each of SIGNALS) process.off(each, release);
    if (signal && process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  holdsSignals = true;
  for (const signal of SIGNALS) process.on(signal, release);
  // Signals are delivered between two turns of the event loop.
  setImmediate(() => setImmediate(() => release()));
}

function writeFile(path: string, text: string): void {
  // A pipe may wait for ever, and needs no temporary file.
  const old = onFile("write", path, () => statSync(path, { throwIfNoEntry: false }));
  if (!old || old.isFile()) holdSignals();
  writeAtomically(path, text);
}

/** Node's own stream takes a short write to a file for a whole one. */
function writeStandardOutput(text: string): void {
  if (fstatSync(1).isFile()) onFile("write", "the output", () => writeToDescriptor(1, text));
  else process.stdout.write(text);
}

/** Writes a result as it is. */
export function emit(text: string, output?: string): void {
  const whole = text.endsWith("\n") ? text : `${text}\n`;
  withoutProgress(() => {
    if (isStandard(output) || descriptorOf(output) === 1) writeStandardOutput(whole);
    else writeFile(output, whole);
  });
}

/** Gets the width of the terminal, if there is one, and may then round what it shows. */
export type Writer = (width?: number) => string;

/** Writes a printout. On a terminal its prose is wrapped and its tables are split to fit. */
export function print(text: string | Writer, output?: string): void {
  const width = terminalWidth(output);
  const whole = typeof text === "string" ? text : text(width);
  emit(width === undefined ? whole : fitText(whole, width), output);
}

/** Writes a result in the chosen format. Only "text" is fitted to a terminal. */
export function emitAs<Format extends string>(
  { format, output }: { format: Format; output?: string },
  writers: Record<Format, Writer>,
): void {
  if (format === "text") print(writers[format], output);
  else emit(writers[format](), output);
}

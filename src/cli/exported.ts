import { adapterNotes, isAdapterFormat } from "../formats/adapters/index.js";
import { exportMethod, type ExportOptions } from "../formats/write/index.js";
import type { Method } from "../tableau/method.js";
import { warn } from "./messages.js";
import { type WritingFlags, writingOptions } from "./arguments/writing-options.js";

/** The method alone, in the format of the flags. */
export function exported(method: Method, flags: WritingFlags, more: ExportOptions = {}): string {
  const { format } = flags;
  const text = exportMethod(method, format, { ...writingOptions(method, flags), ...more });
  if (isAdapterFormat(format)) adapterNotes(method, format, more.history).forEach(warn);
  return text;
}

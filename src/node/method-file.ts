import { parse } from "node:path";
import { at } from "../errors.js";
import { parseMethod, type ParseOptions } from "../formats/parse-method.js";
import { limits } from "../limits.js";
import type { Method } from "../tableau/method.js";
import { readBytes } from "./files.js";

/** Reads a tableau from a file in any supported form. Without a name, it takes the file's. */
export function readMethodFile(path: string, options: ParseOptions = {}): Method {
  const bytes = readBytes(path, limits.fileSize, true);
  return at(path, () => parseMethod(bytes, { name: parse(path).name, ...options }));
}

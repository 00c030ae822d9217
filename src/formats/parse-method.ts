import { buildMethod } from "../tableau/build.js";
import type { Method } from "../tableau/method.js";
import { readSource } from "./read/index.js";
import type { RoleMap } from "./read/roles/map.js";

export interface ParseOptions {
  /** The name of a tableau that gives none itself. */
  name?: string;
  /** The largest residual that counts as zero, in place of the one that the digits give. */
  tolerance?: number;
  /** Which arrays play which role, as in `"A=coupling:transposed,b=mix"`. */
  map?: RoleMap;
}

/** Reads a tableau from text or from a file's bytes, in any supported form. Nothing is run. */
export function parseMethod(input: string | Uint8Array, options: ParseOptions = {}): Method {
  const source = readSource(input, options.map);
  const method = buildMethod({
    ...source,
    name: source.name || options.name,
    tolerance: options.tolerance ?? source.tolerance,
  });
  const { statedOrder } = source;
  return statedOrder === undefined ? method : Object.assign(method, { statedOrder });
}

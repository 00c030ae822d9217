// The catalogue's files that come from derivations/. A script there exports a companion of a
// catalogue base as `method`, or a method of its own design with its `tags`.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { analyze, baseOf, listMethods, methodJson } from "gark-workbench";
import { formatJson } from "../src/formats/write/json.js";

const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const bases = listMethods({ companion: false });

export const derivations = readdirSync(pathOf("derivations")).filter((x) => x.endsWith(".ts"));

function header(file, { method, tags }) {
  const base = !tags && bases.find(({ name }) => name === method.baseName);
  const { kind, order, aStable, lStable, exact } = base || analyze(baseOf(method));
  return {
    citation: base
      ? `A companion by derivations/${file}. The base: ${base.citation}`
      : `Designed by derivations/${file}`,
    tags,
    properties: { kind, order, aStable, lStable, exact, stiffOrder: method.derivation?.order },
  };
}

/** Runs a script, and gives the text of its method with the path that it belongs at. */
export async function derivedFile(file) {
  const script = await import(pathOf(`derivations/${file}`));
  const { format, name, baseName, ...rest } = methodJson(script.method);
  return {
    path: pathOf(`tableaux/${file.replace(/ts$/, "json")}`),
    text: formatJson({ format, name, baseName, ...header(file, script), ...rest }),
  };
}

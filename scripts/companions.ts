// Runs each script in derivations/, and writes its method to tableaux/ under the script's name. A
// script exports a companion of a catalogue base, or a method of its own design with its `tags`.
// With --check it writes nothing, and fails if a file differs.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { analyze, baseOf, listMethods, methodJson } from "gark-workbench";
import { writeAtomically } from "gark-workbench/node";
import { formatJson } from "../src/formats/write/json.js";

const [scripts, tableaux] = ["../derivations/", "../tableaux/"].map(
  (path) => new URL(path, import.meta.url),
);
const bases = listMethods({ companion: false });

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

for (const file of readdirSync(scripts).filter((name) => name.endsWith(".ts"))) {
  const script = await import(new URL(file, scripts).href);
  const { format, name, baseName, ...rest } = methodJson(script.method);
  const text = formatJson({ format, name, baseName, ...header(file, script), ...rest });
  const target = fileURLToPath(new URL(file.replace(/ts$/, "json"), tableaux));
  if (existsSync(target) && readFileSync(target, "utf8") === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`${target} is not what ${file} gives; run "npm run companions"`);
    process.exitCode = 1;
  } else {
    writeAtomically(target, text);
  }
}

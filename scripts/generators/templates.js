// Embeds the solver adapters of templates/ as text, each with the files that it includes. The line
// that includes a sample tableau stays, for an export to replace.
import { readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../../templates/", import.meta.url);

const header = (file) =>
  readFileSync(file, "utf8").replace(/^#include "(.*)"\n/gm, (line, name) =>
    name.endsWith("tableau.h") ? '#include "tableau.h"\n' : header(new URL(name, file)),
  );

/** A module's text before its imports, and after them. */
const partsOf = (file) =>
  /^([^]*?\n\n)import [^]*?\n\n(?!import|from)([^]*)/.exec(readFileSync(file, "utf8")).slice(1);

/** A module's opening text, then stepper.py with the imports of both, then the module's own code. */
function module(file) {
  const [opening, code] = partsOf(file);
  return `${opening}${readFileSync(new URL("stepper.py", file), "utf8")}\n${code}`;
}

const files = ["companion", "history"].flatMap((kind) => [
  `arkode/${kind}.h`,
  `petsc/${kind}.h`,
  `scipy/${kind}.py`,
]);
const templates = Object.fromEntries(
  files.map((name) => [name, (name.endsWith(".h") ? header : module)(new URL(name, folder))]),
);
templates["scipy/rosenbrock.py"] = partsOf(new URL("scipy/rosenbrock.py", folder))[1];

writeFileSync(
  new URL("../../src/formats/adapters/templates.generated.ts", import.meta.url),
  `export const templates = ${JSON.stringify(templates)};\n`,
);

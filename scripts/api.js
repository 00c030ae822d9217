// Reads the types of the public functions, and writes what checks their arguments at run time:
// src/api/signatures.json and src/api/checked.ts. It is too slow to run in every build.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const path = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** Parameters that callers write by hand. So is any other whose fields are all optional. */
const WRITTEN = ["options", "problem", "arrays"];

/** The compiler's view of the library, with further files. */
export function readLibrary(...more) {
  const { config } = ts.readConfigFile(path("tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, path(""));
  const paths = {
    "gark-workbench": [path("src/index.ts")],
    "gark-workbench/*": [path("src/*.ts")],
  };
  const roots = ["src/index.ts", "src/node.ts", ...more].map(path);
  const program = ts.createProgram(roots, { ...options, paths, rootDir: undefined, noEmit: true });
  const checker = program.getTypeChecker();
  const resolved = (x) => (x.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(x) : x);
  const exportsOf = (file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path(file)));
    return new Map(checker.getExportsOfModule(module).map((x) => [x.name, resolved(x)]));
  };
  return { program, checker, resolved, exportsOf };
}

export function apiFiles({ checker, exportsOf }) {
  const all = exportsOf("src/api/all.ts");
  const keysOf = (type) => checker.getPropertiesOfType(type).map(({ name }) => name);
  const declared = (name) => checker.getDeclaredTypeOfSymbol(all.get(name));
  // A built-in problem may have more fields, and may be passed on.
  const problem = keysOf(declared("HeatSink")).sort();

  const isMethod = (type) => type.getProperty("base") && type.getProperty("companion");
  const isRecord = (type) =>
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) &&
    !checker.isArrayLikeType(type) &&
    keysOf(type).length > 0;

  function describe(parameter) {
    const whole = checker.getTypeOfSymbol(parameter);
    const type = checker.getNonNullableType(whole);
    const isRequired = type === whole;
    const choices = type.isUnion() ? type.types : [type];
    if (choices.every(isMethod)) return isRequired ? "method" : null;
    if (choices.some(isMethod)) return "methods";
    if (choices.some(({ symbol }) => symbol?.name === "Uint8Array")) return "text";
    if (!choices.every(isRecord)) return null;
    if (parameter.name === "problem") return problem;
    const fields = choices.flatMap((each) => checker.getPropertiesOfType(each));
    const isOptional = fields.every(({ flags }) => flags & ts.SymbolFlags.Optional);
    if (isOptional || WRITTEN.includes(parameter.name)) {
      return [...new Set(choices.flatMap(keysOf))].sort();
    }
    return isRequired ? "object" : null;
  }

  const signatures = (symbols) =>
    [...symbols]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, symbol]) => {
        if (!(symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable))) return [];
        const last = checker.getTypeOfSymbol(symbol).getCallSignatures().at(-1);
        return last ? [[name, last.parameters.map(describe)]] : [];
      });
  const root = signatures(all);
  const rows = [...root, ...signatures(exportsOf("src/node.ts"))].map(
    ([name, parameters]) => `    "${name}": ${JSON.stringify(parameters)}`,
  );
  const core = [...exportsOf("src/api/core.ts").keys()];
  const lines = root
    .filter(([name, parameters]) => !core.includes(name) && parameters.some(Boolean))
    .map(([x]) => `export const ${x}: typeof all.${x} = checked("${x}", all.${x});`);
  return {
    "src/api/signatures.json": `{
  "problem": ${JSON.stringify(problem)},
  "functions": {
${rows.join(",\n")}
  }
}
`,
    "src/api/checked.ts": `// Written by \`npm run api\`: all.ts, with the arguments of its functions checked.
import * as all from "./all.js";
import { checked } from "./arguments.js";

export * from "./all.js";
export {
${core.map((name) => `  ${name},\n`).join("")}} from "./core.js";
${lines.join("\n")}
`,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = apiFiles(readLibrary());
  for (const [file, text] of Object.entries(files)) writeFileSync(path(file), text);
}

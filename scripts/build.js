// Builds dist/. With --quick, the type declarations and the workbench page are left as they are.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { notices } from "./notices.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const quick = process.argv.includes("--quick");
if (!quick) rmSync("dist", { recursive: true, force: true });
await import("./generate.js");

const common = { bundle: true, splitting: true, format: "esm", target: "es2023", metafile: true };
const results = await Promise.all([
  build({
    ...common,
    entryPoints: ["index", "node", "plots", "problems", "interop"].map((name) => `src/${name}.ts`),
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["node:*"],
    outdir: "dist",
    chunkNames: "library/[name]-[hash]",
  }),
  build({
    ...common,
    entryPoints: { cli: "src/cli/main.ts", "search-thread": "src/cli/search-thread.ts" },
    platform: "node",
    minifyWhitespace: true,
    minifySyntax: true,
    outdir: "dist",
    chunkNames: "command/[name]-[hash]",
    // commander is CommonJS, and asks for Node's modules through `require`.
    banner: {
      js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
    },
  }),
]);
chmodSync("dist/cli.js", 0o755);

if (!quick) {
  // Each script in pages/ builds static files, and exports the metafile of its bundle.
  for (const file of existsSync("scripts/pages") ? readdirSync("scripts/pages") : []) {
    results.push(await import(`./pages/${file}`));
  }
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["-p", "tsconfig.types.json"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
  writeFileSync("dist/THIRD-PARTY.txt", notices(results.map(({ metafile }) => metafile)));
}

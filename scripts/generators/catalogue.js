// Embeds tableaux/*.json as text, so that the catalogue needs no file system.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../../tableaux/", import.meta.url);
const entries = readdirSync(folder)
  .filter((file) => file.endsWith(".json"))
  .sort()
  .map((file) => {
    const { implicit, ...entry } = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
    entry.base ??= implicit;
    if (entry.rosenbrock?.gamma) entry.rosenbrock.gamma = [entry.rosenbrock.gamma].flat();
    return [file.slice(0, -5), entry.aliases ?? [], JSON.stringify(entry)];
  });

writeFileSync(
  new URL("../../src/catalogue/entries.generated.ts", import.meta.url),
  `export const entries: [id: string, aliases: string[], json: string][] = ${JSON.stringify(entries)};\n`,
);

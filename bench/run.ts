// `npm run bench` runs every benchmark, and `npm run bench -- NAME` one of them.
// --case=PATTERN keeps the cases with such a name.
import { readdirSync, readFileSync } from "node:fs";

const folder = new URL(".", import.meta.url);
const names = readdirSync(folder)
  .filter((file) => file.endsWith(".ts"))
  .filter((file) =>
    /^export async function run\(/m.test(readFileSync(new URL(file, folder), "utf8")),
  )
  .map((file) => file.slice(0, -3));
const wanted = process.argv.slice(2).filter((arg) => !arg.startsWith("-"));
const unknown = wanted.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}; there are ${names.join(", ")}.`);
  process.exit(2);
}
for (const name of wanted.length > 0 ? wanted : names) {
  console.log(`\n## ${name}\n`);
  await (await import(`./${name}.js`)).run();
}

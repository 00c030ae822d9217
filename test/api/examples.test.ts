// The examples of the core functions. A comment gives the value of the expression on its line.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as core from "../../src/api/core.js";
import * as gark from "../../src/index.js";
import * as node from "../../src/node.js";

const read = (file) => readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");
const AsyncFunction = (async () => {}).constructor;

function run(example) {
  const body = example
    .replace(/^import .*$| as const/gm, "")
    .replace(/^(.*); \/\/ (.*)$/gm, "expect($1).toEqual($2);");
  expect(body).toContain("expect(");
  return new AsyncFunction("expect", ...Object.keys(gark), body)(expect, ...Object.values(gark));
}

const comments = [
  ...read("src/api/core.ts").matchAll(/@example\n([^]*?) \*\/\nexport const (\w+)/g),
];
const examples = Object.fromEntries(
  comments.map(([, text, name]) => [name, text.replace(/^ \* /gm, "")]),
);
const manual = [...read("docs/reference/library.md").matchAll(/^```js\n([^]*?)^```/gm)]
  .map(([, text]) => text)
  .join("");

test.each(Object.keys(core))("%s has an example in its comment, and one in the manual", (name) => {
  expect(manual).toContain(`${name}(`);
  expect(examples[name]).toContain(`${name}(`);
  return run(examples[name]);
});

test("the examples of the manual run in order", () => run(manual));

test("the manual names every value of the library", () => {
  const page = read("docs/reference/library.md");
  const isNamed = (name) => page.includes(`\`${name}\``) || page.includes(`${name}(`);
  expect(Object.keys({ ...gark, ...node }).filter((name) => !isNamed(name))).toEqual([]);
});

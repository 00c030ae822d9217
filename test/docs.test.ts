// The examples in the README and the manual, run in order in a folder of their own.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { command, gark, root } from "./cli/run.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true })
    .filter((x) => x.endsWith(".md"))
    .map((x) => `docs/${x}`),
];
const read = (page) => readFileSync(join(root, page), "utf8");
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(([, kind, text]) => ({ kind, text }));

function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), "gark-docs-"));
  cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(root, join(cwd, "node_modules/gark-workbench"));
  symlinkSync(command, join(cwd, "node_modules/.bin/gark"));
  const env = { ...process.env, PATH: `${join(cwd, "node_modules/.bin")}:${process.env.PATH}` };
  const run = (file, args) =>
    execFileSync(file, args, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
  const shell = (line) => {
    if (/[|<>;]/.test(line.replace(/"[^"]*"|#.*/g, ""))) return run("sh", ["-c", line]);
    // Of a line without a pipe, the shell only splits the words.
    const words = run("sh", ["-c", `printf '%s\\0' ${line}`]).split("\0");
    const { status, stdout, stderr } = gark(words.slice(1, -1), { cwd });
    expect(status, `${line}\n${stderr}`).toBe(0);
    return stdout;
  };
  return { cwd, run, shell };
}

const commandsIn = (text) =>
  text
    .replace(/\\\n/g, "")
    .split("\n")
    .map((line) => line.replace(/^npm run -s gark -- /, "gark "))
    .filter((line) => line.startsWith("gark "));

const runnable = pages.filter((page) =>
  blocksOf(page).some(
    ({ kind, text }) => kind === "ts" || (kind === "sh" && commandsIn(text).length > 0),
  ),
);

describe("examples", () => {
  test.each(runnable)("%s", { timeout: 600_000 }, (page) => {
    const { cwd, run, shell } = workspace();
    let output = "";
    try {
      for (const { kind, text } of blocksOf(page)) {
        if (kind === "sh") {
          for (const line of commandsIn(text)) output = shell(line);
        } else if (kind === "ts") {
          writeFileSync(join(cwd, "example.mjs"), transformSync(text, { loader: "ts" }).code);
          output = run(process.execPath, ["example.mjs"]);
        } else if (kind === "text output") {
          // Each line shown was printed by the example before it. "…" alone stands for lines left out.
          for (const line of text.split("\n").filter((x) => x !== "…"))
            expect(output).toContain(line);
        }
      }
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  });
});

test.each(pages)("the links in %s lead to files", (page) => {
  const prose = read(page)
    .replace(/^```[^]*?^```$/gm, "")
    .replace(/`[^`]*`/g, "");
  const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(links.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});

test("the README links to every page of the manual", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

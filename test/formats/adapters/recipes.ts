// The recipes of the guide: each has a base, an example, and a diff that leads to it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../cli/run.js";

export const read = (path) => readFileSync(join(root, path), "utf8");

export function recipeOf(format) {
  const sections = read("docs/guides/solvers.md").split(/^## /m);
  const section = sections.find((text) => text.includes(`[examples/${format}/`));
  const [, path] = /\[(examples\/\S+)\]/.exec(section);
  const example = read(path);
  const hunks = /^```diff\n([^]*?)^```$/m.exec(section)[1].split("@@\n");
  const side = (hunk, without) =>
    hunk.replace(new RegExp(`^[${without}].*\n`, "gm"), "").replace(/^./gm, "");
  const ordinary = hunks.reduce((text, hunk) => {
    const parts = text.split(side(hunk, "-"));
    if (parts.length !== 2) throw new Error(`${path} does not have this once:\n${hunk}`);
    return parts.join(side(hunk, "+"));
  }, example);
  return {
    base: /^gark export (\S+)/m.exec(section)[1],
    example,
    ordinary,
  };
}

/** The numbers in a line that an example prints. */
export function resultOf(line) {
  const [, steps, error, norm] = /(\d+) steps, error ([\d.e+-]+)(?:, norm ([\d.e+-]+))?/.exec(line);
  return { steps: Number(steps), error: Number(error), norm: Number(norm) };
}

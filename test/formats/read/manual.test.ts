import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { expectMethod, expectRefusal, methods } from "./support.js";

const page = readFileSync(
  new URL("../../../docs/reference/input-forms.md", import.meta.url),
  "utf8",
);

it("reads each example in the manual as Heun's method", () => {
  const examples = [...page.matchAll(/```(?!sh)\w+\n([^]*?)```/g)].map(([, text]) => text);
  expect(examples.length).toBeGreaterThan(4);
  for (const text of examples) {
    expectMethod(text, methods.heunEuler);
  }
});

it("refuses the entries that the manual says it refuses", () => {
  const entries = [...page.matchAll(/^\| `([^`]+)`/gm)].map(([, entry]) => entry);
  expect(entries.length).toBeGreaterThan(4);
  for (const entry of entries) {
    const text = entry.includes("\\")
      ? String.raw`\begin{array}{c|c} 1 & ${entry} \\ \hline & 1 \end{array}`
      : `0 0 0\n1 ${entry}\nb 1/2 1/2`;
    expectRefusal(text, /line \d/);
  }
});

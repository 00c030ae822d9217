import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../../src/errors.js";
import { parseExpression } from "../../../src/expression/parse.js";
import { readSource } from "../../../src/formats/read/index.js";
import { samples } from "./samples.js";

const texts = Object.values(samples).map(([text]) => text);
const pieces = [
  ..."[](){}&|,;:=+-*/^'\"#%$\\_.!@ \t\n0129eAbcx√½²",
  ...String.raw`\\ \hline \frac \sqrt \end{array} // ... end sum( zeros( root( Root[ -1 A' () [] __proto__ constructor`.split(
    " ",
  ),
];

/** A reader may refuse, but never crash, and what it accepts the shared parser must accept. */
function expectOrderly(input) {
  let source;
  try {
    source = readSource(input);
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  // JSON and YAML pass their entries on as they are.
  if (/^\w+:\s+[-[]/m.test(input) || /^\s*\{\s*(?:"|#|\/[/*])/m.test(input)) return;
  const { A, b, c = b, bHat = b } = source.base;
  expect([...A, b, c, bHat].map((row) => row.length)).toEqual(Array(A.length + 3).fill(A.length));
  for (const entry of [A, b, c, bHat, Object.values(source.let ?? {})].flat(2))
    parseExpression(entry);
}

/** `numRuns` random inputs of each kind, and each sample cut at every `stride`-th character. */
export function fuzz(numRuns, stride) {
  it("survives edits to a sample of any form", () => {
    const edit = fc.tuple(fc.nat(999), fc.nat(4), fc.constantFrom("", ...pieces));
    const property = fc.property(
      fc.constantFrom(...texts),
      fc.array(edit, { maxLength: 4 }),
      (text, edits) => {
        for (const [place, length, piece] of edits) {
          const at = place % (text.length + 1);
          text = text.slice(0, at) + piece + text.slice(at + length);
        }
        expectOrderly(text);
      },
    );
    fc.assert(property, { seed: 1, numRuns });
  });

  it("survives every sample cut short, or without one of its lines", () => {
    for (const text of texts) {
      for (let end = text.length % stride; end < text.length; end += stride)
        expectOrderly(text.slice(0, end));
      const lines = text.split("\n");
      lines.forEach((_, i) => expectOrderly(lines.toSpliced(i, 1).join("\n")));
    }
  });

  it("survives random signs and bytes", () => {
    const signs = fc.array(fc.constantFrom(...pieces, "A = ", "b = "), {
      maxLength: 40,
      size: "max",
    });
    const input = fc.oneof(
      signs.map((list) => list.join("")),
      fc.uint8Array({ maxLength: 60 }),
    );
    fc.assert(fc.property(input, expectOrderly), { seed: 2, numRuns });
  });
}

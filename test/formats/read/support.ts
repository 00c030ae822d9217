import { evaluate } from "mathjs/number";
import { expect } from "vitest";
import { InputError } from "../../../src/errors.js";
import { parseExpression } from "../../../src/expression/parse.js";
import { expressionText } from "../../../src/expression/print.js";
import { readSource } from "../../../src/formats/read/index.js";

const r3 = Math.sqrt(3);
const g = 1 - Math.SQRT1_2;

// prettier-ignore
export const methods = {
  heun: { A: [[0, 0], [1, 0]], b: [1 / 2, 1 / 2], c: [0, 1] },
  heunEuler: { A: [[0, 0], [1, 0]], b: [1 / 2, 1 / 2], c: [0, 1], bHat: [1, 0] },
  radau: { A: [[5 / 12, -1 / 12], [3 / 4, 1 / 4]], b: [3 / 4, 1 / 4], c: [1 / 3, 1] },
  radauIA: { A: [[1 / 4, -1 / 4], [1 / 4, 5 / 12]], b: [1 / 4, 3 / 4], c: [0, 2 / 3] },
  gauss: { A: [[1 / 4, 1 / 4 - r3 / 6], [1 / 4 + r3 / 6, 1 / 4]], b: [1 / 2, 1 / 2], c: [1 / 2 - r3 / 6, 1 / 2 + r3 / 6] },
  sdirk: { A: [[g, 0], [1 - g, g]], b: [1 - g, g], c: [g, 1] },
  lobatto: { A: [[0.5, -0.5], [0.5, 0.5]], b: [0.5, 0.5], c: [0, 1] },
  rk4: { A: [[0, 0, 0, 0], [1 / 2, 0, 0, 0], [0, 1 / 2, 0, 0], [0, 0, 1, 0]], b: [1 / 6, 1 / 3, 1 / 3, 1 / 6], c: [0, 1 / 2, 1 / 2, 1] },
  midpoint: { A: [[1 / 2]], b: [1], c: [1 / 2] },
  kutta: { A: [[0, 0, 0], [1 / 2, 0, 0], [-1, 2, 0]], b: [1 / 6, 2 / 3, 1 / 6], c: [0, 1 / 2, 1] },
  ralston: { A: [[0, 0], [2 / 3, 0]], b: [1 / 4, 3 / 4], c: [0, 2 / 3] },
};

/** The values of what was read, by mathjs in doubles. */
export function numbers(input, map) {
  const source = readSource(input, map);
  const scope = {};
  const value = (text) => evaluate(expressionText(parseExpression(text)), scope);
  for (const [name, text] of Object.entries(source.let ?? {})) scope[name] = value(text);
  const A = source.base.A.map((row) => row.map(value));
  const c = source.base.c?.map(value) ?? A.map((row) => row.reduce((x, y) => x + y));
  const bHat = source.base.bHat?.map(value);
  return { A, b: source.base.b.map(value), c, ...(bHat && { bHat }) };
}

export function expectMethod(input, method) {
  const near = (x) => (Array.isArray(x) ? x.map(near) : expect.closeTo(x, 12));
  const expected = Object.fromEntries(Object.entries(method).map(([key, x]) => [key, near(x)]));
  expect(numbers(input)).toEqual(expected);
}

export function expectRefusal(input, message, map) {
  let outcome;
  try {
    outcome = JSON.stringify(readSource(input, map));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return expect(error.message, error.message).toMatch(message);
  }
  expect.unreachable(`read as ${outcome}`);
}

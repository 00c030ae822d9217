// Methods whose coefficients look like a Butcher tableau, and are not one.
import { InputError } from "../../../../errors.js";
import { estimates, totalOf, type Numeral } from "../../numeral.js";
import { isBlank, isMatrix, vector } from "../../values.js";
import type { NamedArray, Variable } from "../../variables.js";
import { isTable } from "../arrays/arrays.js";
import { isCalled, isNamedMatrix } from "../arrays/names.js";
import { isNear } from "../conditions.js";
import { layoutsOf, PLAIN } from "../matrix/layouts.js";

interface OtherClass {
  name: string;
  /** What a text about it says. */
  words: RegExp;
  /** The names of arrays or numbers that together show it. */
  signatures: RegExp[][];
}

const CLASSES: OtherClass[] = [
  {
    name: "a Runge-Kutta-Nyström method for y″ = f",
    words: /nystr(?:ö|oe?|\W{1,4}o)|(?:\b|_)(?:[a-z]{0,3})rkn(?![a-z])/i,
    signatures: [[/^a$|^abar$/, /^b$/, /^(?:bp|bprime|bdot)$/]],
  },
  {
    name: "a multirate method",
    words: /multi-?rate|\bMRI|(?:\b|_)(?:[Mm]r?GARK|MIS)(?![a-z])|MPRK/i,
    signatures: [
      [/^aff$/, /^ass$/],
      [/^afs$/, /^asf$/],
      [/^(?:gamma|omega|[gw])0$/, /^(?:gamma|omega|[gw])1$/, /^c$/],
    ],
  },
  {
    name: "a general linear method",
    words: /general[ _-]?linear|dimsim|(?:\b|_|TS)GL(?:M|LE|EE)|\birks\b|\bpeer\b/i,
    signatures: [[/^a$/, /^u$/, /^b$/, /^v$/]],
  },
  {
    name: "a two-step Runge-Kutta method",
    words: /two[ _-]?step|multi-?step|\b(?:tsrk|msrk)(?![a-z]{3})/i,
    signatures: [
      [/^theta$/, /^[ud]$/, /^a$/, /^(?:[bv]|w)$/],
      [/^theta$/, /^ahat$/, /^bhat$/],
    ],
  },
  {
    name: "a 2S or 3S* low-storage form",
    words: /\b[23]S\*|LowStorageRK3S/,
    signatures: [[/^gam(?:ma)?\d?/, /^delta/, /^beta/]],
  },
];

export const MENTIONS_ROSENBROCK = /rosenbrock|rodas|\bros_?(?:\d|[a-z]\b|gamma)|rosw/i;

/** The refusal of a class of method that is not treated. */
export class OtherClassError extends InputError {}

const refusal = (line: number, name: string, evidence: string): InputError =>
  new OtherClassError(
    `line ${line}: this is ${name} (${evidence}); only Runge-Kutta methods for y′ = f, their IMEX pairs and Rosenbrock methods are read`,
  );

/** The rows of a Runge-Kutta-Nyström method add up to c²/2. One may have a typo. */
export function checkNystrom(A: Numeral[][], nodes: Numeral[], line: number): void {
  const sums = A.map(totalOf).slice(+(nodes.length < A.length));
  const c = estimates(nodes);
  const count = (f: (x: number) => number): number =>
    c.filter((x, i) => x && isNear(f(x), sums[i])).length;
  const [squares, given] = [count((x) => (x * x) / 2), c.filter(Boolean).length];
  if (c.length !== sums.length || squares < Math.max(2, given - 1) || count((x) => x) >= squares)
    return;
  throw refusal(line, CLASSES[0].name, "the rows add up to c²/2");
}

/** For coefficients that form no Runge-Kutta method of order 2. `names` are those of all numbers. */
export function checkClass(names: Pick<Variable, "name" | "line" | "value">[], text: string): void {
  for (const { name, words, signatures } of CLASSES) {
    for (const signature of signatures) {
      const found = signature.map((pattern) => names.find((one) => isCalled(one, pattern)));
      if (new Set(found).size < found.length || found.includes(undefined)) continue;
      // The θ of a two-step method is a number.
      if (signature[0].test("theta") && isMatrix(found[0]!.value)) continue;
      if (found.filter((one) => !Array.isArray(one!.value)).length > 1) continue;
      throw refusal(found[0]!.line, name, `it has ${found.map((one) => one!.name).join(", ")}`);
    }
    const word = words.exec(text)?.[0].replace(/^_/, "");
    const evidence = `the text says "${word}", and the numbers are no Butcher tableau`;
    if (word) throw refusal(names[0]?.line ?? 1, name, evidence);
  }
}

/** The signs that hold whatever order the arrays would give as a Runge-Kutta method. */
export function checkShapes(arrays: NamedArray[]): void {
  const given = arrays.filter(({ value }) => !isBlank(value)).slice(0, 40);
  const nodes = given.filter((array) => !isTable(array) && isCalled(array, /^(?:c|nodes)$/));
  for (const matrix of given.filter((array) => isTable(array) && isNamedMatrix(array, arrays))) {
    for (const { A } of layoutsOf(matrix).filter(({ doubt }) => doubt === PLAIN)) {
      for (const { value } of nodes) checkNystrom(A, vector(value!), matrix.line);
    }
  }
  const letters = given.filter((array) => isCalled(array, /^[aubv]$/));
  if (letters.some((array) => isTable(array) && isCalled(array, /^[uv]$/))) checkClass(letters, "");
}

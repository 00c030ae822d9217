// A published interpolant, in the layouts that solvers store it in.
import { range } from "../../../../algebra/matrices/matrix.js";
import { at, InputError } from "../../../../errors.js";
import { parseExpression, type Expression } from "../../../../expression/parse.js";
import { expressionText } from "../../../../expression/print.js";
import { limits } from "../../../../limits.js";
import { constantsIn } from "../../draft.js";
import { addsUpTo, estimates, Numeral } from "../../numeral.js";
import { isLower, padded, rectangle, transposed } from "../../shape.js";
import { isBlank, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable } from "../arrays/arrays.js";
import { isOwn, namingOf } from "../arrays/names.js";
import { areNear, bestOf } from "../conditions.js";
import type { Extended } from "../reading.js";

type Interpolant = { array: NamedArray; dense: Numeral[][]; order: number; notes: string[] };

export function findInterpolant(
  reading: Extended,
  arrays: NamedArray[],
  isChosen: boolean,
): Interpolant | undefined {
  const { matrix, layout, b, order } = reading;
  const found = arrays.flatMap((array): Interpolant | [] => {
    const { value, line, name, sources } = array;
    if (isBlank(value)) return [];
    if (sources[0]?.argument) {
      const dense = at(`line ${line}`, () => fromPolynomials(vector(value!), sources[0].argument!));
      return dense.length > b.length + 1 ? [] : { array, dense, order: 99, notes: [] };
    }
    const isNamed = isChosen || (isOwn(array, matrix, "dense") && /dense/i.test(name));
    if (isTable(array) || isNamed) return asTable(array, reading, isNamed) ?? [];
    return (order >= 4 && isLower(layout.A, 0) && asCorrection(array, reading)) || [];
  });
  return bestOf(found, ({ array, order }) => {
    const { certainty, nearness } = namingOf(array, matrix);
    return [certainty, nearness, order];
  })[0];
}

/** At θ = 1 the rows add up to b. That shows which way round the table is, with a typo too. */
function asTable(
  array: NamedArray,
  { intended: { b }, conditions }: Extended,
  isNamed: boolean,
): Interpolant | undefined {
  const written = rectangle(rows(array.value!));
  const variants = [0, 1, 2, 3].flatMap((k) => {
    const [isTurned, falls, isPlain] = [k > 1, k % 2, isNamed && k === 0];
    let R = isTurned ? transposed(written) : written;
    // Codes that name each entry leave out the term in θ, which is θ for the first stage alone.
    if (array.first === 1 && R.length > 0 && R.every(([x]) => x === Numeral.blank))
      R = R.with(0, R[0].with(0, Numeral.one));
    const powers = falls ? R.map((row) => row.toReversed()) : R;
    // A first column of zeros is the constant term.
    const dense = powers.map((row) => row.slice(+isBlank(powers.map(([x]) => x))));
    if (dense.length > b.length + 1 || dense[0].length > limits.stages) return [];
    const all = padded(dense, Math.max(b.length, dense.length), []);
    const [i, ...more] = [...all.keys()].filter((i) => !addsUpTo(all[i], b[i] ?? 0));
    const hasHit = b.some((x, j) => x && j !== i);
    const sums = transposed(dense).filter((column, j) => addsUpTo(column, +(j === 0))).length;
    // One wrong entry spoils the sums of one row and of one column.
    const isTypo = i !== undefined;
    const isShown = more.length === 0 && hasHit && sums >= Math.max(1, dense[0].length - +isTypo);
    const order = conditions.denseOrder(dense.map(estimates));
    if (order < 2 && !(isShown && (isTypo || isNamed)) && !(isPlain && dense.length >= b.length))
      return [];
    const how = `${isTurned ? "a column" : "a row"} for each stage and ${falls ? "falling" : "rising"} powers of θ`;
    const typo = `line ${array.line}: ${array.label} looks mistyped: the coefficients of stage ${i + 1} do not add up to b[${i + 1}]`;
    const notes = [
      !isPlain && `${array.label} is read as an interpolant, with ${how}`,
      order < 2 && isShown && isTypo && typo,
    ];
    return [
      {
        array,
        dense: isPlain ? R : dense,
        order,
        notes: notes.flatMap((x) => x || []),
        sums: isShown && sums,
      },
    ];
  });
  return bestOf(variants, ({ order, sums }) => [order, sums])[0];
}

/** DOPRI5 adds θ²(1 − θ)² Σ d_i h k_i to the cubic Hermite interpolant. */
function asCorrection(
  array: NamedArray,
  { b, extended, conditions }: Extended,
): Interpolant | undefined {
  const last = extended.findIndex((row) => areNear(row, b));
  const twice = (x: Numeral): Numeral => Numeral.number(2).apply("*", x);
  const interpolant = (d: Numeral[]): Numeral[][] =>
    padded(d, last + 1).map((term, i) => {
      const weight = b[i] ?? Numeral.blank;
      const [start, end] = [0, last].map((k) => (i === k ? Numeral.one : Numeral.blank));
      const square = Numeral.number(3).apply("*", weight).apply("-", twice(start)).apply("-", end);
      const cube = start.apply("+", end).apply("-", twice(weight));
      return [start, square.apply("+", term), cube.apply("-", twice(term)), term];
    });
  const d = vector(array.value!);
  if (d.length > last + 1) return undefined;
  const { place, value } = conditions.mended(estimates(d), 0);
  const intended = d.with(place, Numeral.number(value));
  if (conditions.denseOrder(interpolant(intended).map(estimates)) < 4) return undefined;
  const note = `${array.label} is read as the term θ²(1 − θ)² of an interpolant, added to Hermite's cubic`;
  const typo = `line ${array.line}: ${array.label} looks mistyped: with entry ${place + 1} = ${+value.toPrecision(12)} the interpolant would have order 4`;
  return {
    array,
    dense: interpolant(d),
    order: 4,
    notes: areNear(d, intended, 1e-4) ? [note] : [note, typo],
  };
}

/** The coefficients of θ, θ², … in weights that are written as polynomials. */
export function fromPolynomials(weights: Numeral[], theta: string): Numeral[][] {
  const fail = (cause: string): InputError => new InputError(`the interpolant's weights ${cause}`);
  function product(p: Numeral[], q: Numeral[]): Numeral[] {
    if (p.length + q.length > 22) throw fail("have a degree over 20");
    return range(p.length + q.length - 1).map((k) =>
      p.reduce(
        (sum, x, i) => sum.apply("+", x.apply("*", q[k - i] ?? Numeral.blank)),
        Numeral.blank,
      ),
    );
  }
  function expand(node: Expression): Numeral[] {
    const text = expressionText(node);
    if (!constantsIn(text).includes(theta))
      return [text === "0" ? Numeral.blank : Numeral.verbatim(text, NaN)];
    if (node.kind === "name") return [Numeral.blank, Numeral.one];
    if (node.kind === "negate") return expand(node.operand).map((x) => Numeral.blank.apply("-", x));
    if (node.kind === "binary") {
      const [p, q, { operator }] = [expand(node.left), expand(node.right), node];
      if (operator === "*") return product(p, q);
      if ("+-".includes(operator))
        return padded(p, Math.max(p.length, q.length)).map((x, k) =>
          x.apply(operator, q[k] ?? Numeral.blank),
        );
      if (operator === "/" && q.length === 1) return p.map((x) => x.apply("/", q[0]));
      if (/^[1-9]\d?$/.test(`${q}`))
        return range(+q[0].text)
          .map(() => p)
          .reduce(product);
    }
    throw fail(`must be polynomials in ${theta}`);
  }
  const polynomials = weights.map(({ text }) => expand(parseExpression(text)));
  if (polynomials.some(([constant]) => constant.text !== "0"))
    throw fail(`must be 0 at ${theta} = 0, with no constant term`);
  return rectangle(polynomials.map((p) => p.slice(1)));
}

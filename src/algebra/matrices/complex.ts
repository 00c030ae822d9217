import type { Field } from "./field.js";

export type Complex = readonly [re: number, im: number];

export const modulus = ([re, im]: Complex): number => Math.hypot(re, im);

/** Complex doubles, for what is drawn or sampled. They decide nothing about an exact number. */
export const complexes: Field<Complex> = {
  zero: [0, 0],
  one: [1, 0],
  from: (x) => [x.toNumber(), 0],
  add: (x, y) => [x[0] + y[0], x[1] + y[1]],
  sub: (x, y) => [x[0] - y[0], x[1] - y[1]],
  mul: (x, y) => [x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]],
  div([a, b], [c, d]) {
    const size = Math.hypot(c, d);
    const [cos, sin] = [c / size, d / size];
    return [(a * cos + b * sin) / size, (b * cos - a * sin) / size];
  },
  isZero: (x) => x[0] === 0 && x[1] === 0,
  dot(x, y) {
    let re = 0;
    let im = 0;
    for (let i = 0; i < x.length; i++) {
      re += x[i][0] * y[i][0] - x[i][1] * y[i][1];
      im += x[i][0] * y[i][1] + x[i][1] * y[i][0];
    }
    return [re, im];
  },
};

/** A solver for M x = y, by elimination with partial pivoting. */
export function complexSolver(
  M: readonly (readonly Complex[])[],
): (y: readonly Complex[]) => Complex[] {
  const { sub, mul, div, dot, isZero } = complexes;
  const rows = M.map((entries, origin) => ({ entries: [...entries], origin }));
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) {
      if (modulus(rows[i].entries[k]) > modulus(rows[best].entries[k])) best = i;
    }
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k].entries;
    for (const { entries } of rows.slice(k + 1)) {
      if (isZero(entries[k])) continue;
      const factor = (entries[k] = div(entries[k], pivot[k]));
      for (let j = k + 1; j < n; j++) entries[j] = sub(entries[j], mul(factor, pivot[j]));
    }
  }
  return (y) => {
    const x: Complex[] = [];
    for (const { entries, origin } of rows) x.push(sub(y[origin], dot(x, entries)));
    for (let i = n - 1; i >= 0; i--) {
      const { entries } = rows[i];
      x[i] = div(sub(x[i], dot(x.slice(i + 1), entries.slice(i + 1))), entries[i]);
    }
    return x;
  };
}

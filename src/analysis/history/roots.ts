// Roots of polynomials with complex doubles for coefficients, in ascending powers.
import { type Complex, complexes, modulus } from "../../algebra/matrices/complex.js";

const { add, sub, mul, div, zero, one } = complexes;

/**
 * Whether every root has a modulus below `radius`, by the test of Schur and Cohn. A zero leading
 * coefficient counts as a root at infinity.
 */
export function rootsWithin(p: readonly Complex[], radius: number): boolean {
  let a = p.map(([re, im], k): Complex => [re * radius ** k, im * radius ** k]);
  for (let n = p.length - 1; n > 0; n--) {
    const before = a;
    const reflection = div(a[0], [a[n][0], -a[n][1]]);
    if (!(modulus(reflection) < 1)) return false;
    a = before.slice(1).map((x, k) => {
      const [re, im] = before[n - 1 - k];
      return sub(x, mul(reflection, [re, -im]));
    });
  }
  return true;
}

/** Simple roots need a few sweeps from a near guess. Multiple ones converge linearly, and stop here. */
const SWEEPS = 60;

/** All roots by Aberth's method. The leading coefficient is not zero. */
export function allRoots(p: readonly Complex[], guess?: readonly Complex[]): Complex[] {
  const n = p.length - 1;
  const sizes = p.slice(0, n).map((a, k) => (modulus(a) / modulus(p[n])) ** (1 / (n - k)));
  const size = Math.max(0, ...sizes) || 1;
  const roots = sizes.map(
    (_, k): Complex =>
      guess?.[k] ?? [size * Math.cos((7 * k + 1) / n), size * Math.sin((7 * k + 1) / n)],
  );
  for (let [sweep, isMoving] = [0, true]; isMoving && sweep < SWEEPS; sweep++) {
    isMoving = false;
    roots.forEach((x, i) => {
      let [value, slope, repulsion] = [p[n], zero, zero];
      for (let k = n - 1; k >= 0; k--) {
        slope = add(mul(slope, x), value);
        value = add(mul(value, x), p[k]);
        if (k !== i) repulsion = add(repulsion, div(one, sub(x, roots[k])));
      }
      const step = div(value, sub(slope, mul(value, repulsion)));
      const length = modulus(step);
      if (!(length < Infinity)) return;
      roots[i] = sub(x, step);
      isMoving ||= length > 1e-8 * modulus(x) + 1e-10 * size;
    });
  }
  return roots;
}

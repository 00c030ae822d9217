import { add, complex, identity, kron, lusolve, multiply, subtract } from "mathjs";
import { describe, expect, test } from "vitest";
import { march } from "../../src/integration/march.js";
import { evenGrid } from "../../src/integration/core/grid.js";
import { System } from "../../src/problems/system.js";
import { disguised, largest, randomNumbers, square } from "./support.js";

const jordan = (s, eigenvalue) => square(s, (i, j) => (i === j ? eigenvalue : (j === i + 1) / 2));

/** The stage matrices that have no basis of eigenvectors, or no inverse. */
const hard = {
  "a double eigenvalue": (seed) => disguised(jordan(2, 0.3), seed),
  "a triple eigenvalue": (seed) => disguised(jordan(3, 0.4), seed),
  "a fivefold eigenvalue": (seed) => disguised(jordan(5, 0.5), seed),
  "a nearly real pair": (seed) => disguised([[0.3, 1], [-1e-14, 0.3]], seed), // prettier-ignore
  "a nilpotent matrix": (seed) => disguised(jordan(3, 0), seed),
  "rank one": (seed) => square(3, (i, j) => (i + seed) / (9 * j + 20)),
  "a zero beside a pair": (seed) => disguised([[0, 0, 0], [1, 0.3, -0.2], [1, 0.2, 0.3]], seed), // prettier-ignore
};

/** One step of size 1 from (I ⊗ M − A ⊗ L) K = 1 ⊗ L y + g(c), in full. */
function kroneckerStep({ A, b, c }, M, L, g, y) {
  const matrix = subtract(kron(identity(b.length).toArray(), M), kron(A, L));
  const K = lusolve(matrix, c.map((t) => add(multiply(L, y), g(t))).flat()).flat();
  return add(y, multiply(kron([b], identity(y.length).toArray()), K));
}

describe.each([false, true])(
  "a decoupled step equals the Kronecker one (complex %s)",
  (isComplex) => {
    test.each(Object.keys(hard))("for %s", (name) => {
      for (let seed = 1; seed <= 12; seed++) {
        const random = randomNumbers(seed);
        const A = hard[name](seed);
        const base = { A, b: A.map(random), c: A.map((row) => row.reduce((a, x) => a + x)) };
        const [M, re, im] = [4, -9, 0].map((shift) =>
          square(3, (i, j) => random() + shift * (i === j)),
        );
        const L = re.map((row, i) => row.map((x, j) => complex(x, isComplex ? im[i][j] : 0)));
        const [g, y0] = [(t) => [Math.cos(t), t, 1], [1, -2, 0.5]]; // prettier-ignore

        const system = new System({
          M,
          L: isComplex ? { re, im } : re,
          g,
          y0,
          span: [0, 1],
          forcingOutsideSpan: true,
        });
        const method = { name, base, order: 1, stiffOrder: 1, rounding: 0 };
        const { y } = march(method, system, evenGrid([0, 1], 1));
        const full = kroneckerStep(base, M, L, g, y0);
        const expected = [...full.map((z) => z.re), ...full.map((z) => z.im)];
        expect(largest(y.map((entry, i) => entry - expected[i]))).toBeLessThan(1e-12 * largest(y));
      }
    });
  },
);

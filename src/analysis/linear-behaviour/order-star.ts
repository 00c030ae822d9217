import { factorial } from "../../algebra/rationals/integer.js";
import { range } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { rational } from "../../algebra/rationals/rational.js";
import type { Inside } from "./boundary.js";
import { complexes } from "../../algebra/matrices/complex.js";
import { evaluator, modulusOf, type Quotient } from "./values.js";

/** Terms of e^z beyond the degrees of R. They suffice wherever R and e^z agree to nine digits. */
const FURTHER_TERMS = 60;

/** The test of |R(z)| > |e^z|. */
export function orderStar(R: Quotient): Inside {
  const { numerator: P, denominator: Q } = R;
  const size = modulusOf(R);
  const terms = range(2 * (P.degree + Q.degree) + FURTHER_TERMS);
  const exponential = Q.mul(new Polynomial(terms.map((k) => rational(1, factorial(k)))));
  const [gap, whole] = [P.sub(exponential), exponential].map(evaluator);
  return (x, y) => {
    const excess = size(x, y) / Math.exp(x) - 1;
    if (!(Math.abs(excess) < 1e-8) || Math.hypot(x, y) > terms.length / 4) return excess > 0;
    // Near 0 the two sides agree in all their digits, so d = R e^(−z) − 1 is summed by itself.
    const [re, im] = complexes.div(gap(x, y), whole(x, y));
    return 2 * re + re * re + im * im > 0;
  };
}

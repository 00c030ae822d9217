import type { Field } from "../../algebra/matrices/field.js";
import { MathError } from "../../errors.js";
import { checkRungeKutta, type Method, type WeightedBlock } from "../../tableau/method.js";
import { derivedMethod } from "./derived-method.js";

/** a_ij becomes b_j − a_ij and c becomes 1 − c, with the stages and the nodes in reverse. */
function reflected<T>(F: Field<T>, { A, b, c, bHat }: WeightedBlock<T>): WeightedBlock<T> {
  return {
    A: A.map((row) => row.map((a, j) => F.sub(b[j], a)).reverse()).reverse(),
    b: b.toReversed(),
    c: c.map((node) => F.sub(F.one, node)).reverse(),
    ...(bHat && { bHat: bHat.toReversed() }),
  };
}

/** The method whose step of h undoes this method's step of −h. */
export function adjoint(method: Method): Method {
  checkRungeKutta(method, "the adjoint");
  if (method.explicit) {
    throw new MathError(
      `the adjoint of ${method.name} is no IMEX pair, since both of its parts are implicit`,
    );
  }
  return derivedMethod(
    `adjoint of ${method.name}`,
    [method],
    (F, [{ base, companion }]) => ({
      base: reflected(F, base),
      ...(companion && { companion: reflected(F, companion) }),
    }),
    method.base.dense ? ["the interpolant is left out of the adjoint"] : [],
  );
}

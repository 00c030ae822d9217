import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { companionOf } from "../../tableau/method.js";
import { allHold, type Property } from "../property.js";

/** Whether b is the last row of A and, with a companion, b2 is the last row of A12. */
export function stiffAccuracy(zeroTest: ZeroTest): Property {
  const test = zeroTest.tester((F, tableau) => (isBase: boolean, j: number) => {
    const { A, b } = isBase ? tableau.base : companionOf(tableau);
    return F.sub(b[j], A.at(-1)![j]);
  });
  const { base, companion } = zeroTest.method;
  return allHold([
    ...base.b.map((_, j) => test(true, j)),
    ...(companion?.b ?? []).map((_, j) => test(false, j)),
  ]);
}

import { isConstant } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import type { ZeroTest, Verdict } from "../../tableau/rounding/zero-test.js";
import { allHold, decided, fails, type Property } from "../property.js";

/**
 * Whether the method is its own adjoint: some pairing i ↔ i′ of its stages has b_i = b_i′ and
 * a_ij + a_i′j′ = b_j. `zeroTest` is that of an irreducible base, for which that is also necessary.
 */
export function symmetry(zeroTest: ZeroTest): Property {
  const stages = range(zeroTest.method.base.b.length);
  const weights = zeroTest.tester(
    (F, { base }) =>
      (i: number, k: number) =>
        F.sub(base.b[i], base.b[k]),
  );
  // This follows from the rest. It leaves few partners to try.
  const nodes = zeroTest.tester((F, { base: { A, b } }) => {
    const [whole, ...sums] = [b, ...A].map((row) => row.reduce(F.add));
    return (i: number, k: number) => F.sub(F.add(sums[i], sums[k]), whole);
  });
  const entries = zeroTest.tester(
    (F, { base: { A, b } }) =>
      (i: number, j: number, k: number, l: number) =>
        F.sub(F.add(A[i][j], A[k][l]), b[j]),
  );
  function* pairing(i: number, k: number, partners: Map<number, number>): Generator<Verdict> {
    yield weights(i, k);
    yield nodes(i, k);
    for (const [j, l] of [[i, k], [k, i], ...partners]) {
      yield entries(i, j, k, l);
      yield entries(j, i, l, k);
    }
  }
  const search = (
    isPossible: (verdict: Verdict) => boolean,
    partners = new Map<number, number>(),
  ): Verdict[] | undefined => {
    const free = stages.filter((i) => !partners.has(i));
    if (free.length === 0) return [];
    const [i] = free;
    candidates: for (const k of free.toReversed()) {
      const verdicts: Verdict[] = [];
      for (const verdict of pairing(i, k, partners)) {
        if (!isPossible(verdict)) continue candidates;
        verdicts.push(verdict);
      }
      const rest = search(isPossible, new Map(partners).set(i, k).set(k, i));
      if (rest) return [...verdicts, ...rest];
    }
    return undefined;
  };
  const found = search(({ holds }) => holds) ?? search((x) => !fails(x) || !isConstant(x.residual));
  return found ? allHold(found) : decided(false);
}

import Algebrite from "algebrite";
import { expect, test } from "vitest";
import { solveSystem } from "../../src/algebra/matrices/elimination.js";
import { companionSystem, errorFunction, exact, loadMethod, methodJson } from "../../src/index.js";
import { printedCompanions, printedErrorTerms } from "../../src/paper/printed-values.js";
import { comparePublished } from "../../src/paper/comparison.js";
import { texts, unknownsOf } from "../design/arbitraries.js";

test("the five companions and all error terms equal the print", () => {
  const { passed, companions, errorTerms } = comparePublished();
  expect(companions.filter(({ equal }) => equal)).toHaveLength(5);
  expect(errorTerms.filter(({ equal }) => equal)).toHaveLength(14);
  expect(passed).toBe(true);
});

test("a misprint of 1e-30 fails the comparison", () => {
  const [first, ...others] = printedCompanions;
  const misprinted = { ...first, b: first.b.with(0, `${first.b[0]}+1/10^30`) };
  expect(comparePublished([misprinted, ...others]).passed).toBe(false);
  const [id, k, term] = printedErrorTerms[0];
  expect(comparePublished(printedCompanions, [[id, k, `${term}+z/10^30`]]).passed).toBe(false);
});

test.each(printedCompanions)(
  "plain elimination and the catalogue give the printed $id",
  ({ id, base, options, A, b, c }) => {
    const printed = texts([...A.flat(), ...b].map((text) => exact(text)));
    const { unknowns, equations } = companionSystem(loadMethod(base), { ...options, nodes: c });
    const space = solveSystem(
      equations.map((x) => x.coefficients),
      equations.map((x) => x.rhs),
      unknowns.length,
    );
    expect(space.directions).toHaveLength(0);
    expect(texts(space.particular)).toEqual(printed);
    expect(texts(unknownsOf(loadMethod(id)))).toEqual(printed);
  },
);

test("W_4 of SDIGARK3b is 4! times the printed constant", () => {
  const W = errorFunction(loadMethod("sdigark3b"), 4);
  expect(W.isConstant()).toBe(true);
  expect(W.evaluate(exact(0)).equals(exact("1+2*sqrt(3)/3"))).toBe(true);
});

/** The w(k,ℓ) that are not zero, computed by algebrite from exported strings alone. */
function algebriteDefects({ base, companion }, order) {
  const run = (text) => Algebrite.run(`expand(${text})`);
  const dot = (x, y) => run(x.map((entry, i) => `(${entry})*(${y[i]})`).join("+"));
  const rows = [base.b];
  while (rows.length <= base.b.length)
    rows.push(
      base.b.map((_, j) =>
        dot(
          rows.at(-1),
          base.A.map((row) => row[j]),
        ),
      ),
    );
  const moments = Array.from({ length: order + 1 }, (_, k) => {
    const powers = companion.c.map((node) => (k === 0 ? "1" : `(${node})^${k}`));
    const stages = companion.A.map((row) => dot(row, powers));
    return [dot(companion.b, powers), ...rows.map((row) => dot(row, stages))];
  });
  const w = (k, l) => {
    if (k === 0)
      return l === 0
        ? "0"
        : `(${moments[0][l - 1]})-(${rows[l - 1].map((x) => `(${x})`).join("+")})`;
    return `(${l === 0 ? 1 : moments[k][l - 1]})-${k}*(${moments[k - 1][l]})`;
  };
  return moments
    .flatMap((row, k) => row.map((_, l) => run(w(k, l))))
    .filter((value) => value !== "0");
}

test.each(printedCompanions)(
  "algebrite confirms the exported strings of $id",
  ({ id, options }) => {
    const json = methodJson(loadMethod(id));
    expect(algebriteDefects(json, options.order)).toEqual([]);
    const corrupted = {
      ...json.companion,
      b: json.companion.b.with(1, `${json.companion.b[1]}+1/1000`),
    };
    expect(algebriteDefects({ ...json, companion: corrupted }, 0)).not.toEqual([]);
  },
);

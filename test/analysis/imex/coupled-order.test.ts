import { expect, test } from "vitest";
import { analyze } from "../../../src/analysis/analyze.js";
import { structuralProperties } from "../../../src/analysis/structural.js";
import { treesOfOrder } from "../../../src/tableau/trees.js";
import { createMethod, exact, imexOrders, loadMethod, toDecimal } from "../../../src/index.js";
import { buildMethod } from "../../../src/tableau/build.js";
import { mapTableau } from "../../../src/tableau/method.js";
import { arrays, pair } from "./pairs.js";

test("trees of two colours are counted as in OEIS A038055, and their σ and γ count the labellings", () => {
  const orders = [1, 2, 3, 4, 5, 6];
  expect(orders.map((n) => treesOfOrder("additive", n).length)).toEqual([2, 4, 14, 52, 214, 916]);
  // Σ 1/(σγ) is 1/n over the plain trees, and each vertex has two colours.
  for (const n of orders) {
    const sum = treesOfOrder("additive", n).reduce((x, t) => x + 1 / t.symmetry / t.density, 0);
    expect(sum).toBeCloseTo(2 ** n / n, 10);
  }
});

test.each([
  ["euler", 1, 1, 1],
  ["ars222", 2, 2, 2],
  ["ssp332", 2, 2, 3],
  ["bpr353", 3, 3, 3],
])(
  "%s has its published orders, and no suspect entry",
  (name, order, implicitOrder, explicitOrder) => {
    const { fields, warnings } = structuralProperties(pair(name));
    expect(fields.imex).toMatchObject({ order, implicitOrder, explicitOrder, embeddedOrder: null });
    expect(warnings).toEqual([]);
  },
);

test("a method paired with itself keeps its orders", () => {
  const { base } = loadMethod("dormand-prince5");
  expect(imexOrders(createMethod({ ...base, explicit: base }))).toMatchObject({
    order: 5,
    embeddedOrder: 4,
  });
});

test("two good parts that do not fit name the coupling condition", () => {
  const [heun, midpoint] = ["heun2", "explicit-midpoint"].map((name) => loadMethod(name).base);
  const { findings, ...orders } = imexOrders(createMethod({ ...heun, explicit: midpoint }));
  expect(orders).toMatchObject({ order: 1, implicitOrder: 2, explicitOrder: 2 });
  // b_E·c_I = (0, 1)·(0, 1)
  expect(findings.order.failure.formula).toBe("b_E·c_I");
  expect(`${findings.coupling.failure.residual}`).toBe("1/2");
});

test("the wrong entry is named with its value", () => {
  const { explicit } = arrays.bpr353;
  const A = explicit.A.with(4, ["1/4", 0, "3/5"]);
  const { warnings } = analyze(createMethod({ ...arrays.bpr353, explicit: { ...explicit, A } }));
  expect(warnings).toEqual([
    "explicit A[5,3] = 3/5 looks mistyped: with 3/4 the coupled order would be 3, not 1",
  ]);
});

test("in a rounded pair of order 4, a change to any entry is traced to that entry", () => {
  const [base, explicit] = ["esdirk", "erk"].map((part) => loadMethod(`ark436l2sa-${part}`).base);
  const text = mapTableau({ base, explicit }, (x) => (x.isZero() ? "0" : toDecimal(x, 16)));
  const plain = ({ A, b }) => ({ A, b });
  const places = [
    ["base", "A", 3, 1, "implicit A[4,2]"],
    ["base", "A", 4, 4, "implicit A[5,5]"],
    ["explicit", "A", 1, 0, "explicit A[2,1]"],
    ["explicit", "A", 5, 2, "explicit A[6,3]"],
    ["explicit", "b", 2, undefined, "explicit b[3]"],
  ];
  for (const [block, part, row, column, entry] of places) {
    const source = structuredClone({ base: plain(text.base), explicit: plain(text.explicit) });
    const [list, at] = part === "A" ? [source[block].A[row], column] : [source[block].b, row];
    const right = exact(list[at]);
    list[at] = toDecimal(right.add(exact("0.003")), 16);
    const found = analyze(buildMethod(source)).imex.wrongEntries;
    expect(found).toMatchObject([{ entry, order: 4 }]);
    expect(found[0].value.toNumber()).toBeCloseTo(right.toNumber(), 12);
  }
});

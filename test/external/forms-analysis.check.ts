// The published IMEX pairs, low-storage and Rosenbrock methods in ../shared/forms, against what is expected.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  analyze,
  deriveCompanion,
  exact,
  loadMethod,
  parseMethod,
  rosenbrockForm,
  toJson,
  shuOsherForm,
  williamsonForm,
} from "../../src/index.js";

function filesIn(name) {
  const folder = new URL(`../../../shared/forms/${name}/`, import.meta.url);
  return readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), "utf8")]);
}

test.each(filesIn("imex"))("%s has its orders", (file, text) => {
  const { order, implicitOrder, explicitOrder, embeddedOrder = null } = JSON.parse(text).expected;
  const { imex, warnings } = analyze(parseMethod(text));
  expect(imex).toMatchObject({ order, implicitOrder, explicitOrder, embeddedOrder });
  expect(imex.findings.order.failure).toBeDefined();
  const typo = "explicit A[5,3] = 3/5 looks mistyped: with 3/4 the coupled order would be 3, not 1";
  expect(warnings.filter((x) => x.includes("mistyped"))).toEqual(
    file.includes("bpr3") ? [typo] : [],
  );
});

test.each(filesIn("low-storage"))("%s gives its form back", (_, text) => {
  const { williamson, expected } = JSON.parse(text);
  const method = parseMethod(text);
  if (williamson) {
    const { A, B } = williamsonForm(method);
    expect([...A, ...B].map(String)).toEqual(
      [...williamson.A, ...williamson.B].map((x) => `${exact(x)}`),
    );
    return;
  }
  const { alpha, beta, sspCoefficient } = shuOsherForm(method);
  expect(sspCoefficient.toNumber()).toBeCloseTo(expected.sspCoefficient, 9);
  const back = parseMethod(JSON.stringify({ shuOsher: { alpha, beta }, tolerance: 1e-13 }));
  back.base.b.forEach((x, j) => expect(x.toNumber()).toBeCloseTo(Number(expected.b[j]), 13));
});

test.each(filesIn("rosenbrock"))(
  "%s has its verdicts in both forms",
  { timeout: 60_000 },
  (file, text) => {
    const { rInfinity, ...expected } = JSON.parse(text).expected;
    const method = parseMethod(text);
    const written = (form) => parseMethod(toJson(rosenbrockForm(method, form)));
    for (const each of [
      written("original"),
      written("transformed"),
      loadMethod(file.replace(".json", "")),
    ]) {
      const analysis = analyze(each);
      expect(analysis).toMatchObject({ ...expected, mistyped: false });
      expect(analysis.stability.atInfinity.value.toNumber()).toBeCloseTo(rInfinity, 8);
      expect(analysis.sameEmbeddedStability.holds).toBe(/^ros3(p|pw|pr|4pw1a)\./.test(file));
      each.base.A.flat().forEach((x, k) =>
        expect(x.toNumber()).toBeCloseTo(method.base.A.flat()[k].toNumber(), 11),
      );
    }
    const paired = analyze(deriveCompanion(method));
    expect(paired.stiffOrder).toBeGreaterThanOrEqual(expected.order);
    expect(paired.forcedOrder).toBe(expected.order);
    expect(paired.pairQuality.stiffOrder.order).toBeGreaterThanOrEqual(expected.embeddedOrder);
  },
);

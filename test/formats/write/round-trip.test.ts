import { describe, expect, it } from "vitest";
import { linearOrder, stiffOrder } from "../../../src/analysis/order/linear-order.js";
import { listMethods, loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { exportMethod } from "../../../src/formats/write/index.js";
import { toJson } from "../../../src/formats/write/json.js";
import { toLatex } from "../../../src/formats/write/latex.js";
import { ZeroTest } from "../../../src/tableau/rounding/zero-test.js";
import { entriesOf } from "../../../src/tableau/method.js";
import {
  awkwardNames,
  CODE,
  differences,
  fromJson,
  mixed,
  pair,
  writtenDoubles,
} from "./support.js";

// One method stands for the large generated ones. test/external has every method in every format.
const catalogue = listMethods()
  .filter(({ id, kind, order }) => kind !== "implicit" || order < 10 || id === "gauss14")
  .map(({ id }) => loadMethod(id));
const oneStage = { A: [["1/2"]], b: ["1"] };
const samples = [
  ...awkwardNames.flatMap((name) => [mixed, oneStage].map((m) => fromJson({ ...m, name }))),
  fromJson({ base: oneStage, companion: { A: [["1/2"]], b: ["1"], c: ["1/2"] } }),
  fromJson({ A: [["1/2+5^(1/4)*cbrt(2)/9"]], b: ["1"] }),
  deriveCompanion(fromJson(pair)),
  fromJson({ A: [["sin(pi/9)^2"]], b: ["1"] }),
];
const radii = (method) => entriesOf(new ZeroTest(method).balls).map(({ radius }) => radius);

describe.each(["json", "text", "latex"])("%s", (format) => {
  it("reads back to the same numbers", () => {
    for (const method of [...(format === "json" ? [] : catalogue), ...samples]) {
      const read = parseMethod(exportMethod(method, format));
      expect(differences(method, read), method.name).toEqual([]);
    }
  }, 120_000);

  it.each(["dirk3-wso3", "ark324l2sa-esdirk", "ark436l2sa-esdirk", "crouzeix4", "dormand-prince5"])(
    "keeps the verdicts on the companion of %s",
    (id) => {
      const method = deriveCompanion(loadMethod(id));
      const read = parseMethod(exportMethod(method, format));
      const verdicts = (zeroTest) => [
        linearOrder(zeroTest),
        stiffOrder(zeroTest),
        zeroTest.allExact,
      ];
      expect(differences(method, read)).toEqual([]);
      expect(verdicts(new ZeroTest(read))).toEqual(verdicts(new ZeroTest(method)));
    },
  );

  it("reads back with its free parameters", () => {
    const method = fromJson({
      parameters: ["theta", "r", "step_2"],
      base: {
        A: [
          ["0", "0"],
          ["theta", "0"],
        ],
        b: ["1-1/(2*theta)", "1/(2*theta)"],
      },
      companion: { A: [["r*step_2^2"], ["-sqrt(2)*r/(r+1)"]], b: ["r*(r-1)"], c: ["-r"] },
    });
    expect(differences(method, parseMethod(exportMethod(method, format)))).toEqual([]);
  });
});

it("reads bare LaTeX back", () => {
  const method = fromJson(mixed);
  expect(differences(method, parseMethod(toLatex(method, { bare: true })))).toEqual([]);
});

it.each(CODE)(
  "reads %s back to the nearest doubles",
  (format) => {
    // All of these take their numbers from one printer, so they share out the catalogue.
    const methods = catalogue.filter((_, i) => CODE[i % CODE.length] === format);
    for (const method of [...methods, ...samples]) {
      const read = parseMethod(exportMethod(method, format));
      expect(writtenDoubles(read), method.name).toEqual(writtenDoubles(method));
    }
  },
  120_000,
);

describe("JSON", () => {
  it("keeps the numbers, the description, and the rounding of every entry", () => {
    for (const method of catalogue) {
      const read = parseMethod(toJson(method));
      const { name, baseName, citation } = method;
      expect(differences(method, read), name).toEqual([]);
      expect(read).toMatchObject({ name, baseName, citation });
      expect(Object.keys(read.constants)).toEqual(
        expect.arrayContaining(Object.keys(method.constants)),
      );
      expect(new ZeroTest(read).isLenient, name).toBe(new ZeroTest(method).isLenient);
      if (new ZeroTest(method).isLenient) expect(radii(read), name).toEqual(radii(method));
    }
  }, 120_000);

  it("keeps the rounding of nodes that were not listed", () => {
    const { A, b } = JSON.parse(toJson(loadMethod("dirk3-wso3"))).base;
    const method = fromJson({ A, b });
    const read = parseMethod(toJson(method));
    expect(JSON.parse(toJson(method)).base.c[3]).toBe("1.00000000000");
    expect(radii(read)).toEqual(radii(method));
    expect([linearOrder(new ZeroTest(read)), stiffOrder(new ZeroTest(read))]).toEqual([3, 3]);
  });

  it("keeps a rounded constant under its name", () => {
    const given = { let: { g: "0.2928932188" }, A: [["g"]], b: ["1-g"] };
    expect(JSON.parse(toJson(fromJson(given)))).toMatchObject({
      let: given.let,
      base: { A: given.A, b: given.b },
    });
  });

  it("marks long fractions that are exact", () => {
    const method = fromJson({ A: [["(1/7)^16"]], b: ["1"] });
    expect(new ZeroTest(parseMethod(toJson(method))).isLenient).toBe(false);
    expect(JSON.parse(toJson(loadMethod("rk4")))).not.toHaveProperty("tolerance");
  });

  it("keeps the order when it is rounded", () => {
    const zeroTest = new ZeroTest(parseMethod(toJson(loadMethod("crouzeix4"), { digits: 12 })));
    expect([linearOrder(zeroTest), zeroTest.allExact]).toEqual([4, false]);
  });
});

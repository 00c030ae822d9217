// What `derive` and `export` write beside the companion.
import { describe, expect, it } from "vitest";
import { exact } from "../../src/expression/evaluate.js";
import { parseMethod } from "../../src/formats/parse-method.js";
import { pair } from "../formats/write/support.js";
import { gark } from "./run.js";

const run = (line, input = "") => gark(line.split(" "), { input });
const json = (line, input = "") => JSON.parse(run(`${line} --format json`, input).stdout);

describe("the stage forcing", { timeout: 60_000 }, () => {
  it("gives the companion from the base, exactly", () => {
    const { base, companion, stageForcing } = json("derive hairer-wanner4");
    const times = (row) =>
      companion.c.map(
        (_, j) => `${exact(row.map((x, i) => `(${x})*(${stageForcing[i][j]})`).join("+"))}`,
      );
    expect([...base.A, base.b, base.bHat].map(times)).toEqual([
      ...companion.A,
      companion.b,
      companion.bHat,
    ]);
  });

  it("is null, and said to be absent, for a companion that has none", () => {
    // The first stage of RK4 takes no forcing, whatever G is.
    const line = "derive rk4 --nodes multistep:7 --require A12[1,1]=1";
    expect(json(line).stageForcing).toBeNull();
    for (const format of ["text", "latex", "python"]) {
      expect(run(`${line} --format ${format}`).stdout).toContain("has no stage forcing G");
    }
  });

  it("has the digits of a rounded companion", () => {
    const { stageForcing } = json("derive dirk3-wso3");
    expect(Math.max(...stageForcing.flat().map((text) => text.length))).toBeLessThan(30);
    for (const row of stageForcing) {
      expect(row.reduce((sum, x) => sum + exact(x).toNumber(), 0)).toBeCloseTo(1, 9);
    }
  });
});

describe("further weights", { timeout: 60_000 }, () => {
  it("are added to a companion that was saved without them", () => {
    const { base, companion } = json("derive bogacki-shampine3");
    const saved = JSON.stringify({ base, companion: { ...companion, bHat: undefined } });
    expect(json("export -", saved).companion.bHat).toEqual(companion.bHat);
  });

  it("are the same from derive and from export", () => {
    const [derived, exported] = ["derive rk4", "export gark4"].map((x) =>
      json(`${x} --embedded --dense`),
    );
    expect(derived.companion.dense).toHaveLength(5);
    expect(exported.companion).toEqual(derived.companion);
  });

  it("do not stop the export of a companion with repeated nodes", () => {
    const { base } = json("export dormand-prince5");
    const input = JSON.stringify({ base, companion: { ...base, bHat: undefined } });
    expect(run("export - --format c", input).stdout).toContain("_bHat2[");
  });
});

describe("the explicit scheme", { timeout: 60_000 }, () => {
  const line = "derive rk4 --nonlinear explicit";

  it("has Adams-Bashforth weights in the predictor, and GARK4 as the corrector", () => {
    const { predictor, corrector, conditions } = json(line);
    expect(predictor.companion.b).toEqual(["-3/8", "37/24", "-59/24", "55/24"]);
    expect(corrector.companion).toEqual(json("export gark4").companion);
    expect(conditions.join(" ")).toMatch(/W_0 … W_3 vanish exactly.*W_0 … W_4 vanish exactly/);
    expect(json(`${line} --part predictor`).companion).toEqual(predictor.companion);
    expect(run(`${line} --format python`).stdout).toContain(
      "predictor_b2 = [-3/8, 37/24, -59/24, 55/24]",
    );
  });

  it.each(["text", "latex"])("reads back from %s as the corrector", (format) => {
    const { companion, warnings } = parseMethod(run(`${line} --format ${format}`).stdout);
    expect(companion.c.join()).toBe("-3,-2,-1,0,1");
    expect(warnings).toEqual(["the predictor is left out"]);
  });

  it("refuses flags that it cannot honour", () => {
    expect(run(`${line} --constant-error`).stderr).toMatch(/cannot take --constant-error/);
    expect(run(`${line} --format scipy`).status).toBe(2);
    expect(run("derive rk4 --part predictor").status).toBe(2);
  });
});

it("writes an IMEX pair whole, or one part of it", { timeout: 60_000 }, () => {
  const input = JSON.stringify(pair);
  const whole = json("export -", input);
  expect(whole).not.toHaveProperty("base");
  expect(json("export - --part explicit", input).base).toEqual(whole.explicit);
  expect(json("export - --part implicit", input).base).toEqual(whole.implicit);
  expect(run("export rk4 --part explicit").stderr).toMatch(/not an IMEX pair/);
});

it("rounds all of a derivation with --digits", { timeout: 60_000 }, () => {
  const { companion, stageForcing } = json("derive sdirk3 --digits 4");
  // (√3 + 3)/36 and (√3 + 2)/6
  expect([companion.b[0], stageForcing[1][0]]).toEqual(["0.1314", "0.6220"]);
  expect(run("derive sdirk3 --digits 4").stdout).not.toContain("sqrt");
  expect(run("derive sdirk3 --layout list").stderr).toMatch(/--layout needs --format latex/);
});

it("--set finds a parameter that was read from LaTeX", { timeout: 60_000 }, () => {
  const family = (...parameters) =>
    JSON.stringify({ A: [[parameters.join("+")]], b: [1], parameters });
  const latex = run("export - --format latex", family("t1")).stdout;
  expect(json("export - --set t1=1/2", latex).base.A).toEqual([["1/2"]]);
  expect(run("export - --format latex", family("t1", "t_1")).stderr).toMatch(/alike/);
});

it.each([["conditions"], ["export", "--dense"], ["export", "--form", "williamson"]])(
  "%s %s names the tolerance of a near miss",
  async (command, ...flags) => {
    // Williamson's method of order 3, in fractions that claim to be exact.
    const input = `A = [0 0 0; 333333/10^6 0 0; -3/16 15/16 0]; b = [166667/10^6 3/10 533333/10^6];`;
    const { stderr } = await gark([command, "-", ...flags], { input });
    expect(stderr).toMatch(/a near miss: --tolerance 1e-\d would give (?:order 3|a 2N)/);
  },
);

// The page must say what `gark derive` and `gark analyze` say.
import { expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { toJson } from "../../src/formats/write/json.js";
import { checkByIntegration } from "../../src/studies/precise/check.js";
import { checkLines } from "../../src/report/derivation/findings.js";
import { designOf } from "../../src/web/state.js";
import { warningClaims } from "../../src/web/worker/claims.js";
import { designTask } from "../../src/web/worker/tasks/design.js";
import { companionFor } from "../../src/web/worker/resolve.js";

const textOf = (line) => line.map((piece) => piece.text ?? piece).join("");
const pasted = (tableau) => ({ pasted: true, tableau: JSON.stringify(tableau) });

async function page(fields) {
  const [design, parts] = [designOf(fields), {}];
  await designTask({ design, numbers: "exact" }, async (part) => void (parts[part.kind] = part));
  const claims = [...parts.tableau.claims, ...parts.checks.claims, ...parts.analysis.claims];
  const said = claims.map(({ outcome, line }) => `${outcome} ${textOf(line)}`);
  return {
    said,
    columns: parts.comparison.tables[0].columns,
    nearMiss: parts.nearMiss.advice,
    method: companionFor(design),
  };
}

test.each([
  ["holds Confirmed", { base: "sdirk3" }],
  ["remark Not contradicted", pasted({ A: [[100000]], b: [1] })],
])("the check by integration is shown as %s", async (start, design) => {
  const { said, method } = await page(design);
  const line = said.find((text) => text.includes("by integration"));
  expect(line.startsWith(start)).toBe(true);
  expect(line).toContain(checkLines(checkByIntegration(method))[0].slice(0, -1));
});

test("the theorem is claimed for linear problems only, and its constant is not rounded down", async () => {
  const { said, columns, method } = await page({ base: "sdirk3", nodes: "0, 1" });
  expect(said).toContainEqual(
    expect.stringMatching(/^holds .* has order 1 on every dissipative linear/),
  );
  const methods = [{ ...method, companion: undefined }, method];
  columns.forEach(({ cells }, i) => {
    const shown = parseFloat(textOf(cells["Global error theorem"]).split("=")[1]);
    const excess = shown - analyze(methods[i]).certificate.constant;
    expect(excess >= 0 && excess < 1e-5).toBe(true);
  });
});

test.each([
  [
    "I − zA is singular",
    {
      A: [
        ["1/2", 0],
        [0, -1],
      ],
      b: [1, 0],
    },
  ],
  [
    "with A[3,2] = 2",
    {
      A: [
        [0, 0, 0],
        ["1/2", 0, 0],
        [-1, 3, 0],
      ],
      b: ["1/6", "2/3", "1/6"],
      c: [0, "1/2", 1],
    },
  ],
])("the warning %j is shown once", async (words, tableau) => {
  const { said } = await page(pasted(tableau));
  expect(said.filter((text) => text.includes(words))).toEqual([expect.stringMatching(/^warning/)]);
});

test("a near miss is told, with the tolerance that mends it", async () => {
  const g = "1-sqrt(2)/2";
  const tableau = pasted({
    A: [
      [g, 0],
      ["408/577", g],
    ],
    b: ["408/577", g],
  });
  let nearMiss;
  const send = async ({ kind, advice }) => void (kind === "nearMiss" && (nearMiss = advice));
  await expect(designTask({ design: designOf(tableau) }, send)).rejects.toThrow("just misses");
  expect(nearMiss.text).toMatch(/^Near miss.*order 2/);
  const mended = await page({ ...tableau, ...nearMiss.remedies[0].fields });
  expect([mended.nearMiss, mended.method.derivation.order]).toEqual([undefined, 2]);
});

test("warnings that are left out are counted", () => {
  expect(textOf(warningClaims([..."abcdefgh"]).at(-1).line)).toContain("2 more");
});

test("what the digits do not decide is shown as undecided, and not as a no", async () => {
  const tableau = toJson(loadMethod("hairer-wanner4"), { digits: 3 });
  const { said, columns } = await page({ pasted: true, tableau });
  expect(textOf(columns[0].cells["A-stable"])).toMatch(/^undecided by these digits/);
  expect(said.filter((text) => text.includes("dissipative"))).toEqual([
    expect.stringMatching(/^undecided/),
  ]);
});

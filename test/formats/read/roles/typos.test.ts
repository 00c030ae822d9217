import { describe, expect, it } from "vitest";
import { loadMethod } from "../../../../src/catalogue/catalogue.js";
import { readSource } from "../../../../src/formats/read/index.js";

const list = (x) => `[${x.map((item) => (Array.isArray(item) ? list(item) : item)).join(", ")}]`;
const lower = (A) => A.slice(1).map((row, i) => row.slice(0, i + 1));

const styles = {
  "usual names": ({ A, b, bHat, c }) =>
    `A = np.array(${list(A)})\nb = ${list(b)}\nbhat = ${list(bHat)}\nc = ${list(c)}`,
  "other names, and the lower order first": ({ A, b, bHat, c }) =>
    `import numpy\nlo = ${list(bHat)}\nhi = ${list(b)}\nrows = ${list(lower(A))}\ntimes = ${list(c)}`,
  "a packed triangle": ({ A, b, bHat, c }) =>
    `import numpy\na = ${list(lower(A).flat())}\nb = ${list(b)}\nb2 = ${list(bHat)}\nc = ${list(c.slice(1))}`,
};

describe.each(["bogacki-shampine3", "dormand-prince5"])("%s with any one typo", (name) => {
  const texts = (x) => (Array.isArray(x) ? x.map(texts) : `${x}`);
  const { base } = loadMethod(name);
  const parts = ["A", "b", "bHat", "c"];
  const right = () => Object.fromEntries(parts.map((key) => [key, texts(base[key])]));

  it.each(Object.entries(styles))("is read as it stands under %s", (_, write) => {
    for (let k = 0; ; k++) {
      const method = right();
      const rows = [...method.A, method.b, method.bHat, method.c];
      const places = rows.flatMap((row) =>
        row.flatMap((x, j) => (x.includes("/") ? [[row, j]] : [])),
      );
      if (k === places.length) return;
      const [row, j] = places[k];
      row[j] = row[j].replace(/\d+/, (digits) => 2 * digits + 1);
      expect(readSource(write(method)).base, `${row}`).toEqual(method);
    }
  });
});

describe("mistyped weights beside a last row that would serve", () => {
  const rows = "A = [[], [1/2], [0, 3/4], [2/9, 1/3, 4/9]]\n";

  it.each([
    ["rk_matrix = [[5/12, -1/12], [3/4, 1/4]]\nrk_weights = [3/4, 1/5]", "3/4,1/5"],
    [`${rows}b3 = [2/9, 4/9, 1/3, 0]\nb2 = [7/24, 1/4, 1/3, 1/8]`, "2/9,4/9,1/3,0"],
    [`${rows}b = [[2/9, 4/9, 1/3, 0], [7/24, 1/4, 1/3, 1/8]]`, "2/9,4/9,1/3,0"],
  ])("are read as they stand: %s", (text, b) => expect(`${readSource(text).base.b}`).toBe(b));

  it("are refused if they no longer fit", () => {
    const text = `${rows}b_hi = [2/9, 4/9]\nb_lo = [7/24, 1/4, 1/3, 1/8]`;
    expect(() => readSource(text)).toThrow(/line 2: b_hi may hold the weights/);
  });
});

it("keeps mistyped error weights that a table labels so", () => {
  const { base, warnings } = readSource("0 |\n1 | 1\n--+---\nb | 1/2   1/2\ne | -1/2  1/4");
  expect(`${base.bHat}`).toMatch(/^1\/2[-+]\(-1\/2\),1\/2[-+]1\/4$/);
  expect(warnings.join()).toMatch(/looks mistyped: error weights add up to 0/);
});

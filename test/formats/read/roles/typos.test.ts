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

import { describe, expect, it } from "vitest";
import { exportMethod, loadMethod, parseMethod } from "../../../src/index.js";
import { entriesOf } from "../../../src/tableau/method.js";

const values = (method) => entriesOf(method).map((entry) => entry.toNumber());
const formats = "json latex text csv c fortran python julia matlab mathematica".split(" ");

describe.each(["sdirk2", "ark324l2sa", "rodas3", "kvaerno5"])(
  "%s with its history correction",
  (name) => {
    const method = loadMethod(name);

    it.each(formats)("reads back from %s as its base", (format) => {
      const text = exportMethod(method, format, { history: 2 });
      expect(text).toMatch(/shifts|H_/i);
      const read = parseMethod(text);
      expect(values(read)).toEqual(values(parseMethod(exportMethod(method, format))));
      expect(read.warnings.join()).not.toMatch(/shifts|defects/i);
    });
  },
);

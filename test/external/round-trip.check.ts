// Every method of the catalogue through every format and back. `npm test` has a sample of these.
import { expect, test } from "vitest";
import {
  exportMethod,
  listMethods,
  loadMethod,
  parseMethod,
  rosenbrockForm,
} from "../../src/index.js";
import { CODE, differences, writtenDoubles } from "../formats/write/support.js";

const methods = listMethods().flatMap(({ id }) => {
  const method = loadMethod(id);
  if (!method.rosenbrock) return [[id, method]];
  const other = "alpha" in method.rosenbrock ? "transformed" : "original";
  // A converted entry is exact, and its file holds a decimal.
  return [
    [id, method],
    [`${id}, ${other}`, parseMethod(exportMethod(rosenbrockForm(method, other), "json"))],
  ];
});

test.each(methods)("%s reads back from every format", (_, method) => {
  const read = (format) => parseMethod(exportMethod(method, format));
  for (const format of ["json", "text", "latex"]) {
    expect(differences(method, read(format)), format).toEqual([]);
  }
  for (const format of CODE) {
    expect(writtenDoubles(read(format)), format).toEqual(writtenDoubles(method));
  }
});

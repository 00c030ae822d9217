import { expect, test } from "vitest";
import { withoutFlags } from "../../src/web/page/dom.js";

test.each([
  [
    "use --nonlinear implicit, and --history",
    "use the choice “implicit” for f, and the history correction",
  ],
  ["check the entries, or give --order 2 if that is meant", "check the entries"],
  ["with --tolerance 1e-6 it has order 2", "with the tolerance 1e-6 it has order 2"],
])("the page advises no flag: %s", (text, shown) => expect(withoutFlags(text)).toBe(shown));

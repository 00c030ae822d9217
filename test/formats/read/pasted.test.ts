import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { analyze } from "../../../src/index.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { expectRefusal } from "./support.js";

// Small tableaux in the styles of public solvers.
const pastes = Object.entries(
  JSON.parse(readFileSync(new URL("pasted.json", import.meta.url), "utf8")),
);

it.each(pastes)(
  "%s",
  (_, { text, order, embeddedOrder, imexOrder, mistyped, warning, refusal }) => {
    if (refusal) return expectRefusal(text, refusal);
    const method = parseMethod(text);
    const analysis = analyze(method);
    expect([analysis.order, analysis.embeddedOrder ?? undefined]).toEqual([order, embeddedOrder]);
    if (imexOrder) expect(analysis.imex.order).toBe(imexOrder);
    if (mistyped) expect(analysis.warnings.join()).toContain("looks mistyped");
    if (warning) expect(method.warnings.join()).toContain(warning);
    else expect(method.warnings).toEqual([]);
  },
);

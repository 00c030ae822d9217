// A user's equation or inequality in the entries of a family.
import type { Exact } from "../../algebra/exact.js";
import { substitute } from "../../algebra/formulas/formula.js";
import { at, InputError, quote } from "../../errors.js";
import { openEvaluator, readValue } from "../../expression/evaluate.js";
import { entriesOf, mapTableau, type Method, placeName } from "../../tableau/method.js";

export interface EntryRequirement {
  label: string;
  /** It must be zero, or for an inequality not negative. */
  value: Exact;
  isInequality: boolean;
}

/** A[2,1], A(2,1), A[2][1], b[3], explicit A[2,1] and the like. */
const ENTRY =
  /(?<![\p{L}\d_])((?:explicit )?(?:A|bHat|b|c|alpha|Gamma)) ?[[(] ?(\d+) ?(?:(?:,|\] ?\[) ?(\d+) ?)?[\])]/gu;

/** The requirement as a formula in the parameters of the method. */
export function entryRequirement(method: Method, text: string): EntryRequirement {
  if (typeof text !== "string") throw new InputError("a requirement must be text");
  const label = text.replace(/\s+/g, " ").trim();
  return at(`requirement ${quote(label)}`, () => {
    const entries = new Map<string, Exact>();
    mapTableau(method, (x, place) => entries.set(placeName(place), x));
    const values = new Map<string, Exact>();
    const masked = label.replace(ENTRY, (_, symbol, row, column) => {
      const name = `${symbol}[${+row}${column ? `,${+column}` : ""}]`;
      const remedy = /bHat/.test(name) && !method.base.bHat ? "; ask for embedded weights" : "";
      if (!entries.has(name)) throw new InputError(`the method has no entry ${name}${remedy}`);
      const placeholder = `__entry${values.size}`;
      values.set(placeholder, entries.get(name)!);
      return ` ${placeholder} `;
    });
    if (/[[\]]/.test(masked)) {
      throw new InputError("the entries are named A[i,j], b[i], c[i] and bHat[i]");
    }
    const [left, relation, right, ...rest] = masked.split(/(<=|>=|≤|≥|!=|==?|[<>≠])/);
    if (!relation || rest.length > 0 || /[!≠]|^[<>]$/.test(relation)) {
      throw new InputError("it needs exactly one of =, <= and >=");
    }
    const evaluator = openEvaluator(method.constants, entriesOf(method));
    let gap: Exact;
    try {
      gap = readValue(left, evaluator).sub(readValue(right, evaluator));
    } catch (error) {
      // The reader's quotation and positions refer to the masked text.
      if (error instanceof InputError)
        error.message = error.message.replace(/^cannot read ".*": | at character \d+/g, "");
      throw error;
    }
    const stranger = gap.parameters.find((x) => !values.has(x) && !method.parameters.includes(x));
    if (stranger) throw new InputError(`${quote(stranger)} is neither an entry nor a parameter`);
    const value = substitute(/<|≤/.test(relation) ? gap.neg() : gap, values);
    return { label, value, isInequality: !/^=/.test(relation) };
  });
}

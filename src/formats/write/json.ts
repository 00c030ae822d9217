import type { Exact } from "../../algebra/exact.js";
import type {
  OriginalForm,
  RosenbrockArrays,
  TransformedForm,
} from "../../tableau/rosenbrock/arrays.js";
import type { Matrix, Vector } from "../../algebra/matrices/matrix.js";
import { parseExpression } from "../../expression/parse.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { byClass, entriesOf, type Method, type WeightedBlock } from "../../tableau/method.js";
import { RoundingModel } from "../../tableau/rounding/allowances.js";
import { type HistoryCorrection, requestedCorrection } from "../../analysis/history/correction.js";
import type { Group } from "./arrays.js";
import { forcingGroups } from "./further.js";
import { historyGroups } from "./history.js";
import { entryTexts } from "./entries/entries.js";
import { groupTexts, type SheetOptions } from "./sheet.js";

/** A tableau in the format "gark-tableau/1". */
export interface MethodJson {
  format: "gark-tableau/1";
  name: string;
  baseName?: string;
  citation?: string;
  parameters?: string[];
  tolerance?: number;
  let?: Record<string, string>;
  /** For an IMEX pair this is `implicit`, and is not listed or written a second time. */
  base: WeightedBlock<string>;
  implicit?: WeightedBlock<string>;
  explicit?: WeightedBlock<string>;
  /** With this, `base` is the linear part, and is not listed or written. */
  rosenbrock?:
    | OriginalForm<string>
    | (Omit<TransformedForm<string>, "gamma"> & { gamma: string | Vector<string> });
  companion?: WeightedBlock<string>;
  /** G, where it was asked for; null where the companion has none. */
  stageForcing?: Matrix<string> | null;
  /** The history correction, where it was asked for. A reader passes over it. */
  history?: Pick<HistoryCorrection, "degree" | "angle" | "growth"> &
    ShiftTexts & { explicit?: ShiftTexts; jacobian?: ShiftTexts };
}

type ShiftTexts = Record<"shifts" | "defects", Matrix<string>>;

function historyJson(
  method: Method,
  correction: HistoryCorrection,
  rowsOf: (group: Group<Exact>) => Matrix<string>,
): MethodJson["history"] {
  const { degree, angle, growth } = correction;
  const [shifts, defects, ...more] = historyGroups(method, correction).map(rowsOf);
  const further = { shifts: more[0], defects: more[1] };
  return {
    degree,
    angle,
    growth,
    shifts,
    defects,
    ...(correction.explicit && { explicit: further }),
    ...(correction.jacobian && { jacobian: further }),
  };
}

/** Whether a reader would take one of the texts for an approximation, as it does a long fraction. */
function looksRounded(texts: string[]): boolean {
  return texts.some((text) => {
    if (!/\d\/\d/.test(text) || text.length < 14) return false;
    const tree = parseExpression(text);
    return new RoundingModel([tree], []).keepsText(tree);
  });
}

const withOneGamma = (x: RosenbrockArrays<string>): MethodJson["rosenbrock"] =>
  "gamma" in x && x.gamma.length === 1 ? { ...x, gamma: x.gamma[0] } : x;

/** The method as plain data, which reads back to the same numbers. */
export function methodJson(method: Method, options: SheetOptions = {}): MethodJson {
  const { texts, printer } = entryTexts(method, options);
  const rowsOf = (group: Group<Exact>): Matrix<string> =>
    groupTexts(group, printer, options.digits).arrays[0].rows;
  const hasForcing = options.stageForcing && method.companion;
  const [G = null] = hasForcing ? forcingGroups(method).map(rowsOf) : [];
  const correction = requestedCorrection(method, options.history);
  const history = correction && historyJson(method, correction, rowsOf);
  const { name, baseName, citation, parameters } = method;
  let { tolerance } = method;
  if (options.digits === undefined) {
    for (const constant of Object.keys(method.constants)) printer.noted(constant);
    if (!method.written && !new ZeroTest(method).isLenient && looksRounded(entriesOf(texts))) {
      tolerance = 0;
    }
  } else if (tolerance !== undefined && tolerance < 10 ** (2 - options.digits)) {
    tolerance = undefined;
  }
  const { definitions } = printer;
  // A constant may have a parameter that no entry has.
  const inConstants = Object.keys(definitions).flatMap((key) =>
    Object.hasOwn(method.constants, key) ? method.constants[key].parameters : [],
  );
  const free = [...new Set([...parameters, ...inConstants])].sort();
  const { base, explicit, companion } = texts;
  const data = {
    format: "gark-tableau/1",
    name,
    ...(baseName && { baseName }),
    ...(citation && { citation }),
    ...(free.length > 0 && { parameters: free }),
    ...(tolerance !== undefined && { tolerance }),
    ...(Object.keys(definitions).length > 0 && { let: definitions }),
    ...byClass<object>(method, {
      "runge-kutta": () => ({ base }),
      imex: () => ({ implicit: base, explicit }),
      rosenbrock: () => ({ rosenbrock: withOneGamma(texts.rosenbrock!) }),
    }),
    ...(companion && { companion }),
    ...(hasForcing && { stageForcing: G }),
    ...(history && { history }),
  };
  return Object.defineProperty(data, "base", { value: base }) as MethodJson;
}

/** JSON text of any data, with each list of plain values on one line. It ends in a line break. */
export function formatJson(data: unknown): string {
  const write = (value: unknown, indent: string): string => {
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    const inner = `${indent}  `;
    const isList = Array.isArray(value);
    if (isList && value.every((item) => typeof item !== "object" || item === null)) {
      return `[${value.map((item) => JSON.stringify(item)).join(", ")}]`;
    }
    const lines = Object.entries(value).map(
      ([key, item]) => `${inner}${isList ? "" : `${JSON.stringify(key)}: `}${write(item, inner)}`,
    );
    if (lines.length === 0) return "{}";
    return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
  };
  return `${write(JSON.parse(JSON.stringify(data)), "")}\n`;
}

/** The text of a "gark-tableau/1" file, with one row of a matrix on each line. */
export const toJson = (method: Method, options?: SheetOptions): string =>
  formatJson(methodJson(method, options));

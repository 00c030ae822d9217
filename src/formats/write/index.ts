import { withEmbedded } from "../../design/weights/embedded.js";
import { InputError, quote } from "../../errors.js";
import { baseOf, checkArguments, type Method } from "../../tableau/method.js";
import { adapterOf, isAdapterFormat } from "../adapters/index.js";
import { toC } from "./code/c.js";
import { toCsv } from "./code/csv.js";
import { toFortran } from "./code/fortran.js";
import { toMathematica } from "./code/mathematica.js";
import { toJulia, toMatlab, toPython } from "./code/scripts.js";
import { checkDigits } from "./entries/entries.js";
import { type AdapterFormat, allFormats, type ExportFormat } from "./formats.js";
import { toJson } from "./json.js";
import { type LatexOptions, toLatex } from "./latex.js";
import { type TextOptions, toText } from "./text.js";

export * from "./formats.js";

const writers = {
  text: toText,
  json: toJson,
  latex: toLatex,
  c: toC,
  fortran: toFortran,
  python: toPython,
  julia: toJulia,
  matlab: toMatlab,
  mathematica: toMathematica,
  csv: toCsv,
};

export type ExportOptions = LatexOptions & TextOptions;

/**
 * The text of a file that holds the method in the given format. A companion that lacks embedded
 * weights gets them, if its base has some. The history correction takes the place of a companion.
 */
export function exportMethod(
  given: Method,
  format: ExportFormat | AdapterFormat,
  options: ExportOptions = {},
): string {
  checkArguments(given, options);
  const method = options.history ? baseOf(given) : given;
  if (!allFormats.includes(format)) {
    throw new InputError(
      `unknown format ${quote(String(format))}; there are ${allFormats.join(", ")}`,
    );
  }
  checkDigits(options.digits);
  if (isAdapterFormat(format)) {
    if (options.digits === undefined) return adapterOf(given, format, options.history).text;
    throw new InputError(`the format ${format} writes doubles, and takes no number of digits`);
  }
  return writers[format](method.base.bHat ? withEmbedded(method) : method, options);
}

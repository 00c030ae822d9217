// A base in Williamson's 2N form or in the Shu-Osher form, in place of its Butcher tableau.
import type { Exact } from "../../algebra/exact.js";
import { shuOsherForm } from "../../analysis/forms/shu-osher.js";
import { williamsonForm } from "../../analysis/forms/williamson.js";
import {
  rosenbrockForm,
  type RosenbrockFormName,
  rosenbrockForms,
} from "../../analysis/rosenbrock/convert.js";
import { InputError, quote } from "../../errors.js";
import {
  checkArguments,
  checkRungeKutta,
  type Method,
  parametersOf,
  type WeightedBlock,
} from "../../tableau/method.js";
import type { Group } from "./arrays.js";
import { decimalText, supportedDigits } from "./entries/decimals.js";
import { checkDigits } from "./entries/entries.js";
import { type ExportFormat, exportFormats, exportMethod, type ExportOptions } from "./index.js";
import { formatJson } from "./json.js";
import { sheetOf } from "./sheet.js";

interface Form {
  group: Group<Exact>;
  /** One step, for the comment above code. */
  step: string[];
  remarks: string[];
  json: (arrays: (readonly (readonly string[])[])[]) => object;
}

function williamson(base: Method): Form {
  const { A, B } = williamsonForm(base);
  const array = (symbol: string, meaning: string, row: Exact[]): Group<Exact>["arrays"][0] => ({
    name: `williamson_${symbol}`,
    symbol,
    meaning,
    rows: [row],
    shape: ["stages"],
  });
  const formula = {
    text: "stage j sets dU to A[j] dU + h f, then adds B[j] dU to U",
    latex: ["dU \\gets A_j \\, dU + h f,", "\\; U \\gets U + B_j \\, dU"],
  };
  const arrays = [
    array("A", "the factors of dU in dU", A),
    array("B", "the factors of dU in U", B),
  ];
  return {
    group: { title: "Williamson form", formula, arrays },
    step: [
      "One step for y' = f(t, y) in the 2N form, from U = y and dU = 0, for each stage i:",
      "  dU = williamson_A[i] dU + h f(t + c[i] h, U)",
      "  U  = U + williamson_B[i] dU",
    ],
    remarks: [],
    json: ([[A], [B]]) => ({ williamson: { A, B } }),
  };
}

function shuOsher(base: Method): Form {
  const { alpha, beta, sspCoefficient } = shuOsherForm(base);
  const shape = ["states", "stages"];
  const formula = {
    text: "u[i] is the sum over j of alpha[i,j] u[j] + h beta[i,j] f(u[j])",
    latex: [
      "u_i",
      "= \\textstyle\\sum_j \\bigl(\\alpha_{i,j} u_j",
      "+ h \\beta_{i,j} f(u_j)\\bigr)",
    ],
  };
  const arrays = [
    { name: "alpha", symbol: "\\alpha", meaning: "the factors of u", rows: alpha, shape },
    { name: "beta", symbol: "\\beta", meaning: "the factors of h f(u)", rows: beta, shape },
  ];
  const coefficient = sspCoefficient.isZero()
    ? "The method is not SSP, so no such form is optimal."
    : `The form is optimal, with the SSP coefficient ${decimalText(sspCoefficient, 6)}.`;
  return {
    group: { title: "Shu-Osher form", formula, arrays },
    step: [
      "One step for y' = f(t, y) in the Shu-Osher form, where the first u is y and the last is y_new:",
      "  u[i] = sum_j (alpha[i,j] u[j] + h beta[i,j] f(t + c[j] h, u[j]))",
    ],
    remarks: [coefficient],
    json: ([alpha, beta]) => ({ shuOsher: { alpha, beta } }),
  };
}

const forms = { williamson, "shu-osher": shuOsher };

export type FormName = keyof typeof forms | RosenbrockFormName;

export const formNames = [...Object.keys(forms), ...rosenbrockForms] as readonly FormName[];

/** The method with only A, b and c, which are all that these forms hold. */
function bareBase(method: Method): Method {
  const bare = <T>({ A, b, c }: WeightedBlock<T>): WeightedBlock<T> => ({ A, b, c });
  const base = bare(method.base);
  const { companion, explicit, written, baseName = `base of ${method.name}`, ...rest } = method;
  if (explicit)
    throw new InputError(
      `${method.name} is an IMEX pair; take its explicit part, with --part explicit`,
    );
  return {
    ...rest,
    ...(companion && { name: baseName, citation: undefined }),
    base,
    parameters: parametersOf({ base }),
    written: written && { base: bare(written.base) },
  };
}

/** The text of a file that holds the base in that form. Throws a MathError where it has none. */
export function exportForm(
  method: Method,
  form: FormName,
  format: ExportFormat,
  options: ExportOptions = {},
): string {
  checkArguments(method, options);
  checkDigits(options.digits);
  if (!formNames.includes(form)) {
    throw new InputError(`unknown form ${quote(`${form}`)}; there are ${formNames.join(", ")}`);
  }
  if (!exportFormats.includes(format)) {
    throw new InputError(`the ${form} form can be written as ${exportFormats.join(", ")}`);
  }
  if (form === "original" || form === "transformed") {
    return exportMethod(rosenbrockForm(method, form), format, options);
  }
  checkRungeKutta(method, `the ${form} form`);
  const base = bareBase(method);
  const { group, step, remarks, json } = forms[form](base);
  const { bHat, dense } = method.base;
  const lost = [method.companion && "the companion", bHat && "bHat", dense && "the interpolant"];
  if (lost.some(Boolean)) {
    options.onWarning?.(
      `this form holds only A and b; left out: ${lost.filter(Boolean).join(", ")}`,
    );
  }
  const more = [{ ...group, digits: supportedDigits(base) }];
  if (format === "json") {
    const { groups, definitions } = sheetOf(base, { digits: options.digits, more, instead: true });
    const { name, citation, parameters } = base;
    return formatJson({
      format: "gark-tableau/1",
      name,
      citation,
      ...(parameters.length > 0 && { parameters }),
      ...(Object.keys(definitions).length > 0 && { let: definitions }),
      ...json(groups[0].arrays.map(({ rows }) => rows)),
    });
  }
  if (format === "text" || format === "latex") {
    return exportMethod(base, format, { ...options, more, instead: true, notes: remarks });
  }
  // Code needs the nodes too, where f depends on t.
  const nodes = {
    name: "c",
    symbol: "c",
    meaning: "nodes",
    rows: [base.base.c],
    shape: ["stages"],
  };
  more[0].arrays = [...group.arrays, nodes];
  return exportMethod(base, format, {
    ...options,
    more,
    instead: true,
    notes: [...step, ...remarks],
  });
}

import { type Command, Option } from "commander";
import {
  type ConditionOptions,
  LISTED_ORDERS,
  orderConditions,
  treeConditions,
} from "../../analysis/conditions/list.js";
import { errorNormFormula } from "../../analysis/conditions/error-norm.js";
import { symbolicMethod } from "../../analysis/conditions/symbolic.js";
import { nearMissWarnings } from "../../analysis/near-miss/verdicts.js";
import { InputError } from "../../errors.js";
import { formatJson } from "../../formats/write/json.js";
import { expressionLatex } from "../../formats/write/latex/math.js";
import {
  conditionsJson,
  conditionsLatex,
  conditionsText,
} from "../../report/properties/conditions.js";
import { kindNames, type Method } from "../../tableau/method.js";
import { assignments, type MethodFlags, readMethod, withValues } from "../arguments/method.js";
import {
  addSharedOptions,
  methodArgument,
  mapOption,
  setOption,
  toleranceOption,
  wholeNumber,
} from "../arguments/options.js";
import { warn } from "../messages.js";
import { emitAs } from "../output.js";

interface Flags extends ConditionOptions, MethodFlags {
  stages?: number;
  errorNorm?: boolean;
  format: "text" | "json" | "latex";
}

async function methodOf(argument: string | undefined, flags: Flags): Promise<Method | undefined> {
  const { stages, kind, set = [] } = flags;
  if (stages !== undefined) {
    if (argument !== undefined) throw new InputError("give a method or --stages, not both");
    return withValues(symbolicMethod(stages, kind), assignments(set));
  }
  if (kind && (kind !== "rosenbrock" || argument !== undefined))
    throw new InputError("--kind goes with --stages");
  if (argument !== undefined) return readMethod(argument, flags);
  if (set.length > 0) throw new InputError("--set needs a method or --stages");
  return undefined;
}

function writeErrorNorm(method: Method | undefined, flags: Flags): void {
  if (!method) throw new InputError("--error-norm needs a method or --stages");
  if (flags.trees || flags.embedded)
    throw new InputError("--error-norm goes with neither --trees nor --embedded");
  const { order, squared } = errorNormFormula(method, { order: flags.order });
  emitAs(flags, {
    text: () => `Error norm of order ${order}: sqrt(${squared})\n`,
    json: () => formatJson({ order, squared: `${squared}` }),
    latex: () => `\\[ A^{(${order})} = \\sqrt{${expressionLatex(`${squared}`)}} \\]\n`,
  });
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const method = await methodOf(argument, flags);
  const key = flags.embedded ? "embeddedOrder" : "order";
  if (method) nearMissWarnings(method, [key]).forEach(warn);
  if (flags.errorNorm) return writeErrorNorm(method, flags);
  const conditions = method ? orderConditions(method, flags) : treeConditions(flags);
  emitAs(flags, {
    text: () => conditionsText(conditions, method),
    json: () => conditionsJson(conditions, method),
    latex: () => conditionsLatex(conditions, method),
  });
}

export function define(command: Command): void {
  command
    .description(
      "List the order conditions by rooted trees: with a method's residuals, as equations in its free parameters, or for any number of stages.",
    )
    .addArgument(methodArgument().argOptional())
    .option(
      "--order <p>",
      "the highest order (default: the first that fails, or 4 for symbols)",
      wholeNumber,
    )
    .option("--stages <s>", "in place of a method, take symbols for all entries", wholeNumber)
    .addOption(
      new Option("--kind <kind>", "the shape of A with --stages (default: explicit)").choices(
        Object.keys(kindNames),
      ),
    )
    .addOption(
      new Option(
        "--trees <problem>",
        "those of y′ = f(y), f(y) + g(t), Ly + g(t), an IMEX pair, a W method, or a Rosenbrock method at index 1 (default: by the method)",
      ).choices(Object.keys(LISTED_ORDERS)),
    )
    .option("--embedded", "take the embedded weights")
    .option("--error-norm", "give only the principal error norm as a formula, or that of --order")
    .addOption(setOption())
    .addOption(mapOption())
    .addOption(toleranceOption());
  addSharedOptions(command, {
    formats: ["text", "json", "latex"],
    examples: [
      "gark conditions rk4",
      "gark conditions --stages 3 --order 3",
      "gark conditions --stages 2 --kind sdirk --order 3 --format json",
      "gark conditions --kind rosenbrock --trees index-1",
      "gark conditions --trees additive --order 3 -o conditions.tex",
    ],
  }).action(run);
}

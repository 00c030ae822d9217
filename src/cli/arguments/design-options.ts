import type { Command } from "commander";
import type { DeriveOptions } from "../../design/request.js";
import { withNamedValues } from "../../design/named-values.js";
import type { Method } from "../../tableau/method.js";
import { assignments, readMethod, withValues } from "./method.js";
import { repeatable, wholeNumber } from "./options.js";

/** The METHOD argument. A --set name that the nodes or requirements use becomes a named constant. */
export async function readForDesign(
  argument: string,
  { nodes, require, set = [], map, tolerance }: DeriveOptions & { set?: string[]; map?: string },
): Promise<Method> {
  const given = await readMethod(argument, { map, tolerance });
  return withNamedValues(given, assignments(set), { nodes, require }, withValues);
}

/** The flags that `derive` and `optimize` share. */
export function addDesignOptions(command: Command): Command {
  return command
    .option("--order <p>", "make W_0 … W_p vanish (default: the highest possible)", wholeNumber)
    .option("--constant-error", "make the leading error independent of the stiffness")
    .option("--stiffly-accurate", "make b2 the last row of A12")
    .option(
      "--require <equation>",
      "a linear equation in A12[i,j], b2[j], w[k,l], x[k,l] (repeatable)",
      repeatable,
    )
    .option("--embedded", "derive embedded weights for a base that has none")
    .option("--dense", "derive an interpolant")
    .option("--name <name>", "the name of the result");
}

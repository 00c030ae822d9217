// Values for names that the nodes or the requirements use, such as theta in 0, theta, 1.
import { at } from "../errors.js";
import { openEvaluator, readValue, type Value } from "../expression/evaluate.js";
import { checkParameter } from "../tableau/build.js";
import { entriesOf, type Method } from "../tableau/method.js";
import { substitute } from "../tableau/parameters.js";
import type { DeriveOptions } from "./request.js";

/**
 * The method with values for its parameters. A name that the nodes or the requirements use becomes
 * a named constant. `give` substitutes the others, and refuses those that are no parameters.
 */
export function withNamedValues<V extends Value>(
  given: Method,
  values: [name: string, value: V][],
  { nodes, require }: DeriveOptions,
  give = (method: Method, own: typeof values): Method =>
    substitute(method, Object.fromEntries(own)),
): Method {
  const words = `${[nodes, require]}`.split(/[^\p{L}\d_]+/u);
  const isUsed = (name: string): boolean =>
    words.includes(name) && !Object.hasOwn(given.constants, name);
  const own = values.filter(([name]) => given.parameters.includes(name) || !isUsed(name));
  const method = own.length > 0 ? give(given, own) : given;
  const evaluator = openEvaluator(method.constants, entriesOf(method));
  const named = values
    .filter(([name]) => isUsed(name))
    .map(([name, text]) =>
      at(`the value of ${name}`, () => {
        const value = readValue(text, evaluator);
        [name, ...value.parameters].forEach(checkParameter);
        return [name, value];
      }),
    );
  return { ...method, constants: { ...method.constants, ...Object.fromEntries(named) } };
}

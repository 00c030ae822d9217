/** Enough for a study of many methods, and little for a server to hold. */
const MOST_KEPT = 64;

/** Keeps the results of a costly function of plain data, so that an equal argument finds them too. */
export function cachedByValue<Argument, Result>(
  compute: (argument: Argument) => Result,
  keyOf: (argument: Argument) => unknown = (argument) => argument,
): (argument: Argument) => Result {
  const known = new Map<string, Result>();
  return (argument) => {
    const key = JSON.stringify(keyOf(argument));
    const result = known.get(key) ?? compute(argument);
    known.delete(key);
    if (known.size === MOST_KEPT) known.delete(known.keys().next().value!);
    known.set(key, result);
    return result;
  };
}

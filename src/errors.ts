/** Bad usage or input. The message names the place and the cause. The command exits with 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** The mathematics says no: no such companion, a run that blew up. The command exits with 1. */
export class MathError extends Error {
  override name = "MathError";
}

/** Runs `action`, and puts `place` in front of any input error that it raises. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}

/** Users' text for a message: quoted, on one line, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** The value, if it is a whole number in the range. */
export function checkWhole(what: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${value}`);
}

/** Whether an error is a refusal with a message for the user, and not a fault. */
export const isRefusal = (error: unknown): error is InputError | MathError =>
  error instanceof InputError || error instanceof MathError;

/** The result, or a refusal and its message. */
export function attempt<T>(action: () => T): { value?: T; refusal?: string; error?: Error } {
  try {
    return { value: action() };
  } catch (error) {
    if (isRefusal(error)) return { refusal: error.message, error };
    throw error;
  }
}

import { MathError } from "../errors.js";
import type { Solution } from "./solution.js";

/** A run could not reach tf. The message gives the time and the cause. */
export class Stopped extends MathError {
  /** What `integrate` had computed, up to the last step that it kept. */
  declare solution?: Solution;
}

/** The solution overflowed, or a fixed step failed. A study records this as instability. */
export class Overflow extends Stopped {}

export const stoppedAt = (t: number, cause: string): Stopped =>
  new Stopped(`the run stopped at t = ${Math.abs(t) < 1e3 ? short(t, 10) : t}: ${cause}`);

/** A number for a message. */
export const short = (x: number, digits = 6): string => {
  const rounded = Number(x.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e6 || (size > 0 && size < 1e-3) ? rounded.toExponential() : String(rounded);
};

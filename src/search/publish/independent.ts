import { dot } from "../../linear/vector.js";

/**
 * The indices of independent vectors, the earlier ones preferred, by Gram and Schmidt's process. In
 * each pass a vector is taken if it keeps that pass's share of its length.
 */
export function independent(
  vectors: readonly (readonly number[])[],
  shares: readonly number[],
): number[] {
  const longest = Math.max(...vectors.map((x) => Math.hypot(...x)));
  const rests = vectors.map((x) => {
    // What is far shorter than the others may be a zero with its rounding.
    const length = Math.max(Math.hypot(...x), 1e-3 * longest);
    return x.map((entry) => entry / length);
  });
  const chosen: number[] = [];
  for (const share of shares) {
    rests.forEach((rest, i) => {
      const length = Math.hypot(...rest);
      if (chosen.includes(i) || !(length > share)) return;
      chosen.push(i);
      const unit = rest.map((entry) => entry / length);
      for (const other of rests) {
        const part = dot(other, unit);
        unit.forEach((entry, k) => (other[k] -= part * entry));
      }
    });
  }
  return chosen;
}

import { range } from "../../algebra/matrices/matrix.js";
import { numberText, superscript } from "./text.js";

export interface Axis {
  title: string;
  type: "log" | "linear";
  domain: [number, number];
}

export const tenTo = (power: number): number => Number(`1e${power}`);

/** Points from 10^from to 10^to, evenly spaced on a logarithmic axis. */
export const logSpaced = (from: number, to: number, perDecade: number): number[] =>
  range(Math.round((to - from) * perDecade) + 1).map((i) =>
    Number((10 ** (from + i / perDecade)).toPrecision(6)),
  );

/** A logarithmic axis around the positive values, with a margin, and at least `decades` long. */
export function logAxis(title: string, values: readonly number[], decades = 0.3): Axis {
  const powers = values.filter((x) => x > 0 && x < Infinity).map(Math.log10);
  const low = powers.reduce((a, b) => Math.min(a, b), powers[0] ?? 0);
  const high = powers.reduce((a, b) => Math.max(a, b), low);
  const margin = Math.max(0.05 * (high - low), (decades - (high - low)) / 2);
  return { title, type: "log", domain: [10 ** (low - margin), 10 ** Math.min(308, high + margin)] };
}

/** An axis for observed orders. Only the spikes of a curve with many points may leave it. */
export function orderAxis(curves: readonly number[][], expected: readonly number[]): Axis {
  const usual = Math.max(1, ...expected);
  const seen = curves.flatMap((orders) => {
    const sorted = orders.toSorted((a, b) => a - b);
    const middle = sorted[sorted.length >> 1];
    const [low, high] =
      sorted.length < 12 ? [-2, 2 * usual + 3] : [0.2, Math.max(usual, middle) + 1.7];
    return sorted.filter((order) => order > low && order < high);
  });
  const low =
    Math.floor(2 * Math.min(usual - 1, ...[...expected, ...seen].map((p) => p - 0.15))) / 2;
  const high = Math.max(usual + 0.5, Math.ceil(2 * Math.max(0, ...seen) + 0.3) / 2);
  return { title: "Observed order", type: "linear", domain: [low, high] };
}

function multiples([low, high]: readonly number[], step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.max(0, Math.floor(high / step + 1e-9) - first + 1);
  return range(count).map((i) => Number(((first + i) * step).toPrecision(12)) + 0);
}

/** The least of 1, 2 and 5 times a power of ten that is no less than `size`. */
function roundUp(size: number): number {
  const unit = tenTo(Math.floor(Math.log10(size)));
  return unit * [1, 2, 5, 10].find((factor) => factor * unit >= size * (1 - 1e-9))!;
}

/** At most about `most` ticks, with their labels. */
export function ticksOf({ type, domain }: Axis, most: number): [number, string][] {
  const [low, high] = domain;
  const plain = (values: number[]): [number, string][] => values.map((x) => [x, numberText(x)]);
  if (type === "linear" || high < 4 * low) {
    return plain(multiples(domain, roundUp((high - low) / most)));
  }
  const powers = domain.map(Math.log10);
  const decades = powers[1] - powers[0];
  // Labels such as 2×10⁻⁵ are wide, so they appear only where two powers of ten do not.
  const hasRoom = decades < 2.2 && 3 * decades <= most + 1 && low > 5e-4 && high < 1e4;
  if (hasRoom || multiples(powers, 1).length < 2) {
    const around = multiples([powers[0] - 1, powers[1]], 1);
    const values = around.flatMap((power) => [1, 2, 5].map((lead) => Number(`${lead}e${power}`)));
    return plain(values.filter((x) => x >= low && x <= high));
  }
  return multiples(powers, Math.max(1, Math.ceil(decades / most))).map((power) => [
    tenTo(power),
    `10${superscript(power)}`,
  ]);
}

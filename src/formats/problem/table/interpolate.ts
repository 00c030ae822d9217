// A function of time from a table of measurements.
import { InputError } from "../../../errors.js";
import type { RealFunction } from "../../../expression/real-function.js";
import { type Sampling, samplingOfSpline } from "./sampling.js";
import { indexBefore, spline } from "./spline.js";

export const DEGREES = { quintic: 5, cubic: 3, linear: 1, constant: 0 };

export type Interpolation = keyof typeof DEGREES;

/** A spline that leaves the range of its data by this share of the range gets a warning. */
const OVERSHOOT = 0.08;

export interface Sample {
  /** Where it stands, for a message: "line 7" or "row 3". */
  place: string;
  t: number;
  value: number;
}

export interface Interpolant {
  at: RealFunction;
  /** The times of its jumps and kinks. */
  breakpoints: number[];
  /** Its continuous derivatives between breakpoints, unless it has all. */
  smoothness?: number;
  /** Absent where every row is a breakpoint. */
  sampling?: (from: number, to: number) => Sampling;
  warning?: string;
}

const short = (x: number): number => Number(x.toPrecision(4));

/** The samples by increasing time. A time that is given twice, with two values, is a jump. */
function inOrder(given: Sample[]): Sample[] {
  const samples = given.length > 1 && given[0].t > given.at(-1)!.t ? given.toReversed() : given;
  const distinct = samples.filter(
    ({ t, value }, k) => t !== samples[k - 1]?.t || value !== samples[k - 1].value,
  );
  if (distinct.length < 2) throw new InputError("a table needs two rows or more");
  distinct.forEach(({ place, t }, k) => {
    if (t < distinct[k - 1]?.t) {
      const other = distinct[k - 1];
      throw new InputError(
        `${place}: the time ${t} is out of order beside ${other.t} (${other.place}); sort the rows`,
      );
    }
    if (t === distinct[k - 2]?.t) throw new InputError(`${place}: the time ${t} has three values`);
  });
  return distinct;
}

/** The samples between one jump or breakpoint and the next. A sample at a breakpoint serves both sides. */
function smoothPieces(
  samples: Sample[],
  breakpoints: readonly number[],
  slack: number,
): { start: number; samples: Sample[] }[] {
  const pieces = [{ start: -Infinity, samples: [samples[0]] }];
  const cuts = breakpoints.toSorted((a, b) => b - a);
  for (let k = 1; k < samples.length; k++) {
    const [before, sample, piece] = [samples[k - 1], samples[k], pieces.at(-1)!];
    if (sample.t === before.t) {
      pieces.push({ start: sample.t, samples: [sample] });
      continue;
    }
    let cut = -Infinity;
    while (cuts.at(-1)! < sample.t - slack) cut = cuts.pop()!;
    const isBetweenRows = cut > before.t + slack;
    // One row alone cannot be continued to a breakpoint.
    const isAlone = piece.samples.length < 2 || (isBetweenRows && !(samples[k + 1]?.t > sample.t));
    if (cut < before.t - slack || isAlone) piece.samples.push(sample);
    else pieces.push({ start: cut, samples: isBetweenRows ? [sample] : [before, sample] });
  }
  return pieces;
}

function overshoot(samples: Sample[], at: RealFunction): string | undefined {
  const low = samples.reduce((least, { value }) => Math.min(least, value), Infinity);
  const high = samples.reduce((most, { value }) => Math.max(most, value), -Infinity);
  let [worst, excess] = [NaN, OVERSHOOT * (high - low) + 1e-9 * Math.max(high, -low)];
  for (let k = 1; k < samples.length; k++) {
    for (const share of [0.25, 0.5, 0.75]) {
      const t = samples[k - 1].t + share * (samples[k].t - samples[k - 1].t);
      const beyond = Math.max(at(t) - high, low - at(t));
      if (beyond > excess) [worst, excess] = [t, beyond];
    }
  }
  if (Number.isNaN(worst)) return undefined;
  return (
    `the spline through the table reaches ${short(at(worst))} at t = ${short(worst)}, but the ` +
    `values lie between ${short(low)} and ${short(high)}; if the data are not smooth, ` +
    'list their jumps and kinks under "breakpoints", or set "interpolation": "linear"'
  );
}

export function interpolate(
  given: Sample[],
  interpolation: Interpolation,
  { span, breakpoints = [] }: { span: readonly number[]; breakpoints?: readonly number[] },
): Interpolant {
  const samples = inOrder(given);
  const degree = DEGREES[interpolation];
  const slack = 1e-9 * (span[1] - span[0]);
  // A value that is held needs no later row.
  const [first, last] = [samples[0].t, degree === 0 ? Infinity : samples.at(-1)!.t];
  const covered = `it runs from t = ${first} to ${samples.at(-1)!.t}`;
  if (first > span[0] + slack || last < span[1] - slack) {
    throw new InputError(`${covered}, and must cover the span from ${span[0]} to ${span[1]}`);
  }
  const pieces =
    degree > 1
      ? smoothPieces(samples, breakpoints, slack)
      : samples.flatMap(({ t }, k) =>
          t === samples[k + 1]?.t || k + degree === samples.length
            ? []
            : { start: t, samples: samples.slice(k, k + degree + 1) },
        );
  const starts = pieces.map(({ start }) => start);
  const splines = pieces.map((piece) =>
    spline(
      piece.samples.map(({ t }) => t),
      piece.samples.map(({ value }) => value),
      degree,
    ),
  );
  const at: RealFunction = (t) => {
    if (t >= first - slack && t <= last + slack) {
      return splines[indexBefore(starts, t, 0, starts.length - 1)](t);
    }
    throw new InputError(`the table has no value at t = ${t}: ${covered}`);
  };
  return {
    at,
    breakpoints: starts.slice(1),
    smoothness: pieces.some(({ samples }) => samples.length > degree + 1) ? degree - 1 : undefined,
    ...(degree > 1 && {
      sampling: samplingOfSpline(
        samples.map(({ t }) => t),
        samples.map(({ value }) => value),
        at,
      ),
      warning: overshoot(samples, at),
    }),
  };
}

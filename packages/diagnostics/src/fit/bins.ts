import type { Series } from '../series.ts';

const MOST_BINS = 256;

/** A series summed up in a few hundred groups of rows, so that a fit costs the same for any length. */
export interface Bins {
  readonly times: Float64Array;
  readonly counts: Float64Array;
  readonly means: Float64Array;
  /** The sum of squares about each mean. */
  readonly scatters: Float64Array;
}

/** Runs of neighbouring rows. */
export function binsByTime(series: Series): Bins {
  const size = Math.ceil(series.times.length / MOST_BINS);
  return binned(series, (row) => Math.floor(row / size));
}

/** Rows at the same point of a cycle. Times become times within the cycle. */
export function binsByPhase({ times, values }: Series, period: number): Bins {
  const phases = times.map((time) => time % period);
  return binned({ times: phases, values }, (row) => Math.floor((phases[row] / period) * MOST_BINS));
}

function binned({ times, values }: Series, binOf: (row: number) => number): Bins {
  const [counts, centres, means, scatters] = Array.from({ length: 4 }, () => new Float64Array(MOST_BINS));
  for (let row = 0; row < times.length; row++) {
    const bin = binOf(row);
    const share = 1 / ++counts[bin];
    const deviation = values[row] - means[bin];
    centres[bin] += (times[row] - centres[bin]) * share;
    means[bin] += deviation * share;
    scatters[bin] += deviation * (values[row] - means[bin]);
  }
  const filled = (array: Float64Array) => array.filter((_, bin) => counts[bin] > 0);
  return { times: filled(centres), counts: filled(counts), means: filled(means), scatters: filled(scatters) };
}

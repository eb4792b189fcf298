import { mean } from '../statistics.ts';
import type { Grouping } from './stretches.ts';

export interface Column {
  readonly name: string;
  /** Divided by the column's scale. */
  readonly values: Float64Array;
  /** How much serial dependence adds to the variance of a mean. */
  readonly inflation: number;
}

/** A mean for each stretch, and its variance. */
export interface Means {
  readonly values: Float64Array;
  readonly variances: Float64Array;
}

/** Sums of deviations from a centre, their sizes, their squares, and the squared changes in the first two. */
type Totals = readonly [signed: number, sizes: number, squares: number, changes: number, sizeChanges: number];

export function stretchMeans(values: Float64Array, grouping: Grouping): Float64Array {
  return averagesOf(values, 0, grouping).of(0);
}

/** A column's mean, and its mean distance from the column's centre, over each stretch. */
export function measure({ values, inflation }: Column, grouping: Grouping): Record<'level' | 'spread', Means> {
  const { of, whole } = averagesOf(values, mean(values), grouping);
  const squares = of(2);
  const withVariances = (means: Float64Array, squaredChange: number): Means => {
    // A short stretch of skewed rows often looks calmer than it is, so its variance is at least the usual one.
    // Changes between neighbours give that without the drift, but dependence shrinks them by 2/(inflation + 1).
    const usual = (squaredChange * (inflation + 1)) / 4;
    const variances = means.map((average, s) => {
      const { start, end } = grouping.stretches[s];
      return (inflation * Math.max(squares[s] - average ** 2, usual)) / (end - start);
    });
    return { values: means, variances };
  };
  return { level: withVariances(of(0), whole[3]), spread: withVariances(of(1), whole[4]) };
}

/** Each of the totals for a row, on average over each stretch and over all rows. It takes one pass. */
function averagesOf(values: Float64Array, centre: number, { order, stretches, cuts }: Grouping) {
  let totals: Totals = [0, 0, 0, 0, 0];
  const upTo: Totals[] = [totals];
  for (let cut = 1; cut < cuts.length; cut++) {
    totals = added(totals, values, centre, order, cuts[cut - 1], cuts[cut]);
    upTo.push(totals);
  }
  const of = (total: 0 | 1 | 2) =>
    new Float64Array(
      stretches.map(
        ({ start, end }) => (upTo[cuts.indexOf(end)][total] - upTo[cuts.indexOf(start)][total]) / (end - start),
      ),
    );
  return { of, whole: totals.map((total) => total / order.length) };
}

function added(
  totals: Totals,
  values: Float64Array,
  centre: number,
  order: Int32Array,
  start: number,
  end: number,
): Totals {
  let [signed, sizes, squares, changes, sizeChanges] = totals;
  let previous = values[order[Math.max(0, start - 1)]] - centre;
  for (let i = start; i < end; i++) {
    const deviation = values[order[i]] - centre;
    const change = deviation - previous;
    const sizeChange = Math.abs(deviation) - Math.abs(previous);
    signed += deviation;
    sizes += Math.abs(deviation);
    squares += deviation * deviation;
    changes += change * change;
    sizeChanges += sizeChange * sizeChange;
    previous = deviation;
  }
  return [signed, sizes, squares, changes, sizeChanges];
}

import { clamp, correlations } from './moments.ts';

const WORK = 2e6;
/** In standard deviations. A hard threshold would make the weights of near twins jump between 0 and 1. */
const SOFTNESS = 0.2;
/** By about so many standard deviations a violated row is past its limit. */
const OVERSHOOT = 0.35;

/** What happens to a group's other rows when one row is just at its limit. */
export interface Overlap {
  /** The chance that none is violated: how much of a change in this row's risk reaches the group's. */
  readonly alone: number;
  /** The mean of 1 / (rows violated) once it is past it: how much of this row's risk counts towards the group's. */
  readonly credit: number;
}

/** Rows that fail together share their risk. `series` are the rows' standardised values on the training rows. */
export class Overlaps {
  private readonly series: readonly Float64Array[];
  private readonly correlation: Float64Array[];

  constructor(series: readonly Float64Array[]) {
    this.series = series;
    const count = Math.min(series[0].length, clamp(Math.floor((20 * WORK) / series.length ** 2), 50, 2000));
    this.correlation = correlations(series, count).map((row) => row.map((entry) => (entry * count) / (count + 3)));
  }

  /** Moves each training row along the regression line until one row is at its limit, and looks at the others. */
  at(limits: readonly number[]): Overlap[] {
    const { series } = this;
    const count = Math.min(series[0].length, clamp(Math.floor(WORK / series.length ** 2), 8, 256));
    // The row's own limit is as soft as the others', so that n twins are each alone one time in n.
    const jitters = Array.from({ length: count }, (_, i) => Math.log((i + 0.5) / (count - i - 0.5)));
    return this.correlation.map((slopes, row) => {
      let [alone, credit] = [0, 0];
      for (let i = 0; i < count; i++) {
        const move = limits[row] - series[row][i];
        let [none, violated] = [1, 1];
        for (let other = 0; other < series.length; other++) {
          const excess = (series[other][i] + slopes[other] * move - limits[other]) / SOFTNESS;
          if (other === row || excess < -10) continue;
          none *= 1 - logistic(excess + jitters[i]);
          violated += logistic(excess + (slopes[other] * OVERSHOOT) / SOFTNESS);
        }
        alone += none / count;
        credit += 1 / violated / count;
      }
      return { alone: Math.max(alone, credit / 20), credit };
    });
  }
}

function logistic(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

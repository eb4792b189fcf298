import type { Samples } from '@driftbound/model';
import { scaledColumn } from '../series.ts';
import { mean, rounded } from '../statistics.ts';

/** Columns whose scaled spreads differ by more than this factor share one radius badly. */
const WILD_RATIO = 3;

/**
 * Each column's standard deviation, if the present scales leave the columns wildly different in size.
 * Scales are part of the plan, so pass only rows that will not be tested.
 */
export function suggestScales(samples: Samples, scales: readonly number[]): number[] | undefined {
  const spreads = scales.map((scale, c) => {
    const values = scaledColumn(samples, c, scale);
    const level = mean(values);
    return Math.sqrt(mean(values.map((value) => (value - level) ** 2)));
  });
  const varying = spreads.filter((spread) => spread > 0);
  if (!(Math.max(...varying) > WILD_RATIO * Math.min(...varying))) return undefined;
  return spreads.map((spread, c) => (spread > 0 ? rounded(spread * scales[c]) : scales[c]));
}

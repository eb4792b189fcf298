import type { Series } from './series.ts';
import { dot, mean } from './statistics.ts';

/** Rows a block: short enough for drift to be a straight line, long enough to show dependence. */
export const BLOCK_ROWS = 24;
/** From this correlation on, rows wander like a random walk. */
export const WANDERING = 0.85;
const MOST_BLOCKS = 1024;
/** A block whose residuals are this small a share of its values, in squares, holds only rounding errors. */
const ROUNDING = 1e-24;

export interface Autocorrelation {
  readonly value: number;
  /** In standard errors from what independent rows give. */
  readonly score: number;
  /** The value with each block weighed by its variance: lower where the large values are short bursts, like floods. */
  readonly pooled: number;
}

/**
 * The correlation between rows `lag` apart once local drift is removed, in the series thinned to every `stride`-th row.
 *
 * Each block loses its own least-squares line and gives Σ e[i]·e[i+lag] / Σ e[i]². That ratio is bounded and free of
 * scale, so a jump or an outlier spoils one block only, and a changing spread none. For independent rows its mean is
 * −Σ H[i, i+lag] / (rows − 2), with H the line's hat matrix; this is subtracted.
 * Cost: linear, up to MOST_BLOCKS blocks.
 */
export function autocorrelation(series: Series, lag = 1, stride = 1): Autocorrelation {
  const reach = BLOCK_ROWS * stride;
  const available = Math.floor(series.values.length / reach) * stride;
  const block = { times: new Float64Array(BLOCK_ROWS), values: new Float64Array(BLOCK_ROWS) };
  let [count, sum, squares, weights, weighted] = [0, 0, 0, 0, 0];
  for (let b = 0; b < available; b += Math.ceil(available / MOST_BLOCKS)) {
    const start = series.values.length - (Math.floor(b / stride) + 1) * reach + (b % stride);
    for (let i = 0; i < BLOCK_ROWS; i++) {
      block.times[i] = series.times[start + i * stride];
      block.values[i] = series.values[start + i * stride];
    }
    const excess = blockExcess(block, lag);
    if (Number.isNaN(excess)) continue;
    count++;
    sum += excess;
    squares += excess * excess;
    const weight = dot(block.values, block.values);
    weights += weight;
    weighted += weight * excess;
  }
  if (count < 2) return { value: 0, score: 0, pooled: 0 };
  const average = sum / count;
  // A few blocks can agree by chance, so their variance is taken as no less than that of normal rows.
  const variance = Math.max((squares - sum * average) / (count - 1), 0.85 / BLOCK_ROWS);
  return {
    value: unshrunk(average),
    score: average / Math.sqrt(variance / count),
    pooled: unshrunk(weighted / weights),
  };
}

/**
 * A first-order autoregression shows about 1 − 5/rows of its correlation, and above 0.6 less still, as the line takes
 * up its wandering. The second term is fitted to simulations at 0.9 and 1.
 */
function unshrunk(shown: number): number {
  const linear = shown / (1 - 5 / BLOCK_ROWS);
  return Math.max(-1, Math.min(1, linear + 3.5 * Math.max(0, linear - 0.6) ** 2));
}

/** NaN where the block is a straight line. Leaves the residuals in the block. */
function blockExcess({ times, values }: Series, lag: number): number {
  let middle = 0;
  let level = 0;
  let size = 0;
  for (let i = 0; i < BLOCK_ROWS; i++) {
    middle += times[i];
    level += values[i];
    size += values[i] * values[i];
  }
  let extent = 0;
  let covariance = 0;
  for (let i = 0; i < BLOCK_ROWS; i++) {
    times[i] -= middle / BLOCK_ROWS;
    values[i] -= level / BLOCK_ROWS;
    extent += times[i] * times[i];
    covariance += times[i] * values[i];
  }
  const perExtent = extent > 0 ? 1 / extent : 0;
  let squares = 0;
  let products = 0;
  let leverage = 0;
  for (let i = 0; i < BLOCK_ROWS; i++) {
    values[i] -= covariance * perExtent * times[i];
    squares += values[i] * values[i];
    if (i < lag) continue;
    products += values[i] * values[i - lag];
    leverage += 1 / BLOCK_ROWS + times[i] * times[i - lag] * perExtent;
  }
  return squares > ROUNDING * size ? products / squares + leverage / (BLOCK_ROWS - 2) : NaN;
}

/** How many times noisier a long mean is than that of independent rows. Stronger dependence counts as drift. */
export function varianceInflation({ value, pooled }: Autocorrelation): number {
  const correlation = Math.max(0, Math.min(0.9, value, pooled));
  return (1 + correlation) / (1 - correlation);
}

/** Whether each value stays near the one before, as a price does: independent ones differ by √2 times their spread. */
export function wanders(values: Float64Array): boolean {
  const level = mean(values);
  const changes = values.subarray(1).map((value, i) => Math.abs(value - values[i]));
  return mean(changes) < 0.7 * mean(values.map((value) => Math.abs(value - level)));
}

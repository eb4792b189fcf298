import { clamp, FEW_ROWS, meanOf, signalShare } from './moments.ts';
import { normalDensity, normalScore, normalTail } from './normal.ts';

const STEP = 0.125;
const SCORES = Array.from({ length: 65 }, (_, point) => -3 + point * STEP);
/** A sample quantile is read only where this many values lie beyond it. */
const VALUES_BEYOND = 2;
const LEAST_SLOPE = 0.01;
/** A series departs from the normal on its own evidence once its misfit is this many times what noise gives. */
const CLEAR_MISFIT = 3;

/** The standardised quantile of a series at each normal score: the identity for a normal series. */
export class Tail {
  private readonly quantiles: number[];

  constructor(quantiles: readonly number[] = SCORES) {
    let least = -Infinity;
    this.quantiles = quantiles.map((quantile) => (least = Math.max(quantile, least + LEAST_SLOPE * STEP)));
  }

  quantileAt(score: number): number {
    const position = (score - SCORES[0]) / STEP;
    const point = clamp(Math.floor(position), 0, SCORES.length - 2);
    return this.quantiles[point] + (position - point) * (this.quantiles[point + 1] - this.quantiles[point]);
  }

  scoreAt(quantile: number): number {
    let [low, high] = [0, SCORES.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.quantiles[middle] <= quantile) low = middle;
      else high = middle;
    }
    return SCORES[low] + (STEP * (quantile - this.quantiles[low])) / (this.quantiles[high] - this.quantiles[low]);
  }
}

/**
 * The tails of standardised series. Each is normal unless the data, its own or all series' together, says otherwise
 * around the score that matters for it.
 */
export function fitTails(series: readonly Float64Array[], scores: readonly number[]): Tail[] {
  const count = series[0].length;
  if (count < FEW_ROWS) return series.map(() => new Tail());
  const edge = normalScore(VALUES_BEYOND / count);
  const curves = series.map((values) => new Tail(smoothQuantiles(values.toSorted(), edge)));
  const misfits = curves.map((curve, s) => {
    const top = Math.min(scores[s] + 0.3, edge - 0.3);
    return meanOf([top, top - 0.5, top - 1].map((at) => (curve.quantileAt(at) - at) ** 2 / quantileNoise(at, count)));
  });
  const shared = signalShare(meanOf(misfits.map((misfit) => Math.min(misfit, 10))), 1 + 2 / Math.sqrt(series.length));
  return curves.map((curve, s) => {
    const weight = Math.max(shared, signalShare(misfits[s] ** 2, CLEAR_MISFIT ** 2));
    return new Tail(SCORES.map((score) => score + weight * (curve.quantileAt(score) - score)));
  });
}

/** A sample quantile has variance p(1 − p) / (n·density²). Smoothing and standardising remove about half. */
function quantileNoise(score: number, count: number): number {
  const tail = normalTail(score);
  return (tail * (1 - tail)) / (2 * count * normalDensity(score) ** 2);
}

/** Local straight lines through the normal plot, wider where values are sparse, and continued past ±`edge`. */
function smoothQuantiles(sorted: Float64Array, edge: number): number[] {
  const count = sorted.length;
  const points = SCORES.filter((score) => Math.abs(score) <= edge).map((score) => {
    const rank = clamp(normalTail(-score) * (count + 0.25) - 0.625, 0, count - 1.5);
    const below = Math.floor(rank);
    return { score, value: sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]) };
  });
  return SCORES.map((at) => {
    const centre = clamp(at, -edge, edge);
    const width = Math.max(STEP, 0.8 * (count * normalTail(Math.abs(centre))) ** -0.3);
    let [total, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
    for (const { score, value } of points) {
      const x = score - centre;
      if (Math.abs(x) > 3 * width) continue;
      const weight = Math.exp(-((x / width) ** 2) / 2);
      total += weight;
      sumX += weight * x;
      sumY += weight * value;
      sumXX += weight * x * x;
      sumXY += weight * x * value;
    }
    const slope = (total * sumXY - sumX * sumY) / (total * sumXX - sumX ** 2);
    // No sample shows that a tail ends, so it goes on rising.
    return (sumY - slope * sumX) / total + Math.max(slope, 0.25) * (at - centre);
  });
}

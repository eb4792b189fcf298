import { criticalValue, dot, evenly, greatest, runningSums } from '../statistics.ts';
import { DEPENDENT, type Fit } from './least-squares.ts';
import type { Shape } from './shapes.ts';

/** Finds the shape of one family that best explains a fit's residuals. */
export interface Search {
  readonly best: (fit: Fit) => Shape | undefined;
  /** The strength that it must reach. It is higher the more shapes the family offers to chance. */
  readonly hurdle: number;
  /** What it must gain in fit over a simpler shape that also clears its hurdle, in twice the log-likelihood. */
  readonly price: number;
}

/** How often, over all columns, noise alone should give a trend, and a shape of each other family. */
const FALSE_TREND = 0.02;
const FALSE_SHAPE = 0.004;
/** About how many independent places for a jump, and periods for a wave, a search tries. */
const PLACES = 30;
const PERIODS = 30;
/** A ramp can mimic a jump or a trend, and the best of many jumps a trend, so each must beat the simpler clearly. */
const PRICES = { trend: 5, jump: 12, ramp: 20, wave: 10, freeWave: 17 };
const RAMP_HANDICAP = 5;
const RAMP_SHARES = [1 / 32, 1 / 16, 1 / 11, 1 / 8, 1 / 6, 1 / 4, 1 / 3, 1 / 2];
/** The rows that it takes, before and after a change, to tell it from outliers. */
const LEAST_ROWS = 10;
/** A free wave repeats this often within the rows. Faster ones are found in the spectrum. */
const CYCLES = evenly(1.5, 10, 35);

export function driftSearches(columnCount: number): Search[] {
  const jumpHurdle = criticalValue(FALSE_SHAPE / (PLACES * columnCount)) ** 2;
  const rampWidths = ({ roots }: Fit) => RAMP_SHARES.map((share) => Math.max(2, Math.round(share * roots.length)));
  return [
    { best: () => ({ kind: 'trend' }), hurdle: criticalValue(FALSE_TREND / columnCount) ** 2, price: PRICES.trend },
    { best: (fit) => bestChange(fit, 'jump', [1]), hurdle: jumpHurdle, price: PRICES.jump },
    { best: (fit) => bestChange(fit, 'ramp', rampWidths(fit)), hurdle: jumpHurdle + RAMP_HANDICAP, price: PRICES.ramp },
  ];
}

/** A wave of a given period. */
export function waveSearch(period: number, columnCount: number): Search {
  return {
    best: (fit) => bestWave(fit, period).shape,
    hurdle: 2 * Math.log(columnCount / FALSE_SHAPE),
    price: PRICES.wave,
  };
}

/** A wave of any slow period. */
export function freeWaveSearch(span: number, columnCount: number): Search {
  const best = (fit: Fit) => {
    const gainAt = (cycles: number) => bestWave(fit, span / cycles).gain;
    let cycles = greatest(CYCLES, gainAt) ?? CYCLES[0];
    for (let reach = (CYCLES[1] - CYCLES[0]) / 2; reach > 0.002; reach /= 2) {
      cycles = greatest([cycles - reach, cycles, cycles + reach], gainAt) ?? cycles;
    }
    return bestWave(fit, span / cycles).shape;
  };
  return { best, hurdle: 2 * Math.log((PERIODS * columnCount) / FALSE_SHAPE), price: PRICES.freeWave };
}

/** Least squares on a cosine and a sine, beyond the basis. `gain` is the fall in the squared error. */
function bestWave({ bins, roots, basis, residuals }: Fit, period: number): { shape: Shape; gain: number } {
  const cosine = new Float64Array(roots.length);
  const sine = new Float64Array(roots.length);
  for (let b = 0; b < roots.length; b++) {
    const angle = (2 * Math.PI * bins.times[b]) / period;
    cosine[b] = roots[b] * Math.cos(angle);
    sine[b] = roots[b] * Math.sin(angle);
  }
  // The ridge settles the phase where only one of the two varies, as at a period of two rows.
  const ridge = 1e-6 * dot(roots, roots);
  let [cosines, sines, mixed] = [dot(cosine, cosine) + ridge, dot(sine, sine) + ridge, dot(cosine, sine)];
  for (const unit of basis) {
    const [alongCosine, alongSine] = [dot(unit, cosine), dot(unit, sine)];
    cosines -= alongCosine ** 2;
    sines -= alongSine ** 2;
    mixed -= alongCosine * alongSine;
  }
  const [onCosine, onSine] = [dot(cosine, residuals), dot(sine, residuals)];
  const determinant = cosines * sines - mixed ** 2;
  const cosineWeight = (sines * onCosine - mixed * onSine) / determinant;
  const sineWeight = (cosines * onSine - mixed * onCosine) / determinant;
  return {
    shape: { kind: 'wave', period, phase: Math.atan2(sineWeight, cosineWeight) },
    gain: cosineWeight * onCosine + sineWeight * onSine,
  };
}

/** The best rise from 0 at one bin to 1 at the bin `width` later. Running sums make each try cost one basis. */
function bestChange(fit: Fit, kind: 'jump' | 'ramp', widths: readonly number[]): Shape | undefined {
  const { times, counts } = fit.bins;
  const end = times.length;
  const moments = (weights: Float64Array) => ({
    plain: runningSums(weights),
    timed: runningSums(weights.map((weight, b) => weight * times[b])),
  });
  const [residuals, ...basis] = [fit.residuals, ...fit.basis].map((vector) =>
    moments(vector.map((value, b) => value * fit.roots[b])),
  );
  const rows = moments(counts);
  const squaredTimes = runningSums(counts.map((count, b) => count * times[b] ** 2));
  const within = (sums: Float64Array, first: number, last: number) => sums[last] - sums[first + 1];
  const product = ({ plain, timed }: typeof rows, first: number, last: number) =>
    (within(timed, first, last) - times[first] * within(plain, first, last)) / (times[last] - times[first]) +
    (plain[end] - plain[last]);

  let best: Shape | undefined;
  let bestGain = 0;
  for (const width of widths) {
    for (let first = 0, last = width; last < end; first++, last++) {
      const from = times[first];
      const to = times[last];
      const before = rows.plain[first + 1 + (width >> 1)];
      if (to === from || before < LEAST_ROWS || rows.plain[end] - before < LEAST_ROWS) continue;
      const rising =
        within(squaredTimes, first, last) -
        from * (2 * within(rows.timed, first, last) - from * within(rows.plain, first, last));
      const square = rising / (to - from) ** 2 + (rows.plain[end] - rows.plain[last]);
      let left = square;
      for (const unit of basis) left -= product(unit, first, last) ** 2;
      const gain = product(residuals, first, last) ** 2 / left;
      if (left > DEPENDENT * square && gain > bestGain) [best, bestGain] = [{ kind, from, to }, gain];
    }
  }
  return best;
}

import { detrended, spanOf, without, type Series } from '../series.ts';
import { binsByPhase } from './bins.ts';
import { waveSearch } from './searches.ts';
import { selectPath } from './select.ts';
import { pathAt, type Path } from './shapes.ts';
import type { Cycle } from './spectrum.ts';

const MOST_HARMONICS = 6;
/** With fewer cycles than this, a mean for each phase would take up too much of the noise. */
const LEAST_AVERAGED_CYCLES = 4;
/** Real seasons come early or late, which moves a fitted period by up to this many cycles over the whole span. */
const CALENDAR_SLACK = 0.15;

/** A period and its overtones, as far as rows a tick apart can show them. */
export function harmonics(period: number, most = MOST_HARMONICS): number[] {
  return Array.from({ length: Math.max(1, Math.min(most, Math.floor(period / 2))) }, (_, h) => period / (h + 1));
}

/** The profile of a cycle, about its own mean, in a series that has no slower drift. */
export function fitCycle(series: Series, period: number, columnCount: number): Path {
  const searches = harmonics(period).map((harmonic) => waveSearch(harmonic, columnCount));
  return selectPath(binsByPhase(series, period), searches, 1).path.filter(({ shape }) => shape.kind === 'wave');
}

/** The series less a cycle. A whole period that repeats often enough may have any profile, such as opening hours. */
export function withoutCycle(series: Series, period: number, columnCount: number): Series {
  const level = detrended(series);
  if (!Number.isInteger(period) || LEAST_AVERAGED_CYCLES * period > spanOf(series.times) + 1) {
    const profile = fitCycle(level, period, columnCount);
    return without(series, (time) => pathAt(profile, time));
  }
  const phaseOf = (time: number) => Math.round(time) % period;
  const [means, counts] = [new Float64Array(period), new Float64Array(period)];
  for (let i = 0; i < level.times.length; i++) {
    const phase = phaseOf(level.times[i]);
    means[phase] += (level.values[i] - means[phase]) / ++counts[phase];
  }
  return without(level, (time) => means[phaseOf(time)]);
}

/** A calendar period or a whole number, where the measured period cannot be told from one. */
export function tidyPeriod({ period, strength, span }: Cycle, calendar: readonly number[]): number {
  // The Cramér-Rao bound for a sine's frequency, in cycles over the span.
  const error = Math.sqrt(12 / strength) / (2 * Math.PI);
  const slip = (other: number) => Math.abs(span / other - span / period);
  const known = calendar.find((other) => slip(other) < Math.max(4 * error, CALENDAR_SLACK));
  const whole = Math.round(period);
  return known ?? (slip(whole) < Math.max(4 * error, 0.03) ? whole : period);
}

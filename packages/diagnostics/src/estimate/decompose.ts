import { autocorrelation, varianceInflation } from '../autocorrelation.ts';
import { binsByTime } from '../fit/bins.ts';
import { fitCycle, harmonics, tidyPeriod } from '../fit/cycle.ts';
import { driftSearches, freeWaveSearch, waveSearch, type Search } from '../fit/searches.ts';
import { selectPath } from '../fit/select.ts';
import { pathAt, type Path } from '../fit/shapes.ts';
import { fastCycle, type Cycle } from '../fit/spectrum.ts';
import { detrended, spanOf, without, type Series } from '../series.ts';
import { greatest } from '../statistics.ts';

/** The periods that all columns share, such as a week and a year. */
export interface Periods {
  readonly fast?: number;
  readonly slow?: number;
}

/** One column's movement: in the fast cycle, in the slow one, and otherwise. */
export type Parts = Readonly<Record<keyof Periods | 'rest', Path>>;

const SLOW_HARMONICS = 3;
/** A calendar period is tried once the rows cover it this many times. */
const LEAST_CALENDAR_CYCLES = 1;
/** A slow wave is a calendar season if it slips against one by less than this many cycles over all rows. */
const SEASON_SLACK = 1 / 3;

export function wholePath({ fast, slow, rest }: Parts): Path {
  return [...fast, ...slow, ...rest];
}

/** Splits each column's mean into parts, and finds the periods that are not yet `known`. */
export function decompose(
  columns: readonly Series[],
  calendar: readonly number[],
  known: Periods = {},
): { periods: Periods; parts: Parts[] } {
  const count = columns.length;
  const span = spanOf(columns[0].times);
  const clearest = (cycles: Cycle[]) => {
    const cycle = greatest(cycles, ({ strength }) => strength);
    return cycle && tidyPeriod(cycle, calendar);
  };

  const fast = known.fast ?? clearest(columns.flatMap((series) => fastCycle(series, count) ?? []));
  const profileOf = (series: Series) => (fast === undefined ? [] : fitCycle(series, fast, count));
  const prepared = columns.map((series) => {
    const profile = fast === undefined ? [] : profileOf(detrended(series));
    const rest = profile.length ? without(series, (time) => pathAt(profile, time)) : series;
    return { bins: binsByTime(rest), inflation: varianceInflation(autocorrelation(rest)) };
  });
  const plain = prepared.map(({ bins, inflation }) => selectPath(bins, driftSearches(count), inflation));
  // A wave is the best first step towards a rise and a fall, so the whole path with it must beat the one without.
  const pathsWith = (waves: Search[]) =>
    prepared.map(({ bins, inflation }, c) => {
      const wavy = selectPath(bins, [...driftSearches(count), ...waves], inflation);
      return (wavy.cost < plain[c].cost ? wavy : plain[c]).path;
    });

  const slowPeriod = () => {
    const seasons = calendar.filter((period) => span / period >= LEAST_CALENDAR_CYCLES && span / period < 10);
    const period = clearest(
      pathsWith([freeWaveSearch(span, count), ...seasons.map((season) => waveSearch(season, count))])
        .flat()
        .flatMap(({ shape, strength }) => (shape.kind === 'wave' ? { ...shape, strength, span } : [])),
    );
    // In a cycle or two, other drift passes for a season that comes early or late.
    return seasons.find((season) => period && Math.abs(span / season - span / period) < SEASON_SLACK) ?? period;
  };
  const slow = known.slow ?? slowPeriod();
  const paths =
    slow === undefined
      ? plain.map(({ path }) => path)
      : pathsWith(harmonics(slow, SLOW_HARMONICS).map((wave) => waveSearch(wave, count)));

  const parts = paths.map((path, c) => ({
    // Fitted again, now that slower drift cannot leak into it.
    fast: fast === undefined ? [] : profileOf(without(columns[c], (time) => pathAt(path, time))),
    slow: path.filter(({ shape }) => shape.kind === 'wave'),
    rest: path.filter(({ shape }) => shape.kind !== 'wave'),
  }));
  return { periods: { fast, slow }, parts };
}

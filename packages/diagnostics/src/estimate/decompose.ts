import { autocorrelation, varianceInflation, WANDERING } from '../autocorrelation.ts';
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
/** A calendar period is tried where the rows cover it this many times. Beyond that the spectrum shows it. */
const CALENDAR_CYCLES = { least: 1, most: 32 };
const SURE_CYCLES = 4;
/** A slow wave is a calendar season if it slips against one by less than this many cycles over all rows. */
const SEASON_SLACK = 1 / 3;

export function wholePath({ fast, slow, rest }: Parts): Path {
  return [...fast, ...slow, ...rest];
}

/** Splits each column's mean into parts. For spreads, `known` holds the periods that the levels showed. */
export function decompose(
  columns: readonly Series[],
  calendar: readonly number[],
  known?: Periods,
): { periods: Periods; parts: Parts[] } {
  const count = columns.length;
  const span = spanOf(columns[0].times);
  const clearest = (cycles: Cycle[]) => {
    const cycle = greatest(cycles, ({ strength }) => strength);
    return cycle && tidyPeriod(cycle, calendar);
  };

  const found = known?.fast ?? clearest(columns.flatMap((series) => fastCycle(series, count) ?? []));
  // A known slow season covers its own overtones.
  const fast = known?.fast ?? (found && (SLOW_HARMONICS + 1) * found < (known?.slow ?? Infinity) ? found : undefined);
  const profileOf = (series: Series) => (fast === undefined ? [] : fitCycle(series, fast, count));
  const prepared = columns.map((series) => {
    const profile = fast === undefined ? [] : profileOf(detrended(series));
    const rest = profile.length ? without(series, (time) => pathAt(profile, time)) : series;
    const memory = autocorrelation(rest);
    return { bins: binsByTime(rest), inflation: varianceInflation(memory), wandering: memory.value >= WANDERING };
  });
  const plain = prepared.map(({ bins, inflation }) => selectPath(bins, driftSearches(count), inflation));
  // A wave is the best first step towards a rise and a fall, so the whole path with it must beat the one without.
  const pathsWith = (waves: Search[]) =>
    prepared.map(({ bins, inflation }, c) => {
      const wavy = selectPath(bins, [...driftSearches(count), ...waves], inflation);
      return (wavy.cost < plain[c].cost ? wavy : plain[c]).path;
    });

  const slowPeriod = () => {
    const seasons = calendar.filter(
      (period) => period !== fast && span / period >= CALENDAR_CYCLES.least && span / period <= CALENDAR_CYCLES.most,
    );
    const searches = [freeWaveSearch(span, count), ...seasons.map((season) => waveSearch(season, count))];
    const cycles = pathsWith(searches).flatMap((path, c) => {
      // A level that wanders, or a spread that comes and goes, looks like a wave or two but would not come round again.
      const bends = path.filter(({ shape }) => shape.kind !== 'constant' && shape.kind !== 'trend').length;
      const isCredible = (period: number) =>
        seasons.includes(period) ||
        (prepared[c].wandering ? bends === 1 : span / period >= SURE_CYCLES || (!known && bends <= 2));
      return path.flatMap(({ shape, strength }) =>
        shape.kind === 'wave' && isCredible(shape.period) ? { ...shape, strength, span } : [],
      );
    });
    const period = clearest(cycles);
    // In a cycle or two, other drift passes for a season that comes early or late.
    return seasons.find((season) => period && Math.abs(span / season - span / period) < SEASON_SLACK) ?? period;
  };
  const slow = known?.slow ?? slowPeriod();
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

import FFT from 'fft.js';
import { detrended, spanOf, type Series } from '../series.ts';
import { greatest, runningSums } from '../statistics.ts';

/** A repeating pattern. `strength` is about the square of its size in standard errors. */
export interface Cycle {
  readonly period: number;
  readonly strength: number;
  /** The time over which it was measured. */
  readonly span: number;
}

const MOST_CELLS = 16_384;
/** Padding with zeros gives this many lines of the spectrum for each independent one, or more. */
const PADDING = 2;
const LEAST_CYCLES = 7;
/** A peak is compared with this many independent lines on each side, beyond its own width. */
const NEIGHBOURS = 24;
const PEAK_WIDTH = 2;
const FALSE_CYCLE = 0.003;
/** The highest peak may be an overtone of the true period, up to this one. */
const OVERTONES = [4, 3, 2];
const FALSE_OVERTONE = 1e-4;

/** The clearest cycle that repeats at least LEAST_CYCLES times in the series, if there is one. */
export function fastCycle(series: Series, columnCount: number): Cycle | undefined {
  const level = detrended(series);
  const coarse = Math.ceil((spanOf(series.times) + 1) / MOST_CELLS);
  const cycles = [...new Set([1, coarse])].flatMap((width) => {
    const cycle = spectralPeak(gridded(level, width), FALSE_CYCLE / columnCount);
    return cycle ? [{ ...cycle, period: cycle.period * width, span: cycle.span * width }] : [];
  });
  return cycles.at(0);
}

/** The newest cells of a regular grid. An empty cell repeats the one before: zeros would make weekends a cycle. */
function gridded({ times, values }: Series, width: number): Float64Array {
  const length = Math.min(MOST_CELLS, Math.round(spanOf(times) / width) + 1);
  const [cells, counts] = [new Float64Array(length), new Float64Array(length)];
  for (let i = times.length - 1; i >= 0; i--) {
    const cell = length - 1 - Math.round((times[times.length - 1] - times[i]) / width);
    if (cell < 0) break;
    cells[cell] += (values[i] - cells[cell]) / ++counts[cell];
  }
  for (let cell = 1; cell < length; cell++) if (!counts[cell]) cells[cell] = cells[cell - 1];
  return cells;
}

/**
 * A line of the periodogram is exponential about the spectrum there, so it exceeds r times the mean of m neighbours
 * with chance (1 + r/m)^−m. Comparing with neighbours keeps slow wandering from passing for a cycle.
 */
function spectralPeak(cells: Float64Array, falseAlarm: number): Cycle | undefined {
  if (cells.length < 4 * LEAST_CYCLES) return undefined;
  const power = periodogram(cells);
  const sums = runningSums(power);
  const size = power.length;
  const lines = size / cells.length;
  const guard = Math.ceil(PEAK_WIDTH * lines);
  const lowest = Math.ceil(LEAST_CYCLES * lines);
  const standOut = (line: number) => {
    const reach = Math.min(line - Math.ceil(lines), Math.round(NEIGHBOURS * lines), size / 2 - 1);
    const around = sums[line - guard] - sums[line - reach] + (sums[line + reach + 1] - sums[line + guard + 1]);
    // Near the top of the spectrum the upper neighbours mirror the lower ones.
    const count = (reach - guard + Math.max(0, Math.min(reach, size / 2 - line) - guard)) / lines;
    const ratio = (power[line] * 2 * (reach - guard)) / Math.max(around, Number.EPSILON * sums[size]);
    const surprise = count * Math.log1p(ratio / count);
    return { ratio, surprise: size / 2 - line < lines ? surprise / 2 : surprise };
  };

  const hurdle = Math.log((2 * cells.length) / falseAlarm);
  let peak = 0;
  for (let line = lowest; line <= size / 2; line++) {
    const isTop = power[line] >= power[line - 1] && power[line] >= power[line + 1];
    if (isTop && (peak === 0 || power[line] > power[peak]) && standOut(line).surprise > hurdle) peak = line;
  }
  if (peak === 0) return undefined;

  const [left, top, right] = [peak - 1, peak, peak + 1].map((line) => Math.sqrt(power[line]));
  const exact = peak + (right - left) / (2 * (2 * top - left - right) || 1);
  const overtone = OVERTONES.find((multiple) => {
    const line = greatest([Math.floor(exact / multiple), Math.ceil(exact / multiple)], (near) => power[near]) ?? 0;
    return line >= lowest && standOut(line).surprise > -Math.log(FALSE_OVERTONE);
  });
  return { period: ((overtone ?? 1) * size) / exact, strength: 2 * standOut(peak).ratio, span: cells.length };
}

let transform: FFT | undefined;

/** The squared size of each line, both halves. */
function periodogram(cells: Float64Array): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(PADDING * cells.length));
  if (transform?.size !== size) transform = new FFT(size);
  const [padded, spectrum, power] = [size, 2 * size, size].map((length) => new Float64Array(length));
  padded.set(cells);
  transform.realTransform(spectrum, padded);
  for (let line = 1; line <= size / 2; line++) {
    power[line] = power[size - line] = spectrum[2 * line] ** 2 + spectrum[2 * line + 1] ** 2;
  }
  return power;
}

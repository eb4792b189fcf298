import type { Metric, Norm } from '@driftbound/model';
import { pathAt, type Path } from '../fit/shapes.ts';
import { evenly, normOf } from '../statistics.ts';
import type { Parts } from './decompose.ts';
import type { Motion } from './motion.ts';

export type ByMetric<Value> = Record<Metric, Value>;

export function byMetric<Value>(valueOf: (metric: Metric) => Value): ByMetric<Value> {
  return { w1: valueOf('w1'), w2: valueOf('w2'), winf: valueOf('winf') };
}

/** Over the pairs of times that are `lag` apart. */
export interface LagDistance {
  readonly lag: number;
  readonly typical: number;
  readonly largest: number;
}

const STARTS = 48;

/** How far the chosen parts of a motion carry the distribution in each lag. */
export function lagDistances(
  motion: Motion,
  norm: Norm,
  chosen: readonly (keyof Parts)[],
  lags: readonly number[],
): ByMetric<LagDistance[]> {
  const pathOf = (parts: Parts) => chosen.flatMap((name) => parts[name]);
  const [levels, spreads] = [motion.levels.map(pathOf), motion.spreads.map(pathOf)];
  const changes = [...levels, ...spreads].flat().flatMap(({ shape }) => ('from' in shape ? shape : []));
  const jumps = changes.filter(({ kind }) => kind === 'jump').map(({ from, to }) => (from + to) / 2);
  const { fast } = motion.periods;

  const measured = lags.map((lag) => {
    const room = motion.span - lag;
    const from = (start: number) =>
      distanceOf(motion, norm, changeOf(levels, start, lag), changeOf(spreads, start, lag));
    const { starts, weights } = startsWithin(
      room,
      jumps.flatMap((time) => [time - lag, time]),
    );
    const usual = starts.map(from);
    // Even starts can miss a short change, and fall in step with a fast cycle.
    const across = changes.map(({ from, to }) => Math.max(0, Math.min(room, (from + to - lag) / 2)));
    const phases = fast !== undefined && chosen.includes('fast') ? evenly(0, fast, STARTS).map(Math.round) : [];
    const all = [...usual, ...[...new Set([...across, ...phases])].map(from)];
    return byMetric((metric) => ({
      lag,
      typical: Math.sqrt(usual.reduce((sum, distance, s) => sum + weights[s] * distance[metric] ** 2, 0)),
      largest: Math.max(...all.map((distance) => distance[metric])),
    }));
  });
  return byMetric((metric) => measured.map((distances) => distances[metric]));
}

/** Even stretches of the starts, each with its share. They are also cut at `edges`, where the distance leaps. */
function startsWithin(room: number, edges: readonly number[]) {
  if (!(room > 0)) return { starts: [0], weights: [1] };
  const inside = edges.filter((edge) => edge > 0 && edge < room);
  const cuts = [...new Set([...evenly(0, room, STARTS + 1), ...inside])].sort((first, second) => first - second);
  return {
    starts: cuts.slice(1).map((end, s) => Math.round((cuts[s] + end) / 2)),
    weights: cuts.slice(1).map((end, s) => (end - cuts[s]) / room),
  };
}

function changeOf(paths: readonly Path[], start: number, lag: number): Float64Array {
  const change = new Float64Array(paths.length);
  for (let c = 0; c < paths.length; c++) change[c] = pathAt(paths[c], start + lag) - pathAt(paths[c], start);
  return change;
}

/**
 * Couples two times by giving them the same shock, which moves a row by shift + stretch∘shock. That is the optimal
 * coupling for one column or a pure shift, and an upper bound otherwise. With unbounded shocks any stretch makes the
 * true `winf` infinite, so it is taken over the trimmed ones.
 */
function distanceOf(motion: Motion, norm: Norm, shift: Float64Array, stretch: Float64Array): ByMetric<number> {
  const shifted = normOf(shift, norm);
  if (stretch.every((change) => change === 0)) return { w1: shifted, w2: shifted, winf: shifted };
  const move = new Float64Array(shift.length);
  const moved = (shock: Float64Array) => {
    for (let c = 0; c < move.length; c++) move[c] = shift[c] + stretch[c] * shock[c];
    return normOf(move, norm);
  };
  let sum = 0;
  let squares = 0;
  let farthest = 0;
  for (let i = 0; i < motion.shocks.length; i++) {
    const distance = moved(motion.shocks[i]);
    sum += distance;
    squares += distance * distance;
    farthest = Math.max(farthest, moved(motion.trimmedShocks[i]));
  }
  const w2 = Math.sqrt(squares / motion.shocks.length);
  return { w1: sum / motion.shocks.length, w2, winf: Math.max(w2, farthest) };
}

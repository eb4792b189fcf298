import type { Affine } from '@driftbound/model';
import type { Clock } from '../clock.ts';
import { combine, rowAt, slopeAt } from '../program/affine.ts';
import { ModelProgram } from '../program/model-program.ts';
import { disposing } from '../program/program.ts';
import { largestPositions } from '../samples/ranking.ts';
import type { SampleGroup } from '../samples/sample-group.ts';
import type { SampleRow } from '../samples/sample-row.ts';
import type { KeptProgram } from '../search/kept-program.ts';

/** Each round moves this share of the way to the program's solution, which by itself would jump about. */
const STEP = 0.3;
const SETTLED = 1e-3;
/** Samples are thinned out until the tail holds about this many, which is enough for its mean. */
const LONGEST_TAIL = 4000;

/**
 * A point to rank the samples at. With many samples the (k + 1)-th worst is a rugged function of x, but the mean of
 * the worst `breadth`·k is convex and, for a breadth near 2.5, close to it. Cutting planes minimise with that instead.
 */
export function tailAveragePoint(
  kept: KeptProgram,
  breadth: number,
  rounds: number,
  clock: Clock,
): Float64Array | undefined {
  const { search } = kept;
  const groups: SampleGroup[] = [];
  try {
    for (const group of search.groups) {
      const share = LONGEST_TAIL / (breadth * group.allowed);
      groups.push(share < 0.5 ? group.thinned(Math.ceil(share * group.count), clock) : group);
    }
    return cutToPoint(kept, groups, breadth, rounds, clock);
  } finally {
    for (const group of groups) if (!search.groups.includes(group)) group.dispose();
  }
}

function cutToPoint(
  { search: { highs, model, magnitudes }, integers }: KeptProgram,
  groups: readonly SampleGroup[],
  breadth: number,
  rounds: number,
  clock: Clock,
): Float64Array | undefined {
  return disposing(new ModelProgram(highs, model, magnitudes), (program) => {
    program.setIntegers(integers);
    for (const { ladders } of groups) {
      for (const { terms, levels } of ladders) program.addRow({ ...terms, constant: levels[levels.length - 1] });
    }
    let point: Float64Array | undefined;
    for (let round = 0; round < rounds; round++) {
      const { x, status } = program.run(clock);
      if (!x) break;
      const target = x.slice(0, magnitudes.length);
      const last = point;
      // The first solutions are wild, and averaging would take long to forget them.
      const isWild = status === 'unbounded' || target.some((value, j) => Math.abs(value) > 100 * magnitudes[j]);
      const query = last && !isWild ? last.map((value, j) => value + STEP * (target[j] - value)) : target;
      point = isWild && round < rounds - 1 ? last : query;
      if (last && query.every((value, j) => Math.abs(value - last[j]) <= SETTLED * STEP * magnitudes[j])) break;
      for (const group of groups) program.addRow(tailCut(group, query, breadth));
    }
    return point;
  });
}

/** The mean of the worst samples' worst rows, each over its size, as it varies around x. */
function tailCut(group: SampleGroup, x: Float64Array, breadth: number): Affine {
  const worst = new Float64Array(group.count).fill(-Infinity);
  const culprits = new Int32Array(group.count);
  for (const row of group.rows) {
    const [values, weight] = [row.values(x), 1 / row.size];
    for (let i = 0; i < worst.length; i++) {
      if (values[i] * weight <= worst[i]) continue;
      worst[i] = values[i] * weight;
      culprits[i] = row.index;
    }
  }
  const tail = largestPositions(worst, Math.ceil(breadth * group.allowed) + 1);
  const byRow = group.rows.map((): number[] => []);
  for (const i of tail) byRow[culprits[i]].push(i);
  return combine(
    group.rows.flatMap((row, r) =>
      byRow[r].length > 0 ? [[byRow[r].length / row.size, meanRow(row, byRow[r], x)] as const] : [],
    ),
  );
}

/** One sample's way to its worst point, stretched to the mean radius, stands for them all. */
function meanRow({ group, row }: SampleRow, samples: readonly number[], x: Float64Array): Affine {
  const { values, radii, margin } = group.samples;
  const width = group.model.columns.length;
  const mean = new Float64Array(width);
  let radius = 0;
  const { columns } = row;
  for (const i of samples) {
    for (let t = 0, start = i * width; t < columns.length; t++) mean[columns[t]] += values[start + columns[t]];
    radius += radii[i] / samples.length;
  }
  const typical = samples.reduce((best, i) =>
    radii[i] >= radius && (radii[best] < radius || radii[i] < radii[best]) ? i : best,
  );
  const shifted = group.evaluator.worstPoint(slopeAt(row, x, width), typical);
  const stretch = radii[typical] > 0 ? radius / radii[typical] : 0;
  for (const c of row.columns)
    mean[c] = mean[c] / samples.length + stretch * (shifted[c] - values[typical * width + c]);
  return rowAt(row, mean, 0, margin);
}

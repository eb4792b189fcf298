/** Rows order[start] up to but not order[end]. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** The groups of rows whose means are compared. */
export interface Grouping {
  /** Positions in time order. */
  readonly order: Int32Array;
  readonly stretches: readonly Stretch[];
  /** Every start and end, ascending. */
  readonly cuts: readonly number[];
  /** Set where rows are ordered by their place in a cycle. */
  readonly period?: number;
}

const LEAST_ROWS = 12;
const MOST_PARTS = 32;
/** Under a trend only the newest cycles have budgets small enough to contradict. */
const NEWEST_CYCLES = 30;

/** Halves, quarters and so on of the rows from `first` on, and ever shorter runs of the newest. */
export function groupByTime(first: number, rowCount: number): Grouping {
  const count = rowCount - first;
  const stretches = halvings(count);
  for (let size = LEAST_ROWS; size < count / MOST_PARTS; size *= 2) stretches.push({ start: count - size, end: count });
  return { order: new Int32Array(count).map((_, i) => first + i), stretches, cuts: cutsOf(stretches) };
}

/** Parts of a cycle, which stretches of time would average away. */
export function groupByPhase(first: number, times: Float64Array, period: number): Grouping {
  const since = times[times.length - 1] - NEWEST_CYCLES * period;
  const recent = times.findIndex((time) => time >= since);
  const start = Math.max(first, recent);
  const phases = times.subarray(start).map((time) => time % period);
  const order = new Int32Array(phases.length).map((_, i) => i).sort((a, b) => phases[a] - phases[b]);
  const stretches = halvings(order.length);
  return { order: order.map((i) => start + i), stretches, cuts: cutsOf(stretches), period };
}

function cutsOf(stretches: readonly Stretch[]): number[] {
  return [...new Set(stretches.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
}

function halvings(count: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let parts = 2; parts <= MOST_PARTS && count / parts >= LEAST_ROWS; parts *= 2) {
    for (let part = 0; part < parts; part++) {
      stretches.push({ start: Math.round((part * count) / parts), end: Math.round(((part + 1) * count) / parts) });
    }
  }
  return stretches;
}

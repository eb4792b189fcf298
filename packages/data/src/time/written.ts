import type { Choice } from '../types.ts';
import type { DateOrder } from '@driftbound/model';

/** Times as a file writes them, in the file's order. NaN is a missing time. */
export interface Written {
  readonly timeKind: 'date' | 'number';
  /** What the clock showed, or the column's own numbers. */
  readonly walls: Float64Array;
  /** Where any stamp states its offset from UTC. NaN for those that do not. */
  readonly offsets?: Float64Array;
  /** Whether any stamp is 24:00. */
  readonly endsDays?: boolean;
  readonly dateOrder?: Choice<DateOrder>;
}

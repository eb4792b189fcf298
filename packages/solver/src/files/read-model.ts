import type { DeterministicPart } from '@driftbound/model';
import type { ModelFormat } from '../types.ts';
import { readLp } from './read-lp.ts';
import { readMps } from './read-mps.ts';

/**
 * HiGHS's own readers are not used. A syntax error in an LP file aborts its WebAssembly, and without a warning it reads
 * "x + 3 <= 5" as x ≤ 5, an objective "x + x" as x, and the MPS numbers "5,5" and "abc" as 5 and 0.
 */
export function readModel(text: string, format: ModelFormat, file: string): DeterministicPart {
  return (format === 'lp' ? readLp : readMps)(text, file).toPart(file);
}

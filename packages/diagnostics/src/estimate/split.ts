import type { Samples } from '@driftbound/model';
import type { Requirement } from '../types.ts';

/** Fewer rows than this say nothing about drift. */
export const LEAST_ESTIMATION_ROWS = 50;

/** The fewest rows that certify anything: none may be violated, and (1 − risk)^rows ≤ 1 − confidence. */
function bareMinimum({ risk, confidence }: Requirement): number {
  return Math.ceil(Math.log1p(-confidence) / Math.log1p(-risk));
}

/** Twice the bare minimum leaves the test some slack for drift. */
export function rowsToTest(requirement: Requirement): number {
  return 2 * bareMinimum(requirement);
}

/** The fewest rows for which `estimationRows` is not 0. */
export function rowsNeeded(requirement: Requirement): number {
  return LEAST_ESTIMATION_ROWS + rowsToTest(requirement);
}

/**
 * How many of the oldest rows to estimate a budget from, or 0 if there are too few. It reads time stamps only.
 * The newest third is left for the test, and more where that is few for the risk and confidence.
 */
export function estimationRows({ rowCount, steps }: Pick<Samples, 'rowCount' | 'steps'>, requirement: Requirement) {
  const least = bareMinimum(requirement);
  const comfortable = Math.min(4 * least, rowCount / 2, rowCount - LEAST_ESTIMATION_ROWS);
  let older = rowCount - Math.ceil(Math.max(2 * least, comfortable, rowCount / 3));
  if (rowCount >= rowsNeeded(requirement)) older = Math.max(older, LEAST_ESTIMATION_ROWS);
  // `estimatedUntil` is a time, so it cannot part rows that share one.
  while (older > 0 && steps[older] === steps[older - 1]) older--;
  return older >= LEAST_ESTIMATION_ROWS ? older : 0;
}

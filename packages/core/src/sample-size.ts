import { demand, demandCount, demandProbability } from './demand.ts';
import type { Core } from './types.ts';

/** The bound factor·Φ(⌊αN⌋; p, N), and the level 1 − confidence that it should not exceed. */
export interface SampleSizeGoal {
  /** p: the risk, less θ where the radii are budget / θ. */
  readonly probability: number;
  /** α, the share of samples that may be violated. */
  readonly share: number;
  readonly confidence: number;
  /** Default 0. */
  readonly logFactor?: number;
}

/** The exact search takes about √N steps, so it gives up past this. */
const MOST_SAMPLES = 1e12;

/** ⌊αN⌋ as it is meant: 0.29 of 100 samples is 29, though the product of the doubles is just below that. */
export function allowedCount(share: number, samples: number): number {
  demandProbability('share', share);
  demandCount('samples', samples);
  const nearest = Math.round(share * samples);
  return nearest / samples > share ? nearest - 1 : nearest;
}

/** The paper's N = ln(factor/δ) / (2(p − α)²), from Hoeffding's bound. Infinite unless α < p. */
export function hoeffdingSampleSize(goal: SampleSizeGoal): number {
  const gap = goal.probability - goal.share;
  const logLevel = logLevelOf(goal);
  return gap > 0 ? Math.ceil(-logLevel / (2 * gap ** 2)) : Infinity;
}

/**
 * The least N such that the bound holds for N and every larger size. Infinite unless α < p, and where more than
 * about 1e12 samples are needed.
 *
 * The bound jumps up whenever ⌊αN⌋ does, so a size can pass while a larger one fails, and bisection would be wrong.
 * Chernoff's bound clears every size past ln(factor/δ) / KL(α‖p). From there the search walks down by ranges:
 * Φ(⌊α·last⌋; p, first) is at least the tail of every size from `first` to `last`.
 */
export function exactSampleSize(core: Core, goal: SampleSizeGoal): number {
  const { probability, share } = goal;
  const logLevel = logLevelOf(goal);
  if (share >= probability) return Infinity;
  const divergence =
    (share && share * Math.log(share / probability)) + (1 - share) * (Math.log1p(-share) - Math.log1p(-probability));
  // The extra hundredth covers the cancellation in the divergence.
  let last = Math.ceil((-1.01 * logLevel) / divergence);
  if (!(last >= 0 && last <= MOST_SAMPLES)) return Infinity;

  for (let width = 1; last > 0;) {
    const first = Math.max(1, last - width + 1);
    if (core.logBinomialCdf(allowedCount(share, last), first, probability) <= logLevel) {
      last = first - 1;
      width *= 2;
    } else if (width > 1) width /= 2;
    else break;
  }
  return last + 1;
}

function logLevelOf({ probability, share, confidence, logFactor = 0 }: SampleSizeGoal): number {
  demandProbability('probability', probability);
  demandProbability('share', share);
  demand(confidence > 0 && confidence < 1, 'confidence', confidence, 'strictly between 0 and 1');
  demand(logFactor >= 0, 'logFactor', logFactor, 'at least 0');
  return Math.log1p(-confidence) - logFactor;
}

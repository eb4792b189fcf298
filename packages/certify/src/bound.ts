import type { Core } from '@driftbound/core';
import type { Metric, Route } from '@driftbound/model';

/** What one group is tested on. */
export interface GroupTest {
  /** Positions in time order, ascending. */
  readonly samples: readonly number[];
  readonly radii: readonly number[];
  readonly allowed: number;
  readonly margin: number;
  readonly logFactor: number;
}

/** How far each row may lie from the target. */
export interface RowBudgets {
  readonly metric: Metric;
  readonly budgets: Float64Array;
}

/** Covers the rounding of a budget, of its quotient and of a few operations after them. */
const UP = 1 + 2 ** -44;
/** A bound is never stated as less than this, which is still a normal double. */
const LEAST_BOUND = 1e-305;
const RISK_DIGITS = 40;

/**
 * p = max(0, risk − slip), rounded down: the least chance that a decision above the risk limit violates a row.
 * The slip is ρ/r for w1, (ρ/r)² for w2, and for winf 0 or 1 as the radius covers the budget or not.
 */
export function catchProbability(metric: Metric, risk: number, budget: number, radius: number): number {
  if (budget === 0) return risk;
  if (metric === 'winf') return radius >= budget ? risk : 0;
  const ratio = budget / radius;
  const slip = (metric === 'w1' ? ratio : ratio * ratio) * UP;
  return slip < risk ? (risk - slip) * (1 - Number.EPSILON) : 0;
}

export function catchProbabilities(
  { metric, budgets }: RowBudgets,
  risk: number,
  { samples, radii }: Pick<GroupTest, 'samples' | 'radii'>,
): Float64Array {
  const probabilities = new Float64Array(samples.length);
  for (let s = 0; s < samples.length; s++) {
    probabilities[s] = catchProbability(metric, risk, budgets[samples[s]], radii[s]);
  }
  return probabilities;
}

/** min(1, factor × Ψ(allowed; p)) for one group, rounded up. */
export function groupBound(core: Core, rows: RowBudgets, risk: number, test: GroupTest): number {
  const logTail = core.logPoissonBinomialCdfUpper(test.allowed, catchProbabilities(rows, risk, test));
  const rounding = 4 * Number.EPSILON * (test.logFactor + Math.abs(logTail));
  const bound = logTail === -Infinity ? 0 : Math.exp(test.logFactor + logTail + rounding) * UP;
  return bound < 1 ? Math.max(bound, LEAST_BOUND) : 1;
}

/** The first bad candidate of a hold-out list is bad in one particular group. On other routes any group may fail. */
export function combineBounds(route: Route, bounds: readonly number[]): number {
  if (route === 'none') return 1;
  if (route === 'holdout' || bounds.length === 1) return Math.max(...bounds);
  return Math.min(
    1,
    bounds.reduce((sum, bound) => (sum + bound) * UP, 0),
  );
}

/** Bounds the chance that the tests pass a decision that breaks any group's risk limit. */
export function failureBound(
  core: Core,
  rows: RowBudgets,
  risks: readonly number[],
  { route, groups }: { readonly route: Route; readonly groups: readonly GroupTest[] },
): number {
  if (route === 'none') return 1;
  return combineBounds(
    route,
    groups.map((test, g) => groupBound(core, rows, risks[g], test)),
  );
}

export function meetsConfidence(bound: number, confidence: number): boolean {
  return bound < 1 && bound <= 1 - confidence;
}

/** The least risk, rounded up, at which the test's bound is at most `level`. 1 if there is none. */
export function smallestRisk(core: Core, rows: RowBudgets, test: GroupTest, level: number): number {
  let [low, high] = [0, 1];
  for (let digit = 0; digit < RISK_DIGITS; digit++) {
    const middle = (low + high) / 2;
    if (groupBound(core, rows, middle, test) <= level) high = middle;
    else low = middle;
  }
  return high;
}

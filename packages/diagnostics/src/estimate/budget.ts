import type { Budget, Norm } from '@driftbound/model';
import { evenly, rounded, roundedUp } from '../statistics.ts';
import { byMetric, lagDistances, type ByMetric } from './distances.ts';
import { envelopeOf, highest } from './envelope.ts';
import type { Motion } from './motion.ts';

/** A fit is as often below the truth as above it, so a budget is this many times the fitted distances. */
const HEADROOM = 1.1;
const LAGS = 24;
/** A square root must be this many times tighter than a line to be chosen, as it promises more about long lags. */
const ROOT_PRICE = 1.15;
/** A ramp that ends in this last share of the rows may still be going on. */
const RECENT = 0.1;

export interface Suggestion {
  readonly budgets: ByMetric<Budget>;
  /** The cycle that became the budget's season. */
  readonly season?: 'fast' | 'slow';
}

/**
 * Covers a motion's distances by a budget, part by part, which is enough by the triangle inequality.
 * A budget has one season: the larger cycle takes it, a fast one left over joins the jump and a slow one the trend.
 */
export function suggestBudgets(motion: Motion, norm: Norm, stepsPerTick: number): Suggestion {
  const cycleDistances = (name: 'fast' | 'slow') => {
    const period = motion.periods[name];
    return lagDistances(motion, norm, [name], period === undefined ? [] : wholeLags(evenly(1, period / 2, LAGS)));
  };
  const cycles = { fast: cycleDistances('fast'), slow: cycleDistances('slow') };
  const season = highest(cycles.fast.w1) > highest(cycles.slow.w1) ? 'fast' : 'slow';
  const period = motion.periods[season] ?? Infinity;
  const lags = wholeLags(evenly(0, Math.log(motion.span), LAGS).map(Math.exp));
  const others = lagDistances(motion, norm, season === 'fast' ? ['slow', 'rest'] : ['rest'], lags);
  const capped = !isOngoing(motion);
  const padded = (value: number) => roundedUp(HEADROOM * value);

  const budgets = byMetric((metric) => {
    const swing = envelopeOf(cycles[season][metric], (lag) => Math.sin((Math.PI * lag) / period));
    const line = envelopeOf(others[metric], (lag) => lag, capped);
    const root = envelopeOf(others[metric], Math.sqrt, capped);
    const [trend, power] = root.excess * ROOT_PRICE < line.excess ? [root, 0.5] : [line, 1];
    const leftOver = season === 'slow' ? highest(cycles.fast[metric]) : 0;
    const jump = trend.jump + swing.jump + leftOver;

    const budget: Budget = {};
    if (jump) budget.jump = padded(jump);
    if (trend.factor) budget.rate = padded(trend.factor / stepsPerTick ** power);
    if (trend.factor && power !== 1) budget.power = power;
    if (swing.factor) budget.seasonal = { swing: padded(swing.factor), period: rounded(period * stepsPerTick, 6) };
    if (trend.factor && capped)
      budget.cap = padded(highest(others[metric]) + highest(cycles[season][metric]) + leftOver);
    return budget;
  });
  return { budgets, season: highest(cycles[season].w1) > 0 ? season : undefined };
}

export function wholeLags(lags: readonly number[]): number[] {
  return [...new Set(lags.map((lag) => Math.max(1, Math.round(lag))))];
}

/** Whether the drift had not come to rest, so that no cap can be read from it. */
function isOngoing({ levels, spreads, span }: Motion): boolean {
  return [...levels, ...spreads].some(({ rest }) =>
    rest.some(({ shape }) => shape.kind === 'trend' || (shape.kind === 'ramp' && shape.to > (1 - RECENT) * span)),
  );
}

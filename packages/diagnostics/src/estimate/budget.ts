import type { Budget, Norm } from '@driftbound/model';
import { evenly, rounded, roundedUp } from '../statistics.ts';
import type { Cover } from '../types.ts';
import type { Parts } from './decompose.ts';
import { byMetric, lagDistances, type ByMetric } from './distances.ts';
import { envelopeOf, highest, type Point } from './envelope.ts';
import type { Motion } from './motion.ts';

/** A fit is as often below the truth as above it, so a budget is this many times the fitted distances. */
const HEADROOM = 1.1;
const LAGS = 24;
/** A square root must be this many times tighter than a line to be chosen, as it promises more about long lags. */
const ROOT_PRICE = 1.15;
/** A ramp that ends in this last share of the rows may still be going on. */
const RECENT = 0.1;
/** A test takes about this many rows or more, so testing one phase of a cycle reaches back as many cycles. */
const TESTED_CYCLES = 30;
const MOST_REGULAR_JUMPS = 2;

export interface Suggestion {
  readonly budgets: ByMetric<Budget>;
  /** The cycle that became the budget's season. */
  readonly season?: 'fast' | 'slow';
  /** Whether a fast cycle was left out, to count as part of the rows' scatter. */
  readonly averaged: boolean;
}

/**
 * Where a budget's formula can follow the motion (a trend, a jump or two and one cycle, or a lone rise that levels
 * off), it covers the largest distance at each lag with little waste. Otherwise that would add up extremes from
 * different times, and the typical distance is covered instead.
 */
export function coverFor({ levels, spreads }: Motion): Cover {
  const isRegular = ({ fast, slow, rest }: Parts) => {
    const count = (kind: string) => rest.filter(({ shape }) => shape.kind === kind).length;
    const cycles = Math.sign(fast.length) + Math.sign(slow.length);
    if (count('ramp')) return count('ramp') + count('jump') + cycles === 1;
    return cycles <= 1 && count('jump') <= MOST_REGULAR_JUMPS;
  };
  return [...levels, ...spreads].every(isRegular) ? 'largest' : 'typical';
}

/**
 * Covers a motion's distances by a budget, part by part, which is enough by the triangle inequality.
 * A budget has one season. A slow cycle left over joins the trend. A fast one left over joins the jump, or, where the
 * typical distance is covered, is left out: rows from whole cycles then test the risk on average over a cycle.
 */
export function suggestBudgets(motion: Motion, norm: Norm, stepsPerTick: number, cover: Cover): Suggestion {
  const { span, periods } = motion;
  const measure = (parts: (keyof Parts)[], lags: number[], which: Cover): ByMetric<Point[]> => {
    const distances = lagDistances(motion, norm, parts, wholeLags(lags));
    return byMetric((metric) => distances[metric].map((point) => ({ lag: point.lag, distance: point[which] })));
  };
  const cycle = (name: 'fast' | 'slow', which: Cover) => {
    const period = periods[name];
    return measure([name], period === undefined ? [] : evenly(1, period / 2, LAGS), which);
  };
  const upTo = (lag: number) => evenly(0, Math.log(lag), LAGS).map(Math.exp);
  // A season's worst phase is sure to come round again, so it is always covered.
  const cycles = { fast: cycle('fast', 'largest'), slow: cycle('slow', 'largest') };

  // A fast cycle is worth the season if rows of the same phase, though older, are nearer than the newest rows.
  const rival =
    cover === 'typical' && periods.fast !== undefined
      ? measure(['slow', 'rest'], upTo(Math.min(span, TESTED_CYCLES * periods.fast)), cover)
      : cycles.slow;
  const season = highest(cycle('fast', cover).w1) > highest(rival.w1) ? 'fast' : 'slow';
  const averaged = cover === 'typical' && season === 'slow' && highest(cycles.fast.w1) > 0;
  const period = periods[season] ?? Infinity;
  const others = measure(season === 'fast' ? ['slow', 'rest'] : ['rest'], upTo(span), cover);
  const capped = !isOngoing(motion);
  const padded = (value: number) => roundedUp(HEADROOM * value);

  const budgets = byMetric((metric) => {
    const swing = envelopeOf(cycles[season][metric], (lag) => Math.sin((Math.PI * lag) / period));
    const line = envelopeOf(others[metric], (lag) => lag, capped);
    const root = envelopeOf(others[metric], Math.sqrt, capped);
    const [trend, power] = root.excess * ROOT_PRICE < line.excess ? [root, 0.5] : [line, 1];
    const leftOver = season === 'slow' && !averaged ? highest(cycles.fast[metric]) : 0;
    const jump = trend.jump + swing.jump + leftOver;
    const top = highest(others[metric]) + highest(cycles[season][metric]) + leftOver;

    const budget: Budget = {};
    if (jump) budget.jump = padded(jump);
    if (trend.factor) budget.rate = padded(trend.factor / stepsPerTick ** power);
    if (trend.factor && power !== 1) budget.power = power;
    if (swing.factor) budget.seasonal = { swing: padded(swing.factor), period: rounded(period * stepsPerTick, 6) };
    if (trend.factor && capped) budget.cap = padded(top);
    return budget;
  });
  return { budgets, averaged, season: highest(cycles[season].w1) > 0 ? season : undefined };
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

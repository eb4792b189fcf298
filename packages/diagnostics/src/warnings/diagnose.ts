import { rowBudgets, type Samples, type Warning } from '@driftbound/model';
import { clockOf, scaledColumn, spanOf } from '../series.ts';
import type { Assumptions } from '../types.ts';
import { contradictionWarning, findContradiction } from './contradiction.ts';
import { dependenceOf, dependenceWarning } from './dependence.ts';
import { groupByPhase, groupByTime } from './stretches.ts';

/** With fewer cycles than this, stretches of time already tell the seasons apart. */
const LEAST_CYCLES = 4;

/** Where the rows refute what a certificate assumes: `budget-contradicted` and `serial-dependence`. */
export function diagnose(samples: Samples, { drift, norm, scales }: Assumptions): Warning[] {
  if (samples.rowCount < 2) return [];
  const { times, stepsPerTick } = clockOf(samples);
  const declaredPeriod = drift?.budget.seasonal && drift.budget.seasonal.period / stepsPerTick;
  const columns = samples.columns.map((name, c) => {
    const values = scaledColumn(samples, c, scales[c]);
    return { name, values, ...dependenceOf({ times, values }, scales.length, declaredPeriod) };
  });

  const dependence = dependenceWarning(samples.columns, columns);
  if (!drift) return dependence ? [dependence] : [];

  const budgets = rowBudgets(drift, samples.steps);
  // Past the end of a table a budget claims nothing.
  const first = budgets.lastIndexOf(Infinity) + 1;
  const periods = [columns.find(({ period }) => period)?.period, declaredPeriod];
  const groupings = [groupByTime(first, samples.rowCount)];
  for (const period of new Set(periods)) {
    if (period && LEAST_CYCLES * period <= spanOf(times)) groupings.push(groupByPhase(first, times, period));
  }
  const contradictions = groupings.flatMap((grouping) => findContradiction(columns, budgets, grouping, norm) ?? []);

  return [contradictionWarning(contradictions, stepsPerTick), dependence].filter((warning) => warning !== undefined);
}

import type { DateOrder } from '@driftbound/model';
import { OPEN_ORDER, readDay } from '../cells/day.ts';
import { tidy, type Cell } from '../cells/text.ts';
import type { Choice } from '../types.ts';

export interface OrderFinding extends Choice<DateOrder> {
  /** Where it is ambiguous: a row on which two readings differ, and the other reading. */
  readonly rival?: { readonly row: number; readonly order: DateOrder };
}

function isOrdered(days: readonly number[]): boolean {
  return [1, -1].some((sign) => days.every((day, i) => i === 0 || !(sign * (day - days[i - 1]) < 0)));
}

/** The order under which every date exists. Undefined if no date leaves it open. */
export function findDateOrder(cells: readonly Cell[], setting: DateOrder | undefined): OrderFinding | undefined {
  if (setting) return { value: setting, source: 'set' };
  const dates: { text: string; row: number }[] = [];
  cells.forEach((cell, row) => {
    if (typeof cell === 'number' || /^\d{4}/.test(cell)) return;
    const text = (OPEN_ORDER.exec(cell) ?? OPEN_ORDER.exec(tidy(cell)))?.[0];
    if (text && text !== dates.at(-1)?.text) dates.push({ text, row });
  });

  if (dates.length === 0) return undefined;

  const readings = (['dmy', 'mdy', 'ymd'] as const).map((order) => {
    const days = dates.map(({ text }) => readDay(text, order)?.start ?? NaN);
    return { order, days, faults: days.filter(Number.isNaN).length };
  });
  const fewest = Math.min(...readings.map(({ faults }) => faults));
  let fitting = readings.filter(({ faults }) => faults === fewest);
  // Most two-digit years can pass for days, so the order of the rows is asked too. It is not trusted between day and
  // month, since 1 to 12 January and the firsts of twelve months are both in order.
  const [yearFirst, others] = [
    fitting.filter(({ order }) => order === 'ymd'),
    fitting.filter(({ order }) => order !== 'ymd'),
  ];
  const [firstOrdered, othersOrdered] = [yearFirst, others].map((some) => some.some(({ days }) => isOrdered(days)));
  if (firstOrdered !== othersOrdered) fitting = firstOrdered ? yearFirst : others;

  const [best, ...rivals] = fitting;
  // No country writes the month first with points.
  const isDotted = best.order === 'dmy' && dates.every(({ text }) => /\d\./.test(text));
  for (const { order, days } of isDotted ? [] : rivals) {
    const differing = days.findIndex((day, i) => !Object.is(day, best.days[i]));
    if (differing >= 0) return { value: best.order, source: 'ambiguous', rival: { row: dates[differing].row, order } };
  }
  return { value: best.order, source: 'guessed' };
}

import { InputError, type Place } from '@driftbound/model';
import { readPlainNumber } from '../cells/plain-number.ts';
import type { RowTimes } from '../types.ts';
import { count } from '../wording.ts';
import { DAY, HOUR, MINUTE, SECOND, WEEK } from './calendar.ts';

/** In milliseconds, in months, or in the time column's own numbers. */
export interface Duration {
  readonly size: number;
  readonly inMonths: boolean;
}

const UNITS = [
  { name: 'year', size: 12, inMonths: true, spelling: /^(?:y|yrs?|years?|yearly)$/ },
  { name: 'quarter', size: 3, inMonths: true, spelling: /^(?:quarters?|quarterly)$/ },
  { name: 'month', size: 1, inMonths: true, spelling: /^(?:mo|months?|monthly)$/ },
  { name: 'week', size: WEEK, inMonths: false, spelling: /^(?:w|wks?|weeks?|weekly)$/ },
  { name: 'day', size: DAY, inMonths: false, spelling: /^(?:d|days?|daily)$/ },
  { name: 'hour', size: HOUR, inMonths: false, spelling: /^(?:h|hrs?|hours?|hourly)$/ },
  { name: 'minute', size: MINUTE, inMonths: false, spelling: /^(?:mins?|minutes?)$/ },
  { name: 'second', size: SECOND, inMonths: false, spelling: /^(?:s|secs?|seconds?)$/ },
  { name: 'millisecond', size: 1, inMonths: false, spelling: /^(?:ms|milliseconds?)$/ },
];

export function readDuration(given: string | number, timeKind: RowTimes['timeKind'], place: Place): Duration {
  const [, digits = '', word = ''] = /^([\d.]+(?:e[+-]?\d+)?)? ?(.*)$/s.exec(
    String(given).trim().toLowerCase(),
  ) as Partial<string[]>;
  const amount = readPlainNumber(digits || '1', '.');
  if (timeKind === 'number') {
    if (amount > 0 && /^(?:rows?|steps?)?$/.test(word)) return { size: amount, inMonths: false };
    const remedy =
      'Give a number, or name the date column under data.time. If it counts seconds or days, set data.timeNumbers.';
    throw new InputError(`The rows have no dates, so "${given}" cannot be measured.`, remedy, place);
  }
  const unit = UNITS.find(({ spelling }) => spelling.test(word));
  const size = amount * (unit?.size ?? NaN);
  if (unit && Math.round(size) >= 1 && Math.abs(size - Math.round(size)) < 1e-6)
    return { size: Math.round(size), inMonths: unit.inMonths };
  const remedy = 'Give a number and a unit, such as "15 minutes", "1 hour", "1 day", "2 weeks" or "3 months".';
  throw new InputError(`"${given}" is not a length of time.`, remedy, place);
}

/** In the largest unit that divides it. */
export function formatDuration({ size, inMonths }: Duration): string {
  const unit = UNITS.find((unit) => unit.inMonths === inMonths && unit.name !== 'quarter' && size % unit.size === 0);
  return unit ? count(size / unit.size, unit.name) : `${size} milliseconds`;
}

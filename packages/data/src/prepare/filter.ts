import { InputError, suggestName, type Condition, type Place } from '@driftbound/model';
import { positionsWhere } from '../arrays.ts';
import { monthNumber, weekdayNumber } from '../cells/names.ts';
import { readPlainNumber } from '../cells/plain-number.ts';
import { fold, tidy, type Cell } from '../cells/text.ts';
import { UNREADABLE } from '../table/number-column.ts';
import { DAY, HOUR, MINUTE, modulo, weekdayOf } from '../time/calendar.ts';
import { calendarWallOf, comparerWith, wallOf } from '../time/row-times.ts';
import { count, quote } from '../wording.ts';
import type { Column } from './column.ts';
import { keepRows, linesOf, type Frame, type Path } from './frame.ts';

/** For a value in a condition, how each row compares with it: negative, zero or positive, or NaN if it does not. */
type Comparer = (value: Cell, isBound: boolean) => (row: number) => number;

const dateOf = (frame: Frame, row: number) => new Date(calendarWallOf(frame, row));
const PARTS: Partial<Record<string, (frame: Frame, row: number) => number>> = {
  'time.year': (frame, row) => dateOf(frame, row).getUTCFullYear(),
  'time.month': (frame, row) => dateOf(frame, row).getUTCMonth() + 1,
  'time.day': (frame, row) => dateOf(frame, row).getUTCDate(),
  'time.weekday': (frame, row) => weekdayOf(calendarWallOf(frame, row)),
  'time.hour': (frame, row) => Math.floor((modulo(wallOf(frame, row), DAY) || (frame.periodEnding ? DAY : 0)) / HOUR),
  'time.minute': (frame, row) => Math.floor(modulo(wallOf(frame, row), HOUR) / MINUTE),
};
const NAMES: Partial<Record<string, (word: string) => number>> = {
  'time.month': monthNumber,
  'time.weekday': weekdayNumber,
};

const numberIn = (value: Cell) => (typeof value === 'number' ? value : readPlainNumber(value.trim(), '.'));

function notNumber(key: string, value: Cell, place: Place): InputError {
  return new InputError(`"${key}" is compared with numbers here, and "${value}" is not one.`, 'Give a number.', place);
}

function partComparer(frame: Frame, key: string, place: Place): Comparer {
  const part = PARTS[key];
  if (!part) throw new InputError(`"${key}" is not a part of a time.`, suggestName(key, Object.keys(PARTS)), place);
  if (frame.timeKind !== 'date')
    throw new InputError(`"${key}" needs dates.`, 'Name the date column under data.time.', place);
  return (value) => {
    const number = NAMES[key]?.(String(value)) || numberIn(value);
    if (Number.isNaN(number)) throw notNumber(key, value, place);
    return (row) => part(frame, row) - number;
  };
}

function isText(frame: Frame, column: Column): boolean {
  return column.cells !== undefined && frame.context.table.kinds[column.sources[0]] !== 'number';
}

function columnComparer(frame: Frame, column: Column, key: string, place: Place): Comparer {
  return (value, isBound) => {
    const number = numberIn(value);
    if (column.cells && !isBound && (Number.isNaN(number) || isText(frame, column))) {
      const [cells, wanted] = [column.cells(), fold(value)];
      return (row) => (fold(cells[row]) === wanted ? 0 : NaN);
    }
    if (Number.isNaN(number)) throw notNumber(key, value, place);
    const values = column.values();
    return (row) => {
      if (values[row] === UNREADABLE) throw column.fault(row);
      return values[row] - number;
    };
  };
}

function testOf(condition: Condition, comparer: Comparer): (row: number) => boolean {
  const anyOf = (values: Cell | Cell[]) => {
    const comparisons = [values].flat().map((value) => comparer(value, false));
    return (row: number) => comparisons.some((compare) => compare(row) === 0);
  };
  if (typeof condition === 'boolean') return anyOf([String(condition), Number(condition)]);
  if (typeof condition !== 'object' || Array.isArray(condition)) return anyOf(condition);
  const [min, max] = [condition.min, condition.max].map((bound) =>
    bound === undefined ? () => 0 : comparer(bound, true),
  );
  const isExcluded = anyOf(condition.not ?? []);
  return (row) => !isExcluded(row) && min(row) >= 0 && max(row) <= 0;
}

/** The column that a key names, or undefined if it names the time or a part of it. */
function columnFor(frame: Frame, key: string, condition: Condition, place: Place): Column | undefined {
  const isRange = typeof condition === 'object' && ('min' in condition || 'max' in condition);
  if (/^time(?:\.|$)/.test(key) && (frame.columns.find(key) === undefined || (key === 'time' && isRange)))
    return undefined;
  const column = frame.columns.get(key, place);
  const { timeColumns, table } = frame.context;
  const isDate = column.sources[0] === timeColumns[0] && table.kinds[timeColumns[0]] === 'date';
  return isDate ? undefined : column;
}

function nothingLeft(frame: Frame, key: string, column: Column | undefined, place: Place): InputError {
  const cells = [...new Set(column?.cells?.().slice(0, 10_000).map(tidy))];
  const examples = cells.length ? ` The column has such as ${cells.slice(0, 8).map(quote).join(', ')}.` : '';
  const midnight = key === 'time.hour' && frame.periodEnding ? ' Midnight is hour 24 in this file.' : '';
  return new InputError(
    `No row is left after the condition on "${key}".`,
    `Check its value.${examples}${midnight}`,
    place,
  );
}

export function filter(frame: Frame, conditions: Record<string, Condition>, path: Path): Frame {
  const { notes, table } = frame.context;
  const kept = new Uint8Array(frame.times.length).fill(1);
  const keys = Object.entries(conditions).map(([key, condition]) => {
    const place = { path: [...path, key] };
    return { key, condition, place, column: columnFor(frame, key, condition, place) };
  });
  for (const { key, condition, place, column } of keys) {
    const comparer: Comparer = column
      ? columnComparer(frame, column, key, place)
      : key.startsWith('time.')
        ? partComparer(frame, key, place)
        : (value) => comparerWith(frame, value, place);
    const passes = testOf(condition, comparer);
    const failing = positionsWhere(kept.length, (row) => kept[row] === 1 && !passes(row));
    for (const row of failing) kept[row] = 0;
    if (!kept.includes(1)) throw nothingLeft(frame, key, column, place);
    if (!column) continue;
    const cells = isText(frame, column) ? column.cells?.() : undefined;
    const blank = failing.filter((row) => (cells ? table.isMissing(cells[row]) : Number.isNaN(column.values()[row])));
    if (blank.length)
      notes.push(`The filter left out ${count(blank.length, 'row')} with no "${key}" (${linesOf(frame, blank)}).`);
  }
  const rows = positionsWhere(kept.length, (row) => kept[row] === 1);
  notes.push(
    `The filter on ${Object.keys(conditions).join(' and ')} kept ${rows.length} of ${count(kept.length, 'row')}.`,
  );
  return keepRows(frame, rows);
}

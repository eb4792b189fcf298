import { quoteName } from '@driftbound/model';
import { fold, tidy } from '../cells/text.ts';
import type { Named } from '../prepare/named.ts';
import { UNREADABLE } from '../table/number-column.ts';
import type { Table } from '../table/table.ts';
import { partNamed } from '../time/split-time.ts';
import { holdsDates } from '../time/time-column.ts';
import type { ColumnDescription } from '../types.ts';

const LISTED_TEXTS = 10;
const CALENDAR = /^(?:season|week ?day|day ?of ?week|dow|wday|(?:is ?)?(?:holiday|weekend|work(?:ing)? ?day))$/;
const IDENTIFIER = /(?:^| )(?:id|no|nr|code|cd|key|index|instant|zip)$|^(?:#|row|unnamed.*)$/;
/** So few distinct whole numbers in so many rows are codes rather than amounts. */
const [FEW_CODES, MANY_ROWS] = [2, 50];

const isPlain = (name: string) => name !== '' && name !== '__proto__' && quoteName(name) === name;

function slug(text: string): string {
  const name = text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
  return isPlain(name) ? name : `column_${name}`.replace(/_$/, '');
}

/** A name for each column that an expression can use as it stands. `Load (MW)` becomes `load`, if that is free. */
function suggestNames(headers: readonly string[], columns: Named<number>): string[] {
  const given = new Map(
    columns.names.filter((name) => columns.isAlias(name)).map((name) => [columns.find(name), name]),
  );
  const taken = new Set([...given.values(), ...headers].map(fold));
  const short = headers.map((header) => slug(header.replace(/(?<=\p{L}.*?)[([].*/u, '')));
  const uses = new Map<string, number>();
  for (const name of short) uses.set(name, (uses.get(name) ?? 0) + 1);
  return headers.map((header, column) => {
    const own = given.get(header) ?? (isPlain(header) && !columns.isAlias(header) ? header : undefined);
    if (own !== undefined) return own;
    let name = uses.get(short[column]) === 1 && !taken.has(short[column]) ? short[column] : slug(header);
    while (taken.has(name)) name += `_${column + 1}`;
    taken.add(name);
    return name;
  });
}

function numberRole(
  table: Table,
  column: number,
  { min, max }: Pick<ColumnDescription, 'min' | 'max'>,
): ColumnDescription['role'] {
  const header = table.headers[column];
  const words = fold(header).replaceAll('_', ' ');
  const { values } = table.numbers(column);
  if (!values.every((value) => Number.isInteger(value) || !Number.isFinite(value))) return 'value';
  if (holdsDates(table, column)) return 'time';
  if (CALENDAR.test(words) || (partNamed(header) && !words.endsWith('s'))) return 'calendar';
  const counts = values.length > 2 && values[0] <= 1 && values.every((value, row) => value === values[0] + row);
  if (IDENTIFIER.test(words) || (counts && column === 0 && table.headers.length > 1)) return 'identifier';
  return values.length >= MANY_ROWS && min === 0 && max !== null && max < FEW_CODES ? 'category' : 'value';
}

function describeNumbers(table: Table, column: number) {
  const { values } = table.numbers(column);
  let [missing, min, max] = [0, Infinity, -Infinity];
  const unreadable: number[] = [];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === UNREADABLE) unreadable.push(row);
    else if (Number.isNaN(value)) missing++;
    else {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  // Only words are offered as marks of missing values. A cell with digits is a number that was misread.
  const texts = new Set<string>();
  table.grid.scan(
    unreadable.slice(0, 10_000).map((row) => table.layout.rows[row]),
    (cells) => {
      const text = tidy(cells.at(column) ?? '');
      if (texts.size < LISTED_TEXTS && !/\d/.test(text) && !table.mayBeShifted(cells, column)) texts.add(text);
    },
  );
  const range = min <= max ? { min, max } : { min: null, max: null };
  return { missing, unreadable: unreadable.length, unreadableTexts: [...texts], ...range };
}

export function isReadAsNumbers(table: Table, column: number): boolean {
  return table.kinds[column] === 'number' || table.kinds[column] === 'empty';
}

export function describeColumns(
  table: Table,
  columns: Named<number>,
  timeColumns: readonly number[],
): ColumnDescription[] {
  const names = suggestNames(table.headers, columns);
  return table.headers.map((header, column): ColumnDescription => {
    const [name, kind, isTime] = [names[column], table.kinds[column], timeColumns.includes(column)];
    if (!isReadAsNumbers(table, column)) {
      const missing = table.cells(column).filter(table.isMissing).length;
      const role =
        isTime || kind !== 'text' ? 'time' : partNamed(header) || CALENDAR.test(fold(header)) ? 'calendar' : 'category';
      return { header, name, kind, role, missing, unreadable: 0, unreadableTexts: [], min: null, max: null };
    }
    const numbers = describeNumbers(table, column);
    if (kind === 'empty' && numbers.min === null)
      return { header, name, kind: numbers.unreadable ? 'text' : kind, role: 'category', ...numbers };
    return { header, name, kind: 'number', role: isTime ? 'time' : numberRole(table, column, numbers), ...numbers };
  });
}

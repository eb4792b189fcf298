import type { DataSettings } from '@driftbound/model';
import { readPlainNumber } from '../cells/plain-number.ts';
import { fold } from '../cells/text.ts';
import type { Table } from '../table/table.ts';
import { excelWall, SECOND } from './calendar.ts';

export type TimeCount = Exclude<DataSettings['timeNumbers'], 'plain' | undefined>;

const DATE_HEADER = /date|datum|fecha/;
const STAMP_HEADER = /date|datum|fecha|time|zeit|epoch|unix|^(?:ts|dt|index)$/;

/** A count is guessed only under a fitting header, and for values between about 1980 and 2060. */
export const TIME_COUNTS = {
  'unix-seconds': { header: STAMP_HEADER, from: 3e8, to: 3e9, wall: (seconds: number) => Math.round(seconds * SECOND) },
  'unix-milliseconds': { header: STAMP_HEADER, from: 3e11, to: 3e12, wall: Math.round },
  'excel-days': { header: DATE_HEADER, from: 29_000, to: 59_000, wall: (serial: number) => excelWall(serial) },
} satisfies Record<TimeCount, unknown>;

export function guessTimeCount(table: Table, column: number): TimeCount | undefined {
  const values = table.sample
    .map((cells) => readPlainNumber(fold(cells.at(column) ?? '').replace(',', '.'), '.'))
    .filter(Number.isFinite);
  // The newest row is asked, since a long series may start before 1980.
  const latest = Math.max(...values);
  return (Object.keys(TIME_COUNTS) as TimeCount[]).find((name) => {
    const { header, from, to } = TIME_COUNTS[name];
    return (
      header.test(fold(table.headers[column])) &&
      latest >= from &&
      latest <= to &&
      !values.includes(0) &&
      !values.includes(1)
    );
  });
}

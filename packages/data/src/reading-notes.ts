import type { Warning } from '@driftbound/model';
import { gather } from './arrays.ts';
import { isShare } from './cells/amount.ts';
import { stampReader } from './cells/stamp.ts';
import type { Table } from './table/table.ts';
import { findDateOrder } from './time/date-order.ts';
import { count, listLines, listRanges, quote } from './wording.ts';

/** Empty lines and comments hold nothing, so skipping them is not worth a note. */
const SKIPPED = {
  title: 'above the header',
  units: 'as units',
  header: 'as a copy of the header',
  footer: 'as a footer',
};
const USUAL_MARKERS = [-99, -99.9, -99.99, -999, -999.9, -9999, -99999, -999999, 999.9, 9999, 9999.9, 99999, 999999];

/** What was done in reading the given columns that a user would not take for granted. */
export function readingNotes(table: Table, columns: readonly number[]): string[] {
  const { grid, layout, lineNoun } = table;
  const notes: string[] = [];
  if (grid.reading.sheet?.source === 'guessed' && grid.sheets.length > 1) {
    notes.push(`Read ${quote(grid.reading.sheet.value)}, one of ${grid.sheets.length} sheets.`);
  }
  const between = (line: number) => line > table.lines[0] && line < table.lines[table.rowCount - 1];
  for (const [reason, why] of Object.entries({ ...SKIPPED, empty: 'as empty', comment: 'as comments' })) {
    const ranges = layout.skipped.filter((skip) => skip.reason === reason && (reason in SKIPPED || between(skip.from)));
    if (ranges.length)
      notes.push(
        `Skipped ${listRanges(
          lineNoun,
          ranges.map(({ from, to }) => [from, to]),
        )} ${why}.`,
      );
  }
  for (const column of columns) {
    const { unit, mark } = table.numbers(column);
    const header = quote(table.headers[column]);
    if (isShare(unit)) notes.push(`Read ${header} as fractions: 5${unit} is ${unit === '%' ? 0.05 : 0.005}.`);
    else if (unit) notes.push(`Read ${header} without its ${quote(unit)}.`);
    if (mark?.assumed)
      notes.push(`Took the point in ${header} as a decimal mark. If it groups thousands, set data.decimal to ",".`);
  }
  return notes;
}

/** A value such as −9999 that lies further from all the others than they spread. */
function markerWarning(table: Table, column: number): Warning[] {
  const { values } = table.numbers(column);
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > most && values[row] < Infinity) most = values[row];
  }
  const marker = [least, most].find((extreme) => USUAL_MARKERS.includes(extreme));
  if (marker === undefined) return [];
  const others = values.filter((value) => value !== marker && Number.isFinite(value)).sort();
  const [low, high] = [others[0], others[others.length - 1]];
  if (!(Math.max(low - marker, marker - high) > high - low || (marker < 0 && low >= 0))) return [];
  const lines = listLines(
    table.lineNoun,
    table.lines.filter((_, row) => values[row] === marker),
  );
  const message = `${quote(table.headers[column])} is ${marker} on ${lines}, far from its other values. If that marks a missing value, list it under data.missingValues.`;
  return [{ code: 'possible-missing-marker', message }];
}

/** Without `time` the rows are taken as oldest first, which a date column may contradict. */
function orderWarning(table: Table): Warning[] {
  const column = table.kinds.indexOf('date');
  if (column < 0) return [];
  const cells = table.sample.map((row) => row.at(column) ?? '');
  const read = stampReader(findDateOrder(cells, undefined)?.value ?? 'dmy');
  const days = cells.flatMap((cell) => read(String(cell))?.start ?? []);
  if (days.every((day, i) => i === 0 || day >= days[i - 1])) return [];
  const header = quote(table.headers[column]);
  return [
    {
      code: 'rows-not-in-time-order',
      message: `The rows are taken as oldest first, but the dates in ${header} say otherwise. Set data.time to ${header}.`,
    },
  ];
}

export function readingWarnings(table: Table, columns: readonly number[], hasTime: boolean): Warning[] {
  const warnings = [
    ...(hasTime ? [] : orderWarning(table)),
    ...columns.flatMap((column) => markerWarning(table, column)),
  ];
  const short = [...table.shortRows];
  if (short.length) {
    const lines = listLines(table.lineNoun, gather(table.lines, short));
    const message = `Fewer cells than the header has stand in ${count(short.length, 'row')} (${lines}). They were taken as the first columns: check that none is left out or cut short.`;
    warnings.push({ code: 'short-rows', message });
  }
  return warnings;
}

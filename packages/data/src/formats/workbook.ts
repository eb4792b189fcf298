import { InputError } from '@driftbound/model';
import { read, SSF, type CellObject, type WorkBook } from '@e965/xlsx';
import type { Cell } from '../cells/text.ts';
import { excelWall, formatWall, isInCalendar, SECOND } from '../time/calendar.ts';
import { chooseSheet, damaged, rowsInMemory, type Grid } from './grid.ts';

type SheetRows = Partial<Partial<CellObject[]>[]>;
type Shown = 'number' | 'date' | 'clock';

const { is_date: isDateFormat } = SSF as { is_date: (format: string) => boolean };

function shownAs(format: string): Shown {
  if (!isDateFormat(format)) return 'number';
  const codes = format.replace(/"[^"]*"|\\.|\[[^\]]{3,}\]/g, '');
  return /[hs]/i.test(codes) && !/[dy]/i.test(codes) ? 'clock' : 'date';
}

/** Dates become text here, from the stored number, since the library's own dates pass through the machine's zone. */
function cellReader(from1904: boolean): (cell: CellObject | undefined) => Cell {
  const formats = new Map<string, Shown>();
  return (cell) => {
    if (cell?.v === undefined) return '';
    if (cell.t === 'e') return '#N/A';
    if (typeof cell.v !== 'number') return String(cell.v);
    if (!Number.isFinite(cell.v)) return String(cell.v);
    const format = String(cell.z ?? 'General');
    if (!formats.has(format)) formats.set(format, shownAs(format));
    const shown = formats.get(format);
    if (shown === 'number') return cell.v;
    const wall = excelWall(cell.v, from1904, /s\.0/i.test(format) ? 1 : SECOND);
    if (!isInCalendar(wall)) return cell.v;
    if (shown === 'clock' && cell.v === 1) return '24:00';
    return cell.v >= 0 && cell.v < 1 ? formatWall(wall, true).slice(11) : formatWall(wall);
  };
}

function openWorkbook(bytes: Uint8Array, file: string): WorkBook {
  try {
    return read(bytes, {
      type: 'array',
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
    });
  } catch (cause) {
    if (!/password|encrypt/i.test(String(cause))) throw damaged('workbook', cause, file);
    throw new InputError('This workbook has a password.', 'Save a copy without one.', { file });
  }
}

export function workbookGrid(bytes: Uint8Array, setting: string | number | undefined, file: string): Grid {
  const { SheetNames: sheets, Sheets: contents, Workbook: book } = openWorkbook(bytes, file);
  if (sheets.length === 0) throw damaged('workbook', 'it has no sheet', file);
  const rowsOf = (name: string) => ((contents as Partial<typeof contents>)[name]?.['!data'] ?? []) as SheetRows;
  const sheet = chooseSheet(sheets, setting, (name) => {
    if (book?.Sheets?.[sheets.indexOf(name)]?.Hidden) return 0;
    return rowsOf(name).reduce((sum, row) => sum + (row?.filter((cell) => cell?.t === 'n').length ?? 0) + 0.5, 0);
  });
  const readCell = cellReader(Boolean(book?.WBProps?.date1904));
  const rows = Array.from(rowsOf(sheet.value), (row) => Array.from(row ?? [], readCell));
  return { format: 'workbook', sheets, reading: { sheet }, ...rowsInMemory(rows.length, (row) => rows[row]) };
}

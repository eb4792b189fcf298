import { InputError } from '@driftbound/model';
import { checkLimit } from '../limits.ts';
import type { Utf8Text } from './encoding.ts';
import { chooseSheet, rowsInMemory, type Grid } from './grid.ts';
import { longList } from './json-list.ts';
import { findTables, type JsonTable } from './json-tables.ts';
import { Lines } from './lines.ts';
import { rowsOfRecords, toCell, type NamedRows } from './records.ts';

const SNIFFED = 1 << 20;
const FENCE = /^\s*```.*\n|```\s*$/g;
/** Strings are matched so as to be left alone. */
const LAPSES = /"(?:[^"\\]|\\.)*"|-?Infinity|NaN|\/\/.*|\/\*[^]*?\*\/|,(?=\s*[\]}])/g;

/** Also takes Python's NaN and Infinity, comments and trailing commas. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const mend = (lapse: string) =>
      lapse.startsWith('"') ? lapse : /^[/,]/.test(lapse) ? lapse.replace(/./g, ' ') : `"${lapse}"`;
    return JSON.parse(text.replace(LAPSES, mend));
  }
}

function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** A header such as `[date],[load]` also starts with a bracket. */
export function jsonFormat(bytes: Uint8Array): 'json' | 'json-lines' | undefined {
  const start = new TextDecoder()
    .decode(bytes.subarray(0, SNIFFED))
    .replace(/^(?:\s*(?:```|\/\/).*\n)*/, '')
    .trimStart();
  if (!/^(?:\{\s*["'}/]|\{\s*\w+\s*:|\[\s*(?:[[\]{"/]|(?:-?\d[\d.eE+-]*|null|NaN)\s*(?:,|\]\s*$)))/.test(start))
    return undefined;
  const [first, second] = start.split(/[\r\n]\s*/, 2) as [string, string?];
  return second && /^[[{]/.test(second) && tryJson(first) !== undefined ? 'json-lines' : 'json';
}

function tableRows({ length, item }: JsonTable, file: string): NamedRows {
  if (!Array.isArray(item(0))) return rowsOfRecords(length, item, file);
  const rows = Array.from({ length }, (_, row) => [item(row)].flat().map(toCell));
  return rowsInMemory(length, (row) => rows[row]);
}

export function jsonGrid({ bytes, encoding }: Utf8Text, setting: string | number | undefined, file: string): Grid {
  function gridOf(tables: ReadonlyMap<string, JsonTable>): Grid {
    const sheets = [...tables.keys()];
    const sheet = sheets.length ? chooseSheet(sheets, setting, (name) => tables.get(name)?.length ?? 0) : undefined;
    const table = sheet && tables.get(sheet.value);
    if (table) return { format: 'json', sheets, reading: { encoding, sheet }, ...tableRows(table, file) };
    const remedy = 'Give a list of records, such as [{"date": "2024-01-31", "load": 12.5}].';
    throw new InputError('This JSON document holds no table.', remedy, { file });
  }
  const list = longList(bytes);
  try {
    if (list) return gridOf(new Map([['$', list]]));
  } catch (error) {
    // Read whole, the document either is mended or gives a located error.
    if (!(error instanceof SyntaxError)) throw error;
  }
  checkLimit('documentBytes', bytes.length, 'This JSON document', file);
  return gridOf(findTables(parseDocument(new TextDecoder().decode(bytes), file)));
}

function parseDocument(text: string, file: string): unknown {
  try {
    return parseJson(/^\s*```/.test(text) ? text.replace(FENCE, '\n') : text);
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : '';
    const position = /position (\d+)/.exec(message);
    const line = position ? text.slice(0, Number(position[1])).split('\n').length : undefined;
    const reason = message.replace(/ in JSON.*|, (?:\.\.\.)?"[^]*/, '');
    throw new InputError(`This is not valid JSON: ${reason}.`, 'Mend it, or export the file again.', { file, line });
  }
}

export function jsonLinesGrid({ bytes, encoding }: Utf8Text, file: string): Grid {
  const lines = new Lines(bytes, file);
  const filled: number[] = [];
  for (let line = 0; line < lines.count; line++) {
    const opens = bytes[lines.starts[line]] === '{'.charCodeAt(0);
    if (opens || !/^\s*(?:$|```|\/\/|#)/.test(lines.text(line))) filled.push(line);
  }
  const item = (row: number) => {
    const text = lines.text(filled[row]);
    const record = tryJson(text.endsWith(',') ? text.slice(0, -1) : text);
    if (record !== undefined) return record;
    const remedy = 'Each line holds one whole record. Mend this one, or remove it.';
    throw new InputError('This line is not valid JSON.', remedy, { file, line: filled[row] + 1 });
  };
  const rows = tableRows({ length: filled.length, item }, file);
  return { format: 'json-lines', sheets: [], reading: { encoding }, ...rows, line: (row) => filled[row] + 1 };
}

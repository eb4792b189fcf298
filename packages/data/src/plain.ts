import { InputError, suggestName, type DataSettings, type KnownColumns } from '@driftbound/model';
import Papa from 'papaparse';
import type { DataDescription, DataFile, LoadedSamples, PreviewRow, RowTimes } from './types.ts';

const DAY = 86_400_000;

export function openData(content: Uint8Array | string, name = 'data'): DataFile {
  return { bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content, name };
}

function readRows(file: DataFile): Promise<string[][]> {
  return Promise.resolve(
    Papa.parse<string[]>(new TextDecoder().decode(file.bytes), { delimiter: ',', skipEmptyLines: true }).data,
  );
}

const readDate = (text: string) => Date.parse(/:\d\d$/.test(text) ? `${text.replace(' ', 'T')}Z` : text);

export async function describeData(file: DataFile, settings: DataSettings = {}): Promise<DataDescription> {
  const [headers, ...rows] = await readRows(file);
  const columns = headers.map((header, c) => {
    const kind = /^\d{4}-\d\d-/.test(rows[0][c]) ? 'date' : Number.isNaN(Number(rows[0][c])) ? 'text' : 'number';
    const role = kind === 'date' ? 'time' : kind === 'number' ? 'value' : 'category';
    return {
      header,
      name: header,
      kind,
      role,
      missing: 0,
      unreadable: 0,
      unreadableTexts: [] as string[],
      min: null,
      max: null,
    } as const;
  });
  const time = settings.time ?? columns.find(({ kind }) => kind === 'date')?.header;
  const reading = time ? { time: { value: time, source: 'guessed' as const } } : {};
  return { format: 'text', sheets: [], reading, skipped: [], columns, rowCount: rows.length, span: null, problems: [] };
}

export async function previewRows(file: DataFile, _: DataSettings, from: number, count: number): Promise<PreviewRow[]> {
  return (await readRows(file)).slice(from + 1, from + 1 + count).map((cells, i) => ({ line: from + i + 2, cells }));
}

export async function knownColumns(file: DataFile, settings: DataSettings): Promise<KnownColumns> {
  const names = [...Object.keys(settings.columns ?? {}), ...(await readRows(file))[0]];
  return { names, has: (name) => names.includes(name) };
}

export async function loadSamples(
  file: DataFile,
  settings: DataSettings,
  columns: readonly string[],
): Promise<LoadedSamples> {
  const [headers, ...rows] = await readRows(file);
  const find = (name: string) => {
    const index = headers.indexOf(settings.columns?.[name] ?? name);
    if (index < 0) throw new InputError(`The data has no column "${name}".`, suggestName(name, headers));
    return index;
  };
  const chosen = columns.map(find);
  const values = new Float64Array(rows.length * chosen.length);
  rows.forEach((row, i) => chosen.forEach((index, c) => (values[i * chosen.length + c] = Number(row[index]))));
  const time = typeof settings.time === 'string' ? find(settings.time) : -1;
  const dated = time >= 0 && Number.isNaN(Number(rows[0][time]));
  const times = Float64Array.from(rows, (row, i) =>
    dated ? readDate(row[time]) : time < 0 ? i + 1 : Number(row[time]),
  );
  const gap = times.length > 1 ? times[1] - times[0] : 1;
  return {
    columns,
    rowCount: rows.length,
    values,
    times,
    steps: times.map((value) => (value - times[0]) / gap),
    timeKind: dated ? 'date' : 'number',
    step: dated ? `${gap / DAY} day` : `${gap} row`,
    lines: Uint32Array.from(rows, (_, i) => i + 2),
    notes: [],
    warnings: [],
  };
}

export function rowsUntil({ times, timeKind }: RowTimes, until: string | number): number {
  const end = timeKind === 'date' ? readDate(String(until)) : Number(until);
  return times.findLastIndex((time) => time <= end) + 1;
}

export function formatTime({ times, timeKind }: RowTimes, row: number): string | number {
  return timeKind === 'date' ? new Date(times[row]).toISOString().replace('T00:00:00.000Z', '') : times[row];
}

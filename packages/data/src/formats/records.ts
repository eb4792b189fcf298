import type { Cell } from '../cells/text.ts';
import { checkLimit } from '../limits.ts';
import { rowsInMemory, type Grid } from './grid.ts';

export type NamedRows = Pick<Grid, 'headers' | 'rowCount' | 'line' | 'scan'>;

const DEEPEST_FIELD = 8;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

export function toCell(value: unknown): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return value === null || value === undefined ? '' : '[…]';
}

/** A column of a format with typed values. Its numbers are unboxed, so a million of them take 8 MB. */
export class TypedColumn {
  readonly name: string;
  readonly #numbers: Float64Array;
  #texts: Partial<string[]> | undefined;

  constructor(name: string, rowCount: number) {
    this.name = name;
    this.#numbers = new Float64Array(rowCount).fill(NaN);
  }

  set(row: number, value: unknown): void {
    const cell = toCell(value);
    this.#numbers[row] = typeof cell === 'number' ? cell : NaN;
    if (typeof cell === 'string' && cell !== '') (this.#texts ??= new Array<string>(this.#numbers.length))[row] = cell;
  }

  get(row: number): Cell {
    const number = this.#numbers[row];
    return Number.isNaN(number) ? (this.#texts?.[row] ?? '') : number;
  }
}

export function rowsOfColumns(columns: readonly TypedColumn[], rowCount: number): NamedRows {
  return {
    headers: columns.map(({ name }) => name),
    ...rowsInMemory(rowCount, (row) => columns.map((column) => column.get(row))),
  };
}

/** Gathers named values into columns. A nested field is named by its path, such as `wind.speed`. */
export function rowsOfRecords(rowCount: number, recordAt: (row: number) => unknown, file: string): NamedRows {
  checkLimit('rows', rowCount, 'The table', file);
  const columns = new Map<string, TypedColumn>();
  function addColumn(name: string): TypedColumn {
    checkLimit('columns', columns.size + 1, 'The table', file);
    checkLimit('cells', (columns.size + 1) * rowCount, 'The table', file);
    const column = new TypedColumn(name, rowCount);
    columns.set(name, column);
    return column;
  }
  function store(row: number, record: Record<string, unknown>, prefix: string, depth: number): void {
    for (const key in record) {
      const value = record[key];
      if (isRecord(value) && depth < DEEPEST_FIELD) store(row, value, `${prefix}${key}.`, depth + 1);
      else (columns.get(prefix + key) ?? addColumn(prefix + key)).set(row, value);
    }
  }
  for (let row = 0; row < rowCount; row++) {
    const record = recordAt(row);
    if (record !== null) store(row, isRecord(record) ? record : { value: record }, '', 0);
  }
  return rowsOfColumns([...columns.values()], rowCount);
}

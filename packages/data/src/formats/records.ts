import type { Cell } from '../cells/text.ts';
import { checkLimit } from '../limits.ts';
import { rowsInMemory, type Grid } from './grid.ts';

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

/** Gathers named values into columns. A nested field is named by its path, such as `wind.speed`. */
export class RecordColumns {
  readonly #columns = new Map<string, Cell[]>();
  readonly #file: string;
  #rowCount = 0;

  constructor(file: string) {
    this.#file = file;
  }

  add(record: unknown): void {
    if (isRecord(record)) for (const key in record) this.#set(key, record[key], 0);
    else if (record !== null) this.#set('value', record, 0);
    checkLimit('rows', ++this.#rowCount, 'The table', this.#file);
    checkLimit('cells', this.#rowCount * this.#columns.size, 'The table', this.#file);
  }

  #set(name: string, value: unknown, depth: number): void {
    if (isRecord(value) && depth < DEEPEST_FIELD) {
      for (const key in value) this.#set(`${name}.${key}`, value[key], depth + 1);
      return;
    }
    let column = this.#columns.get(name);
    if (!column) {
      this.#columns.set(name, (column = []));
      checkLimit('columns', this.#columns.size, 'The table', this.#file);
    }
    while (column.length < this.#rowCount) column.push('');
    column[this.#rowCount] = toCell(value);
  }

  rows(): Pick<Grid, 'headers' | 'rowCount' | 'line' | 'scan'> {
    const columns = [...this.#columns.values()];
    const cellsOf = (row: number) => columns.map((column) => (row < column.length ? column[row] : ''));
    return { headers: [...this.#columns.keys()], ...rowsInMemory(this.#rowCount, cellsOf) };
  }
}

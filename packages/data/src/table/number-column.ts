import { isCurrency, markShownBy, readAmount } from '../cells/amount.ts';
import { readPlainNumber, type DecimalMark } from '../cells/plain-number.ts';
import type { Cell, MissingTest } from '../cells/text.ts';
import type { ColumnMark } from './decimal.ts';

/** Stands for a cell that is neither a number nor missing. It is an error only if it reaches a row that is used. */
export const UNREADABLE = Infinity;

export interface NumberRules {
  readonly isMissing: MissingTest;
  readonly missingNumbers: readonly number[];
  readonly findMark: (cell: string) => ColumnMark;
}

/** One column's cells as numbers. A missing value is NaN. */
export class NumberColumn {
  readonly values: Float64Array;
  /** Undefined while no cell has had a point or a comma. */
  mark: ColumnMark | undefined;
  /** What stands beside the numbers, such as `%` or `€`. */
  unit = '';
  readonly #rules: NumberRules;
  /** The mark, where it is beyond doubt. */
  #settled: DecimalMark | undefined;
  /** The rows that have each unit. */
  readonly #units = new Map<string, number[]>();

  constructor(rowCount: number, rules: NumberRules) {
    this.values = new Float64Array(rowCount);
    this.#rules = rules;
  }

  /** The number in a stretch of text, or NaN if it takes `set` to tell. */
  readPlain(text: string, from: number, to: number): number {
    if (this.#settled) return readPlainNumber(text, this.#settled, from, to);
    // Only a whole number is the same under both marks.
    const value = readPlainNumber(text, '.', from, to);
    return value === readPlainNumber(text, ',', from, to) ? value : NaN;
  }

  set(row: number, cell: Cell): void {
    const plain = typeof cell === 'number' ? cell : this.readPlain(cell, 0, cell.length);
    this.values[row] = Number.isNaN(plain) ? this.#readUnusual(row, String(cell)) : plain;
  }

  #readUnusual(row: number, cell: string): number {
    const trimmed = this.#settled ? readPlainNumber(cell.trim(), this.#settled) : NaN;
    if (!Number.isNaN(trimmed)) return trimmed;
    if (this.#rules.isMissing(cell)) return NaN;
    const shown = this.#settled ? undefined : markShownBy(cell);
    if (shown) {
      this.mark ??= this.#rules.findMark(cell);
      if (this.mark.source === 'ambiguous' || (this.mark.assumed && cell.includes(','))) return UNREADABLE;
      this.#settled = this.mark.value;
    }
    const amount = readAmount(cell, this.#settled ?? '.');
    if (amount?.unit) {
      const rows = this.#units.get(amount.unit);
      if (rows) rows.push(row);
      else this.#units.set(amount.unit, [row]);
    }
    return amount?.value ?? UNREADABLE;
  }

  /** Applies the rules that need the whole column. */
  finish(): void {
    const { values } = this;
    for (const marker of this.#rules.missingNumbers) {
      for (let row = 0; row < values.length; row++) if (values[row] === marker) values[row] = NaN;
    }
    if (this.#units.size === 0) return;
    // `5 kW` beside `5 MW`, or `5%` beside `5`, is not on one scale. The commonest spelling holds.
    const marked = new Set([...this.#units.values()].flat());
    const bare: number[] = [];
    values.forEach((value, row) => {
      if (value !== 0 && Number.isFinite(value) && !marked.has(row)) bare.push(row);
    });
    const spellings = [['', bare] as const, ...this.#units].sort(([, a], [, b]) => b.length - a.length);
    const currency = [...this.#units.keys()].every(isCurrency);
    const kept = currency ? spellings.filter(([unit]) => unit !== '') : spellings;
    this.unit = kept[0][0];
    for (const [, rows] of kept.slice(1)) for (const row of rows) values[row] = UNREADABLE;
    this.#units.clear();
  }
}

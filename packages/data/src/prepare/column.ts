import type { InputError } from '@driftbound/model';
import { gather, once } from '../arrays.ts';
import type { Cell } from '../cells/text.ts';
import { cellFault } from '../table/cell-fault.ts';
import { UNREADABLE } from '../table/number-column.ts';
import type { Table } from '../table/table.ts';

/** A column at some stage of preparation. Nothing is computed until it is used, so an unused one cannot fail. */
export interface Column {
  /** The columns of the table that it is computed from. */
  readonly sources: readonly number[];
  /** NaN where a value is missing, and UNREADABLE where a bad cell went into it. */
  readonly values: () => Float64Array;
  /** The cells as the file has them, while rows have only been chosen and not combined. */
  readonly cells?: () => readonly Cell[];
  /** Why a row's value is not finite. */
  readonly fault: (row: number) => InputError;
}

export function sourceColumn(table: Table, column: number): Column {
  return {
    sources: [column],
    values: () => table.numbers(column).values,
    cells: () => table.cells(column),
    fault: (row) => cellFault(table, row, column),
  };
}

export function chooseRows(column: Column, rows: ArrayLike<number>): Column {
  const { cells } = column;
  const choose = (all: readonly Cell[]) => Array.from(rows, (row) => all[row]);
  return {
    sources: column.sources,
    values: once(() => gather(column.values(), rows)),
    cells: cells && once(() => choose(cells())),
    fault: (row) => column.fault(rows[row]),
  };
}

/** A column that is an error to use. */
export function unusableColumn(error: InputError): Column {
  return {
    sources: [],
    values() {
      throw error;
    },
    fault: () => error,
  };
}

/** The fault of the worst of the inputs to a value: an unreadable one, or else a missing one. */
export function inputFault(inputs: readonly (readonly [Column, number])[]): InputError | undefined {
  const valueOf = ([column, row]: readonly [Column, number]) => column.values()[row];
  const worst =
    inputs.find((input) => valueOf(input) === UNREADABLE) ?? inputs.find((input) => Number.isNaN(valueOf(input)));
  return worst?.[0].fault(worst[1]);
}

/** Division by zero and overflow leave no value. */
export function finiteOrMissing(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

import { once } from '../arrays.ts';
import type { Kind } from '../cells/kind.ts';
import { markShownBy } from '../cells/amount.ts';
import type { DecimalMark } from '../cells/plain-number.ts';
import type { Cell } from '../cells/text.ts';
import type { Choice } from '../types.ts';

type Scan = (visit: (cells: readonly Cell[]) => void) => void;

/** After so many votes a column's mark is beyond doubt. */
const ENOUGH_VOTES = 50;

/** For each column, the mark that most of its telling cells show. */
function vote(scan: Scan, columns: readonly number[]): Map<number, DecimalMark> {
  const leads = columns.map(() => 0);
  const marks = new Map<number, DecimalMark>();
  scan((cells) => {
    columns.forEach((column, i) => {
      const cell = cells[column];
      const mark = typeof cell === 'string' && Math.abs(leads[i]) < ENOUGH_VOTES ? markShownBy(cell) : undefined;
      if (mark !== '.' && mark !== ',') return;
      leads[i] += mark === '.' ? 1 : -1;
      if (leads[i] !== 0) marks.set(column, leads[i] > 0 ? '.' : ',');
    });
  });
  return marks;
}

function unanimous(marks: Iterable<DecimalMark>): DecimalMark | undefined {
  const distinct = [...new Set(marks)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

export interface DecimalQuestion {
  readonly setting: DecimalMark | undefined;
  readonly separator: string | undefined;
  readonly kinds: readonly Kind[];
  readonly scanSample: Scan;
  readonly scanAll: Scan;
}

/** `assumed` marks a point that nothing in the file confirms. */
export type ColumnMark = Choice<DecimalMark> & { readonly assumed?: boolean };

/**
 * Finds a column's decimal mark, given its first cell that has a point or a comma. The column's own cells decide, and
 * then the other columns'. The whole file is searched only if the sample leaves the question open.
 */
export function decimalFinder({ setting, separator, kinds, scanSample, scanAll }: DecimalQuestion) {
  const columns = kinds.flatMap((kind, column) => (kind === 'number' || kind === 'empty' ? [column] : []));
  const sampled = once(() => vote(scanSample, columns));
  const searched = once(() =>
    vote(
      scanAll,
      columns.filter((column) => !sampled().has(column)),
    ),
  );

  return (column: number, cell: string): ColumnMark => {
    if (setting) return { value: setting, source: 'set' };
    const guessed = (value: DecimalMark) => ({ value, source: 'guessed' }) as const;
    const own = sampled().get(column);
    if (own) return guessed(own);
    const hasComma = cell.includes(',');
    // Where commas separate cells, a point is the decimal mark.
    if (separator === ',' && !hasComma && ![...sampled().values()].includes(',')) return guessed('.');
    const found = searched().get(column) ?? unanimous([...sampled().values(), ...searched().values()]);
    if (found) return guessed(found);
    const shown = markShownBy(cell);
    if (shown === '.' || shown === ',') return guessed(shown);
    const isOpen = hasComma || separator === ';' || sampled().size + searched().size > 0;
    return isOpen ? { value: '.', source: 'ambiguous' } : { ...guessed('.'), assumed: true };
  };
}

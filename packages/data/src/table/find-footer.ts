import { kindOf } from '../cells/kind.ts';
import { fold } from '../cells/text.ts';
import type { BodyProfile, RowProfile } from './profile.ts';

const SUMMARY = new RegExp(
  String.raw`^(?:(?:grand |sub)?total[es]?|sum|summe|gesamt|insgesamt|somme|suma|totaal|average|avg|mean|median|` +
    String.raw`mittelwert|min|max|minimum|maximum|count|source|quelle|notes?|end|copyright|©|合计|合計|итого)(?![\p{L}\d])`,
  'u',
);

/** Where the footer starts among the last rows, or their number if there is none. A merely damaged row is data. */
export function findFooter(tail: readonly RowProfile[], body: BodyProfile): number {
  const labelOf = ({ cells }: RowProfile) => {
    const column = cells.findIndex((cell) => kindOf(cell) === 'text');
    return column < 0 || body.isUsual(column, cells[column]) ? undefined : fold(cells[column]);
  };
  const isSummary = (row: RowProfile) => !(body.isDated && row.isData) && SUMMARY.test(labelOf(row) ?? '');
  const lastData = tail.findLastIndex((row) => row.isData && !isSummary(row));
  if (lastData < 0) return tail.length;

  const start = tail.findIndex((row, index) => {
    if (index <= lastData || row.filled === 0 || row.isComment) return false;
    const label = labelOf(row);
    const isSetApart = tail[index - 1].filled === 0;
    if (label === undefined) return isSetApart && body.isDated;
    if (isSetApart || isSummary(row)) return true;
    return !/^[\d+-]*\d/.test(label) && (2 * row.filled <= body.width || (body.isDated && row.values === 0));
  });
  return start < 0 ? tail.length : start;
}

import { InputError } from '@driftbound/model';
import { commonest } from '../arrays.ts';
import { isTyped, kindOf } from '../cells/kind.ts';
import type { Choice } from '../types.ts';
import { alignedSplitter } from './aligned.ts';
import { splitRecord } from './delimited.ts';

/** Those that occur least within cells come first. */
const DELIMITERS = ['tab', ';', '|', ','];
const NAMED = new Map(Object.entries({ '\t': 'tab', '\\t': 'tab', ' ': 'space', comma: ',', semicolon: ';' }));

/** Lines that are about the table, and no part of it. `#N/A`, `#####` and an order number such as `#1001` are cells. */
export const COMMENT = /^\s*(?:#(?![A-Z/0]+[!?]|N\/A|NV\b|\d+(?:[,;|\t]|$)|#+[,;|\t]+[^\s,;|])|\/\/|% |```|sep=.?$)/;

export function delimiterOf(separator: string): string {
  return separator === 'tab' ? '\t' : separator;
}

export function chooseSeparator(sample: readonly string[], setting: string | undefined): Choice<string> {
  if (setting === undefined) return { value: guessSeparator(sample), source: 'guessed' };
  const value = NAMED.get(setting) ?? setting;
  if (/^(?:tab|space|[^"\r\n\ufeff])$/.test(value)) return { value, source: 'set' };
  const remedy = 'Use one character, "tab", or "space" for text aligned with spaces.';
  throw new InputError(`"${setting}" cannot separate cells.`, remedy, { path: ['data', 'separator'] });
}

/** How well a separator explains the lines. */
function assess(separator: string, lines: readonly string[]) {
  const split =
    separator === 'space' ? alignedSplitter(lines) : (line: string) => splitRecord(line, delimiterOf(separator));
  const rows = lines.map(split);
  const typed = rows.map((cells) => cells.slice(0, 50).some((cell) => isTyped(kindOf(cell))));
  const data = typed.includes(true) ? rows.filter((_, i) => typed[i]) : rows;
  const width = commonest(data.map((cells) => cells.length)) ?? 1;
  // Details above the header may look like data too, so the header is sought above most of the data.
  const usual = rows.flatMap((cells, i) => (typed[i] && cells.length === width ? [i] : []));
  const middle = usual.at(usual.length >> 1) ?? 0;
  const headed = rows.some(
    (cells, i) =>
      i < middle &&
      !typed[i] &&
      cells.length > 1 &&
      cells.length >= width - 1 &&
      cells.length <= width + (separator === 'space' ? 0 : 1),
  );
  const share = data.filter((cells) => cells.length > 1).length / rows.length;
  return { separator, headed, share: width > 1 ? share : 0 };
}

function guessSeparator(sample: readonly string[]): string {
  const declared = /^"?sep=(.)/.exec(sample[0] ?? '');
  if (declared) return NAMED.get(declared[1]) ?? declared[1];
  const lines = sample.filter((line) => line.trim() && !COMMENT.test(line));
  const present = DELIMITERS.filter((separator) => lines.some((line) => line.includes(delimiterOf(separator))));
  const assessed = present.map((separator) => assess(separator, lines));
  const best = (candidates: typeof assessed) => {
    const most = Math.max(...candidates.map(({ share }) => share));
    return candidates.find(({ share }) => share > 0 && share >= 0.8 * most);
  };
  const headed = best(assessed.filter((candidate) => candidate.headed));
  if (headed && headed.share > 0.5) return headed.separator;

  const spaced = assess('space', lines);
  // A name over such as `1,5` or `1 234` is one column, which a tab leaves whole.
  const single = !spaced.headed && kindOf(lines.at(0)) === 'text' && !headed;
  if (single && lines.filter((line) => kindOf(line) === 'number').length >= lines.length / 2) {
    return lines.some((line) => line.includes(',')) ? 'tab' : ',';
  }
  if (spaced.headed && spaced.share > 0 && !(headed && headed.share >= 0.8 * spaced.share)) {
    if (!assessed.some(({ separator, share }) => separator !== ',' && share >= spaced.share)) return 'space';
  }
  return (headed ?? best([...assessed, spaced]))?.separator ?? present.at(0) ?? ',';
}

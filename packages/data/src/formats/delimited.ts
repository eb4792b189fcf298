import Papa from 'papaparse';
import type { Cell } from '../cells/text.ts';
import type { CellReader } from './grid.ts';
import type { Lines } from './lines.ts';

/** The most lines in one quoted cell. It bounds the cost of stray quotation marks. */
const MOST_CELL_LINES = 1000;

function parse(text: string, delimiter: string, fastMode?: boolean): Papa.ParseResult<string[]> {
  // Papa Parse opens a quoted cell only right after the separator.
  const tight =
    text.includes(`${delimiter} `) && text.includes(' "') ? text.replace(paddedQuote(delimiter), '$1"') : text;
  // The last line feed keeps an empty last row, and lets a closing quote be followed by spaces.
  const result = Papa.parse<string[]>(`${tight}\n`, { delimiter, newline: '\n', fastMode });
  if (result.errors.length === 0) result.data.pop();
  return result;
}

function paddedQuote(delimiter: string): RegExp {
  return new RegExp(`(\\u{${(delimiter.codePointAt(0) ?? 0).toString(16)}}) +"`, 'gu');
}

/** The cells of `count` records, or undefined if a stray quotation mark makes them unsafe to split together. */
export function splitRecords(text: string, count: number, delimiter: string): string[][] | undefined {
  const { data, errors } = parse(text, delimiter);
  return errors.length === 0 && data.length === count ? data : undefined;
}

/** Lines with no quotation mark. Not making a string of each number is several times faster than the full parser. */
export function splitUnquoted(
  text: string,
  delimiter: string,
  readCell: CellReader,
  visit: (cells: Cell[]) => void,
): void {
  const next = (sign: string, from: number) => {
    const found = text.indexOf(sign, from);
    return found < 0 ? text.length : found;
  };
  let separator = -1;
  for (let from = 0; from <= text.length;) {
    const end = next('\n', from);
    const cells: Cell[] = [];
    while (from <= end) {
      if (separator < from) separator = next(delimiter, from);
      const to = Math.min(separator, end);
      cells.push(readCell(cells.length, text, from, to));
      from = to + 1;
    }
    visit(cells);
  }
}

/** Quotation marks that do not pair are taken as text, so that they swallow no other row. */
export function splitRecord(text: string, delimiter: string): string[] {
  const paired = splitRecords(text, 1, delimiter);
  return paired ? paired[0] : parse(text, delimiter, true).data[0].map((cell) => cell.replace(/^"(.*)"$/, '$1'));
}

/** The line where each record starts, and then the number of lines. A quoted cell may hold line ends. */
export function recordStarts(lines: Lines, delimiter: string): number[] {
  const starts: number[] = [];
  const { unbalanced } = lines;
  let next = 0;
  for (let line = 0; line < lines.count; line++) {
    starts.push(line);
    if (unbalanced[next] !== line) continue;
    const closing = unbalanced.at(++next);
    if (closing === undefined || closing - line > MOST_CELL_LINES) continue;
    if (splitRecords(lines.text(line, closing + 1), 1, delimiter)) [line, next] = [closing, next + 1];
  }
  starts.push(lines.count);
  return starts;
}

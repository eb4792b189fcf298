import { commonest } from '../arrays.ts';
import { isTyped, kindOf } from '../cells/kind.ts';

interface Word {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** What a cell may be: a word; a word or a date with its time of day; or words with single spaces between. */
const CELL_PATTERNS = [
  /"[^"]*"|[^ \t]+/g,
  /"[^"]*"|\d+[-/.]\d+[-/.]\d+ \d\d?:[^ \t]+(?: [AP]M\b)?|[^ \t]+/g,
  /"[^"]*"|[^ \t]+(?: [^ \t]+)*/g,
];

/** A pattern must give rows of one length about as often as any other does. */
const REGULAR_SHARE = 0.75;

function wordsOf(line: string, pattern: RegExp): Word[] {
  // The mark of a commented header joins the first name, so that it is no column of its own.
  return Array.from(line.replace(/^( *)#( +)/, '$1$2#').matchAll(pattern), ({ 0: text, index }) => ({
    text: text.replace(/^"(.*)"$/, '$1'),
    from: index,
    to: index + text.length,
  }));
}

const overlap = (a: Omit<Word, 'text'>, b: Omit<Word, 'text'>) => Math.min(a.to, b.to) - Math.max(a.from, b.from);

function survey(sample: readonly string[], pattern: RegExp) {
  const rows = sample.map((line) => wordsOf(line, pattern));
  const isData = rows.map((words) => words.some(({ text }) => isTyped(kindOf(text))));
  const width = commonest(rows.filter((_, i) => isData[i]).map((words) => words.length)) ?? 1;
  const body = rows.filter((words, i) => isData[i] && words.length === width);
  const above = rows.slice(0, Math.max(0, rows.indexOf(body[0])));
  const headed = width > 1 && above.slice(-3).some((words) => words.length === width);
  return { pattern, width, body, headed };
}

/**
 * Splits lines whose cells are set apart by spaces. Where the sample's columns line up, a word belongs to the column
 * that it stands in, so that a blank cell or a name of two words shifts nothing.
 */
export function alignedSplitter(sample: readonly string[]): (line: string) => string[] {
  const surveys = CELL_PATTERNS.map((pattern) => survey(sample, pattern));
  const fullest = Math.max(...surveys.map(({ body }) => body.length));
  const { pattern, width, body } =
    surveys.find(({ headed, body }) => headed && body.length >= REGULAR_SHARE * fullest) ?? surveys[1];
  // A row with a blank cell and a name of two words has the usual length too, but not the usual kinds.
  const shapes = body.map((words) => words.map(({ text }) => kindOf(text) === 'text').join());
  const usualShape = commonest(shapes);
  const usual = body.filter((_, i) => shapes[i] === usualShape);
  const spans = Array.from({ length: width }, (_, c) => ({
    from: Math.min(...usual.map((words) => words[c].from)),
    to: Math.max(...usual.map((words) => words[c].to)),
  }));
  const padded = usual.some((words) => words.some(({ from }, c) => from > (c ? words[c - 1].to + 1 : 0)));
  const linedUp = padded && spans.every(({ from }, c) => c === 0 || from > spans[c - 1].to);

  return (line) => {
    const words = wordsOf(line, pattern);
    const texts = words.map(({ text }) => text);
    if (!linedUp || (words.length === width && words.every((word, c) => overlap(word, spans[c]) > 0))) return texts;
    const places = words.map((word) => {
      const overlaps = spans.map((span) => overlap(word, span));
      const isClear = overlaps.filter((size) => size > 0).length === 1;
      return { column: overlaps.indexOf(Math.max(...overlaps)), isClear, isNumber: kindOf(word.text) === 'number' };
    });
    const numbers = places.filter(({ isNumber }) => isNumber);
    // A number that stands in no column, or in two, cannot be placed. Names need not stand right above their values.
    if (!numbers.every(({ isClear }) => isClear) || (words.length === width && numbers.length === 0)) return texts;
    const cells = spans.map(() => '');
    places.forEach(({ column }, i) => (cells[column] += cells[column] ? ` ${texts[i]}` : texts[i]));
    // A row that is merely out of line would put two numbers in one cell.
    return words.length === width && new Set(numbers.map(({ column }) => column)).size < numbers.length ? texts : cells;
  };
}

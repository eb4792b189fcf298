import { commonest } from '../arrays.ts';
import { isTyped, kindOf } from '../cells/kind.ts';

interface Word {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** What a cell may be: a word; a word or a date with its time of day; or words with single spaces between. */
const CELL_PATTERNS = [
  /"[^"]*"|\S+/g,
  /"[^"]*"|\d+[-/.]\d+[-/.]\d+ \d\d?:\S+(?: [AP]M\b)?|\S+/g,
  /"[^"]*"|\S+(?: \S+)*/g,
];

function wordsOf(line: string, pattern: RegExp): Word[] {
  // The mark of a commented header joins the first name, so that it is no column of its own.
  return Array.from(line.replace(/^( *)#( +)/, '$1$2#').matchAll(pattern), ({ 0: text, index }) => ({
    text: text.replace(/^"(.*)"$/, '$1'),
    from: index,
    to: index + text.length,
  }));
}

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
  const { pattern, width, body } = surveys.find(({ headed }) => headed) ?? surveys[1];
  const spans = Array.from({ length: width }, (_, c) => ({
    from: Math.min(...body.map((words) => words[c].from)),
    to: Math.max(...body.map((words) => words[c].to)),
  }));
  const padded = body.some((words) => words.some(({ from }, c) => from > (c ? words[c - 1].to + 1 : 0)));
  const linedUp = padded && spans.every(({ from }, c) => c === 0 || from > spans[c - 1].to);

  return (line) => {
    const words = wordsOf(line, pattern);
    const texts = words.map(({ text }) => text);
    if (!linedUp || words.length === width) return texts;
    const cells = spans.map(() => '');
    for (const { text, from, to } of words) {
      const overlaps = spans.map((span) => Math.min(span.to, to) - Math.max(span.from, from));
      const column = overlaps.indexOf(Math.max(...overlaps));
      // A value that stands in no column, or in two, cannot be placed. Its row is refused for its length.
      if (kindOf(text) === 'number' && overlaps.filter((overlap) => overlap > 0).length !== 1) return texts;
      cells[column] += cells[column] ? ` ${text}` : text;
    }
    return cells;
  };
}

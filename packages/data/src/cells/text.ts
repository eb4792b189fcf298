/** What a table holds at one place. Formats with typed dates give them as ISO text. An empty cell is ''. */
export type Cell = string | number;

const MISSING = new Set([
  ...['', '-', '--', '---', '–', '—', '−', '.', '..', '...', '…', ':', '?', String.raw`\n`],
  ...['na', 'n/a', 'n.a.', 'n/e', '<na>', 'nan', '-nan', 'nat', 'null', '(null)', 'none', 'missing'],
  ...['#n/a', '#nv', '#div/0!', '#value!', '#ref!', '#name?', '#num!', '#null!'],
]);

/** Printable ASCII with single spaces inside, which `tidy` would leave as it is. */
const TIDY = /^[!-~]+(?: [!-~]+)*$/;

/** Without stray spaces or invisible characters, and with one spelling for each accent and digit. */
export function tidy(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  if (TIDY.test(cell)) return cell;
  return cell
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .trim()
    .normalize('NFC');
}

/** Equal for texts that differ only in spacing and letter case. */
export function fold(cell: Cell): string {
  return tidy(cell).toLowerCase();
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && tidy(cell) === '');
}

export type MissingTest = (cell: Cell) => boolean;

export function missingTest(extra: readonly Cell[] = []): MissingTest {
  const spellings = new Set([...MISSING, ...extra.map(fold)]);
  return (cell) => spellings.has(fold(cell));
}

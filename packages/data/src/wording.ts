const LISTED_RANGES = 30;
const QUOTED_LENGTH = 60;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** A cell as a message shows it: on one line, cut short, and without what a terminal would act on. */
export function quote(cell: string | number): string {
  const text = String(cell)
    .trim()
    .replace(/\p{Cc}+/gu, ' ');
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}

/** Such as `lines 3, 7-9`. */
export function listLines(noun: string, lines: ArrayLike<number>): string {
  const ranges: [number, number][] = [];
  for (const line of Uint32Array.from(lines).sort()) {
    const last = ranges.at(-1);
    if (last && line <= last[1] + 1) last[1] = line;
    else ranges.push([line, line]);
  }
  return listRanges(noun, ranges);
}

export function listRanges(noun: string, ranges: readonly (readonly [number, number])[]): string {
  const listed = ranges.slice(0, LISTED_RANGES).map(([from, to]) => (from === to ? `${from}` : `${from}-${to}`));
  const unlisted = ranges.slice(LISTED_RANGES).reduce((sum, [from, to]) => sum + to - from + 1, 0);
  const single = ranges.length === 1 && ranges[0][0] === ranges[0][1];
  return `${noun}${single ? '' : 's'} ${listed.join(', ')}${unlisted ? ` and ${unlisted} more` : ''}`;
}

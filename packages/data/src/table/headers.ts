import { fold, isBlank, type Cell } from '../cells/text.ts';

/**
 * A header for each column. An empty one becomes `column_3`, and each of several `load` becomes such as `load_3`, so
 * that the bare name picks none of them by chance.
 */
export function uniqueHeaders(
  names: readonly string[],
  sample: readonly (readonly Cell[])[],
  isText: boolean,
): string[] {
  const filled = (column: number) => sample.filter((cells) => !isBlank(cells[column])).length;
  // In text, a cell past the last name may be the overflow of a shifted row. In a sheet it cannot.
  let width = isText ? names.length : sample.reduce((most, cells) => Math.max(most, cells.length), names.length);
  while (width > 1 && !names[width - 1] && filled(width - 1) <= (isText && names.some(Boolean) ? sample.length / 2 : 0))
    width--;

  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set(names);
  return Array.from({ length: width }, (_, column) => {
    if (names[column] && uses.get(names[column]) === 1) return names[column];
    let header = `${names[column] || 'column'}_${column + 1}`;
    while (taken.has(header)) header += '_';
    taken.add(header);
    return header;
  });
}

/** Finds names whatever their spacing and letter case, unless two differ in nothing else. */
export function nameFinder(names: Iterable<string>): (name: string) => string | undefined {
  const exact = new Set(names);
  const folded = new Map<string, string | undefined>();
  for (const name of exact) folded.set(fold(name), folded.has(fold(name)) ? undefined : name);
  return (name) => (exact.has(name) ? name : folded.get(fold(name)));
}

/** Where bad input is: in a file, in the problem object, or both. */
export interface Place {
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** From 1. */
  readonly column?: number;
  /** Keys from the root of the problem, such as ['chance', 0, 'risk']. */
  readonly path?: readonly (string | number)[];
  /** The characters at fault within the text at `path`: from the first to just past the last. */
  readonly span?: readonly [number, number];
}

/** Input that the user can mend. The message is the place and the fault, a blank line, then the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly fault: string;
  readonly remedy: string;
  readonly place: Place;

  constructor(fault: string, remedy: string, place: Place = {}) {
    const where = describePlace(place);
    super(`${where && `${where}: `}${fault}\n\n${remedy}`);
    this.fault = fault;
    this.remedy = remedy;
    this.place = place;
  }
}

export function describePath(path: readonly (string | number)[]): string {
  return path.map((key, depth) => (typeof key === 'number' ? `[${key}]` : depth ? `.${key}` : key)).join('');
}

function describePlace({ file, line, column, path }: Place): string {
  if (line === undefined) return [file, path && describePath(path)].filter(Boolean).join(', ');
  if (file === undefined) return column === undefined ? `line ${line}` : `line ${line}, column ${column}`;
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

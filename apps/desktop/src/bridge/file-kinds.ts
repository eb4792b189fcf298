import { parseDocument } from 'yaml';
import type { FileKind, NamedKind } from './host.ts';

/** What the file dialogs offer first. */
export const FILE_TYPES: Record<FileKind, { name: string; extensions: string[] }> = {
  problem: { name: 'Problems', extensions: ['yaml', 'yml', 'json'] },
  data: { name: 'Data', extensions: ['csv', 'tsv', 'txt', 'dat', 'xlsx', 'json', 'jsonl', 'ndjson', 'parquet', 'gz'] },
  model: { name: 'LP and MPS models', extensions: ['lp', 'mps'] },
  certificate: { name: 'Certificates', extensions: ['json'] },
};

export const ALL_EXTENSIONS = [...new Set(Object.values(FILE_TYPES).flatMap((type) => type.extensions))];

/** Enough of a JSON file to hold the keys that tell its kind. */
const HEAD_BYTES = 65_536;

export const extensionOf = (name: string): string => /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';

/** JSON is told by its first keys and not parsed: data may be huge, and a cut-off certificate is still one. */
export function guessKind(name: string, bytes: Uint8Array): FileKind {
  const extension = extensionOf(name);
  if (FILE_TYPES.model.extensions.includes(extension)) return 'model';
  if (extension !== 'json') return FILE_TYPES.problem.extensions.includes(extension) ? 'problem' : 'data';
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  const has = (key: string, value: string) => new RegExp(`"${key}"\\s*:\\s*${value}`).test(head);
  if (!/^\s*\{/.test(head) || !has('format', '\\d')) return 'data';
  if (has('status', '"') && has('solution', '[{n]')) return 'certificate';
  return has('variables', '\\{') || has('chance', '\\[') ? 'problem' : 'data';
}

export type NamedPaths = Partial<Record<NamedKind, string>>;

/** The paths that a file names, as written. A problem with mistakes elsewhere in it still finds its data. */
export function namedPaths(kind: FileKind, bytes: Uint8Array): NamedPaths {
  const { data, model } = problemIn(kind, bytes) ?? {};
  const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { data: text(data?.file), model: text(model) };
}

type Unchecked = { data?: { file?: unknown } | null; model?: unknown; problem?: Unchecked } | null | undefined;

function problemIn(kind: FileKind, bytes: Uint8Array): Unchecked {
  if (kind !== 'problem' && kind !== 'certificate') return undefined;
  const text = new TextDecoder().decode(bytes);
  try {
    if (kind === 'certificate') return (JSON.parse(text) as Unchecked)?.problem;
    return parseDocument(text, { merge: true, logLevel: 'silent' }).toJS() as Unchecked;
  } catch {
    // The engine reports what is wrong with the file, and where.
    return undefined;
  }
}

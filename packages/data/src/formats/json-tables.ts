import { isTyped, kindOf } from '../cells/kind.ts';
import { isRecord } from './records.ts';

/** A table within a JSON document, as records or as rows of cells. */
export interface JsonTable {
  readonly length: number;
  readonly item: (row: number) => unknown;
}

const DEEPEST_TABLE = 6;

const isList = (value: unknown): value is unknown[] => Array.isArray(value);
const isScalar = (value: unknown) => typeof value !== 'object' || value === null;
const isIndex = (keys: readonly string[]) => keys.length > 0 && keys.slice(0, 20).every((key) => isTyped(kindOf(key)));

function zip(names: readonly string[], valueOf: (column: number) => unknown): Record<string, unknown> {
  return Object.fromEntries(names.map((name, column) => [name, valueOf(column)]));
}

/** `{columns: [...], data: [[...]]}`, as pandas and many services write it. */
function namedRows(node: Record<string, unknown>): JsonTable | undefined {
  const [names, rows] = [node.columns ?? node.column_names ?? node.fields, node.data ?? node.rows ?? node.values];
  if (!isList(names) || !isList(rows) || !rows.every(isList)) return undefined;
  const headers = names.map((name) => String(isRecord(name) ? (name.name ?? name.id) : name));
  if (new Set(headers).size < headers.length)
    return { length: rows.length + 1, item: (row) => (row ? rows[row - 1] : headers) };
  const { index } = node;
  return {
    length: rows.length,
    item: (row) => ({ ...(isList(index) && { index: index[row] }), ...zip(headers, (column) => rows[row][column]) }),
  };
}

/** `{time: [...], load: [...]}`. */
function columnLists(node: Record<string, unknown>): JsonTable | undefined {
  const names = Object.keys(node).filter((name) => isList(node[name]) && node[name].every(isScalar));
  const length = names.reduce((most, name) => Math.max(most, (node[name] as unknown[]).length), 0);
  // A list of another length cannot be matched to the rows.
  const full = names.filter((name) => (node[name] as unknown[]).length === length);
  if (length === 0) return undefined;
  return { length, item: (row) => zip(full, (column) => (node[full[column]] as unknown[])[row]) };
}

/** `{"2024-01-31": {load: 1}}`, or `{load: {"2024-01-31": 1}}`. The keys become the column `index`. */
function indexed(node: Record<string, unknown>): JsonTable | undefined {
  const keys = Object.keys(node);
  const values = Object.values(node);
  if (isIndex(keys) && !values.some(isList)) {
    const fields = (value: unknown) => (isRecord(value) ? value : { value });
    return { length: keys.length, item: (row) => ({ index: keys[row], ...fields(values[row]) }) };
  }
  if (!values.every(isRecord) || !values.every((column) => isIndex(Object.keys(column)))) return undefined;
  if (!values.every((column) => Object.values(column).every(isScalar))) return undefined;
  const index = [...new Set(values.flatMap((column) => Object.keys(column)))];
  if (index.length === 0) return undefined;
  return {
    length: index.length,
    item: (row) => ({ index: index[row], ...zip(keys, (column) => values[column][index[row]]) }),
  };
}

/** Every table in a document, by its path. The document itself is `$`. */
export function findTables(document: unknown): Map<string, JsonTable> {
  const tables = new Map<string, JsonTable>();
  function visit(node: unknown, path: readonly string[]): void {
    const name = path.join('.') || '$';
    if (isList(node)) {
      if (node.length > 0 && (path.length === 0 || !node.every(isScalar))) {
        tables.set(name, { length: node.length, item: (row) => node[row] });
      }
      // A short list may be a wrapper, such as [about, records].
      if (node.length > 3 || path.length >= DEEPEST_TABLE) return;
      node.forEach((item, i) => {
        if (!isList(item) || item.some(isRecord)) visit(item, [...path, String(i)]);
      });
    } else if (isRecord(node)) {
      const whole = namedRows(node) ?? indexed(node);
      const table = whole ?? columnLists(node);
      if (table) tables.set(name, table);
      if (whole || path.length >= DEEPEST_TABLE) return;
      for (const [key, value] of Object.entries(node)) visit(value, [...path, key]);
    }
  }
  visit(document, []);
  return tables;
}

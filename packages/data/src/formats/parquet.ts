import { parquetMetadata, parquetRead, parquetSchema, type SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';

import { checkLimit } from '../limits.ts';
import { formatWall, isInCalendar } from '../time/calendar.ts';
import { damaged, type Grid } from './grid.ts';
import { isRecord, rowsOfColumns, TypedColumn, type NamedRows } from './records.ts';

/** A column of the table: a top-level field, or a member of a struct. */
interface Leaf {
  readonly path: readonly string[];
  readonly isUtc: boolean;
  readonly column: TypedColumn;
}

function leavesOf({ element, children, path }: SchemaTree, rowCount: number): Leaf[] {
  const { logical_type: type, converted_type: older, repetition_type: repetition } = element;
  const isStruct = children.length > 0 && !type && !older && repetition !== 'REPEATED';
  if (isStruct) return children.flatMap((child) => leavesOf(child, rowCount));
  const isUtc = type?.type === 'TIMESTAMP' ? type.isAdjustedToUTC : Boolean(older?.startsWith('TIMESTAMP'));
  return [{ path, isUtc, column: new TypedColumn(path.join('.'), rowCount) }];
}

function store(leaf: Leaf, row: number, field: unknown): void {
  let value = field;
  for (let depth = 1; depth < leaf.path.length; depth++) value = isRecord(value) ? value[leaf.path[depth]] : null;
  if (value instanceof Date) {
    const wall = value.getTime();
    value = !isInCalendar(wall) ? 'out of range' : leaf.isUtc ? `${formatWall(wall, true)}Z` : formatWall(wall);
  }
  leaf.column.set(row, value);
}

async function readColumns(bytes: Uint8Array, name: string): Promise<NamedRows> {
  // A Node Buffer's own `slice` does not copy.
  const slice = (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer;
  const footerLength = new DataView(slice(bytes.length - 8)).getUint32(0, true);
  const metadata = parquetMetadata(slice(Math.max(0, bytes.length - 8 - footerLength)));
  const rowCount = Number(metadata.num_rows);
  const unpacked = metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
  checkLimit('rows', rowCount, 'The table', name);
  checkLimit('columns', metadata.schema.length - 1, 'The table', name);
  checkLimit('cells', rowCount * (metadata.schema.length - 1), 'The table', name);
  checkLimit('fileBytes', unpacked, 'Unpacked, the file', name);

  const file = { byteLength: bytes.length, slice };
  const columns: TypedColumn[] = [];
  const failures: unknown[] = [];
  const fields = parquetSchema(metadata).children;
  for (const field of fields) {
    const leaves = leavesOf(field, rowCount);
    columns.push(...leaves.map(({ column }) => column));
    try {
      await parquetRead({
        ...{ file, metadata, compressors, columns: [field.element.name] },
        onChunk({ columnData, rowStart }) {
          for (const leaf of leaves)
            for (let i = 0; i < columnData.length; i++) store(leaf, rowStart + i, columnData[i]);
        },
      });
    } catch (cause) {
      // A column of a type that cannot be decoded fails only where it is used.
      failures.push(cause);
      for (const { column } of leaves) for (let row = 0; row < rowCount; row++) column.set(row, '(cannot be decoded)');
    }
  }
  if (failures.length > 0 && failures.length === fields.length) throw failures[0];
  return rowsOfColumns(columns, rowCount);
}

export async function parquetGrid(bytes: Uint8Array, file: string): Promise<Grid> {
  try {
    return { format: 'parquet', sheets: [], reading: {}, ...(await readColumns(bytes, file)) };
  } catch (cause) {
    throw damaged('Parquet file', cause, file);
  }
}

import { parquetMetadata, parquetRead, parquetSchema, type SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { Cell } from '../cells/text.ts';
import { checkLimit } from '../limits.ts';
import { formatWall, isInCalendar } from '../time/calendar.ts';
import { damaged, rowsInMemory, type Grid } from './grid.ts';
import { isRecord, toCell } from './records.ts';

/** A column of the table: a top-level field, or a member of a struct. */
interface Leaf {
  readonly path: readonly string[];
  readonly isUtc: boolean;
  /** NaN where the cell is no number. Unboxed, a million rows take 8 MB. */
  readonly numbers: Float64Array;
  others?: Partial<Cell[]>;
}

function leavesOf({ element, children, path }: SchemaTree, rowCount: number): Leaf[] {
  const { logical_type: type, converted_type: older, repetition_type: repetition } = element;
  const isStruct = children.length > 0 && !type && !older && repetition !== 'REPEATED';
  if (isStruct) return children.flatMap((child) => leavesOf(child, rowCount));
  const isUtc = type?.type === 'TIMESTAMP' ? type.isAdjustedToUTC : Boolean(older?.startsWith('TIMESTAMP'));
  return [{ path, isUtc, numbers: new Float64Array(rowCount).fill(NaN) }];
}

function store(leaf: Leaf, row: number, field: unknown): void {
  let value = field;
  for (let depth = 1; depth < leaf.path.length; depth++) value = isRecord(value) ? value[leaf.path[depth]] : null;
  if (value instanceof Date) {
    const wall = value.getTime();
    value = !isInCalendar(wall) ? 'out of range' : leaf.isUtc ? `${formatWall(wall, true)}Z` : formatWall(wall);
  }
  const cell = toCell(value);
  if (typeof cell === 'number') leaf.numbers[row] = cell;
  else if (cell !== '') (leaf.others ??= new Array<Cell>(leaf.numbers.length))[row] = cell;
}

async function readLeaves(bytes: Uint8Array, name: string): Promise<Leaf[]> {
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
  const columns: Leaf[] = [];
  const failures: unknown[] = [];
  const fields = parquetSchema(metadata).children;
  for (const field of fields) {
    const leaves = leavesOf(field, rowCount);
    columns.push(...leaves);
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
      for (const leaf of leaves) {
        leaf.numbers.fill(NaN);
        leaf.others = new Array<Cell>(rowCount).fill('(cannot be decoded)');
      }
    }
  }
  if (failures.length > 0 && failures.length === fields.length) throw failures[0];
  return columns;
}

export async function parquetGrid(bytes: Uint8Array, file: string): Promise<Grid> {
  const leaves = await readLeaves(bytes, file).catch((cause: unknown) => {
    throw damaged('Parquet file', cause, file);
  });
  const cellsOf = (row: number) =>
    leaves.map(({ numbers, others }) => (Number.isNaN(numbers[row]) ? (others?.[row] ?? '') : numbers[row]));
  const headers = leaves.map(({ path }) => path.join('.'));
  return {
    format: 'parquet',
    sheets: [],
    reading: {},
    headers,
    ...rowsInMemory(leaves.at(0)?.numbers.length ?? 0, cellsOf),
  };
}

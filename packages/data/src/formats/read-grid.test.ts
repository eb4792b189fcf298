import { InputError } from '@driftbound/model';
import { utils, write, type WorkBook } from '@e965/xlsx';
import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { CLEAN, CLEAN_TEXT, describeFile, lines, load, loadClean, refusal } from '../testing/load.ts';

const records = CLEAN.rows
  .map((row) => row.split(','))
  .map(([date, load, price]) => ({ date, load: Number(load), price: Number(price) }));
const names = ['date', 'load', 'price'] as const;
const cells = records.map((record) => names.map((name) => record[name]));
const byName = (column: (name: (typeof names)[number]) => unknown) =>
  Object.fromEntries(names.map((name) => [name, column(name)]));

function workbook(
  sheets: Record<string, unknown[][]>,
  { bookType = 'xlsx', ...rest }: { bookType?: 'xlsx' | 'xls' | 'ods' } & Partial<WorkBook> = {},
) {
  const book = { ...utils.book_new(), ...rest };
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'array', bookType }));
}
const serials = (first: number) =>
  cells.map(([, ...values], i) => [{ t: 'n', v: first + CLEAN.loaded.steps[i], z: 'm/d/yy' }, ...values]);
const parquet = new Uint8Array(
  parquetWriteBuffer({
    rowGroupSize: 3,
    columnData: [
      { name: 'date', data: records.map(({ date }) => new Date(date)), type: 'TIMESTAMP' },
      { name: 'load', data: records.map(({ load }) => load), type: 'DOUBLE' },
      { name: 'price', data: records.map(({ price }) => price), type: 'FLOAT' },
      { name: 'count', data: [1n, null, 3n, 4n], type: 'INT64' },
    ],
  }),
);

const FILES = {
  'JSON records': JSON.stringify(records, null, 2),
  'JSON records in a wrapper': JSON.stringify({ about: [{ unit: 'MW' }], result: { records } }),
  'JSON rows': JSON.stringify([names, ...cells]),
  'JSON columns': JSON.stringify({ latitude: 52.5, daily: byName((name) => records.map((record) => record[name])) }),
  'JSON from pandas': JSON.stringify(
    byName((name) => ({ ...records.map((record) => (name === 'date' ? Date.parse(record.date) : record[name])) })),
  ),
  'JSON from pandas, split': JSON.stringify({ columns: names, index: [0, 1, 2, 3], data: cells }),
  'JSON with lapses': JSON.stringify(records, null, 1).replace('{', '{ // first\n"x": NaN,').replace(/\n]$/, ',\n]'),
  'JSON Lines': lines(...records.map((record) => JSON.stringify(record)), ''),
  'a workbook': workbook({
    About: [['Made in', 2024]],
    Data: [['Load report'], [], [...names], ...serials(45321), ['Total', 4899.75, 20]],
  }),
  'a workbook from 1904': workbook(
    { Data: [[...names], ...serials(45321 - 1462)] },
    { Workbook: { WBProps: { date1904: true } } },
  ),
  'an old workbook': workbook({ Data: [[...names], ...serials(45321)] }, { bookType: 'xls' }),
  'an OpenDocument sheet': workbook({ Data: [[...names], ...cells] }, { bookType: 'ods' }),
  Parquet: parquet,
  gzip: gzipSync(strToU8(CLEAN_TEXT)),
  zip: zipSync({ 'in.csv': strToU8(CLEAN_TEXT), '__MACOSX/._in.csv': strToU8('x') }),
};

test.each(Object.entries(FILES))('%s', async (_, content) =>
  expect(await loadClean(content)).toMatchObject(CLEAN.loaded),
);

test('a long list is read in blocks, with the same leniency and errors', async () => {
  const list = Array.from({ length: 300 }, (_, a) => ({ a, note: '"],[{\\', more: [1, { b: 2 }] }));
  const text = JSON.stringify(list, null, 1);
  for (const content of [text, text.replace(/\n]$/, ',]'), text.replace('"a": 250,', '"a": 250, "b": NaN,')]) {
    expect((await load(content, {}, 'a')).values).toEqual([...list.keys()]);
  }
  expect((await refusal(text.replace('"a": 250,', '"a": 250'), {}, 'a')).place.line).toBe(250 * 10 + 4);
});

test('nested fields are named by their path, and keys may be times', async () => {
  const content = JSON.stringify({ '2024-01-02': { wind: { speed: 4 } }, '2024-01-01': { wind: { speed: '3' } } });
  expect((await load(content, { time: 'index' }, 'wind.speed')).values).toEqual([3, 4]);
});

test('nulls, absent fields and error cells are missing, not zero', async () => {
  expect((await refusal(parquet, {}, 'count')).message).toMatch(/^in.csv:2:4: "count" has no value/);
  expect((await refusal('{"a":1,"b":2}\n\n{"a":3}\n', {}, 'b')).place.line).toBe(3);
  const book = workbook({ Data: [['a', 'b'], [1, 2], [3, { t: 'e', v: 7 }], [5], [7, 8]] });
  expect(await load(book, { missing: 'drop' }, 'b')).toMatchObject({
    values: [2, 8],
    notes: ['Dropped 2 rows with no value for b (rows 3-4).'],
  });
});

test('a sheet is chosen by name or position', async () => {
  const book = workbook({ First: [['a'], [1]], 2024: [['a'], [2]], Last: [['a'], [3]] });
  expect((await describeFile(book)).sheets).toEqual(['2024', 'First', 'Last']);
  for (const [sheet, value] of [
    ['last', 3],
    [2, 1],
    [2024, 2],
  ] as const)
    expect((await load(book, { sheet }, 'a')).values).toEqual([value]);
  expect((await refusal(book, { sheet: 'Lst' }, 'a')).message).toMatch(/^data.sheet: .*Did you mean "Last"/s);
});

test("a workbook's times of day are rounded to the second", async () => {
  const rows = [23 / 24 - 1e-9, 1].map((v, i) => [
    { t: 'n', v: 45321, z: 'dd.mm.yyyy' },
    { t: 'n', v, z: '[hh]:mm' },
    i,
  ]);
  const { stamps } = await load(workbook({ Data: [['day', 'clock', 'a'], ...rows] }), { time: ['day', 'clock'] }, 'a');
  expect(stamps).toEqual(['2024-01-30 23:00', '2024-01-30 24:00']);
});

describe('refusals', () => {
  test.each(
    [
      ['', 'The file is empty.'],
      ['a,b\n', 'a header but no rows'],
      ['<!DOCTYPE html><html>', 'a web page'],
      ['[{"a": 1},\n{"a": 2 "b"}]', 'in.csv:2: This is not valid JSON'],
      ['{"a":1}\n{"a":2}\n{"a"', 'in.csv:3: This line is not valid JSON'],
      ['{"error": "quota"}', 'holds no table'],
      [Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 251), 'no format that can be read'],
      [FILES['a workbook'].slice(0, 900), 'cut short or damaged'],
      [parquet.slice(0, 200), 'cut short or damaged'],
      [FILES.gzip.slice(0, 50), 'cut short or damaged'],
      [zipSync({ 'a.csv': strToU8('a'), 'b.csv': strToU8('b') }), 'holds 2 files'],
      [`${'a,'.repeat(17_000)}\n${'1,'.repeat(17_000)}`, 'limit of 16,384 columns'],
      [new Uint8Array(16_000_001).fill(97), 'A line is larger than the limit of 16 MB'],
      [new Uint8Array(1_000_000_001), 'larger than the limit of 1,000 MB'],
    ].map(([content, message]) => ({ content, message })),
  )('$message', async ({ content, message }) => {
    expect((await refusal(content, {}, 'a')).message).toContain(message);
  });

  test('a workbook that declares too much is refused before it is unpacked', async () => {
    const packed = Buffer.from(zipSync({ '[Content_Types].xml': new Uint8Array(500_000) }, { level: 0 }));
    const entry = packed.indexOf('PK\x01\x02');
    packed.writeUInt16LE(8, entry + 10);
    packed.writeUInt32LE(4e8, entry + 24);
    expect((await refusal(packed, {}, 'a')).fault).toBe('Unpacked, the workbook is larger than the limit of 300 MB.');
  });

  test('damage to a text file gives finite numbers or an InputError', async () => {
    const file = fc.constantFrom(
      CLEAN_TEXT,
      CLEAN_TEXT.replaceAll(',', '  '),
      FILES['JSON rows'],
      FILES['JSON columns'],
      FILES['JSON Lines'],
    );
    const edit = fc.tuple(
      fc.nat(130),
      fc.nat(30),
      fc.string({ unit: fc.constantFrom(...'\n\r,;"#{}[] 1a\0'), maxLength: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(file, fc.array(edit, { maxLength: 4 }), async (text, edits) => {
        const damaged = edits.reduce((soFar, [at, cut, put]) => soFar.slice(0, at) + put + soFar.slice(at + cut), text);
        const outcomes = await Promise.allSettled([describeFile(damaged), loadClean(damaged, { missing: 'drop' })]);
        for (const outcome of outcomes) {
          if (outcome.status === 'rejected') expect(outcome.reason).toBeInstanceOf(InputError);
          else if ('values' in outcome.value)
            expect([...outcome.value.values, ...outcome.value.steps].every(Number.isFinite)).toBe(true);
        }
      }),
      { seed: 8, numRuns: 1000 },
    );
  });
});

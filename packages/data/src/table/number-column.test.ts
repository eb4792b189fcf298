import { expect, test } from 'vitest';
import { describeFile, lines, load, refusal } from '../testing/load.ts';

const column = (separator: string, ...cells: string[]) =>
  lines(`t${separator}a`, ...cells.map((cell, i) => `${i}${separator}"${cell}"`));

test.each([
  [',', ['1,234', '987'], '"1,234" in "a" may be 1234 or 1.234.'],
  ['\t', ['1,234', '2,345'], '"1,234" in "a" may be 1234 or 1.234.'],
  [';', ['1.234', '987'], '"1.234" in "a" may be 1.234 or 1234.'],
])('an open decimal mark is refused until it is set: %j %j', async (separator, cells, fault) => {
  const content = column(separator, ...cells);
  expect(await refusal(content, {}, 'a')).toMatchObject({
    fault,
    remedy: expect.stringContaining('data.decimal'),
    place: { line: 2, column: 2 },
  });
  expect(await describeFile(content)).toMatchObject({
    reading: { decimal: { source: 'ambiguous' } },
    problems: [{ setting: 'decimal' }],
  });
  const read = await Promise.all(
    (['.', ','] as const).map(async (decimal) => (await load(content, { decimal }, 'a')).values[0]),
  );
  expect(read.sort()).toEqual([1.234, 1234]);
  expect((await load(content, {}, 't')).values).toEqual([0, 1]);
});

test('one telling cell anywhere in the column settles the mark', async () => {
  const cells = Array.from({ length: 5000 }, (_, i) => (i === 4321 ? '0,5' : '1.234'));
  expect((await load(column(';', ...cells), {}, 'a')).values[0]).toBe(1234);
});

test('other columns settle the mark, but do not overrule a column', async () => {
  expect((await load('a;b\n1.234;0,5\n2.345;1,5\n', {}, 'a')).values).toEqual([1234, 2345]);
  expect((await load('a;b\n1.25;0,5\n2.345;1,5\n', {}, 'a', 'b')).values).toEqual([1.25, 0.5, 2.345, 1.5]);
});

test('an unconfirmed point is noted, unless commas separate the cells', async () => {
  expect(await load(column(',', '1.234'), {}, 'a')).toMatchObject({ values: [1.234], notes: [] });
  expect(await load(column('\t', '1.234'), {}, 'a')).toMatchObject({
    values: [1.234],
    notes: [expect.stringContaining('data.decimal')],
  });
});

test.each([
  [['1.5', '2.5', '3,5'], 'does not fit the decimal mark'],
  [['5%', '6%', '7'], 'not in the unit'],
  [['5 kW', '6 kW', '7 MW'], 'not in the unit'],
  [['$5', '$6', '€7'], 'not in the unit'],
  [['5', '6', '7 k'], 'not in the unit'],
  [['5', '6', 'Infinity'], 'is not a number'],
  [['5', '6', '0x1F'], 'is not a number'],
  [['5', '6', '<0.1'], 'is not a number'],
])('%j is refused, even where missing rows are dropped', async (cells, fault) => {
  expect(await refusal(column(',', ...cells), { missing: 'drop' }, 'a')).toMatchObject({
    fault: expect.stringContaining(fault),
    place: { line: 4 },
  });
});

test('percentages are fractions, and a currency may be left off', async () => {
  expect(await load(column(',', '5%', '0', '-1.1 %'), {}, 'a')).toMatchObject({
    values: [0.05, 0, -0.011],
    notes: ['Read "a" as fractions: 5% is 0.05.'],
  });
  expect((await load(column(',', '$1,200.50', '3', '($4)'), {}, 'a')).values).toEqual([1200.5, 3, -4]);
});

test('marks of missing values can be listed, and a likely one is pointed out', async () => {
  const content = column(',', '5', '-999.0', 'Ice', '6', '7');
  expect(await load(content, { missingValues: [-999, 'ice'], missing: 'drop' }, 'a')).toMatchObject({
    values: [5, 6, 7],
    warnings: [{ code: 'many-rows-dropped' }],
  });
  expect((await load(content.replace('Ice', '8'), {}, 'a')).warnings).toMatchObject([
    { code: 'possible-missing-marker' },
  ]);
  expect((await load(column(',', '-999', '-500', '800'), {}, 'a')).warnings).toEqual([]);
});

import { expect, test } from 'vitest';
import { CLEAN, describeFile, lines, load, loadClean, refusal } from '../testing/load.ts';

const { header, rows } = CLEAN;

test.each(
  Object.entries({
    'a title': ['Load report, January', '', header, ...rows],
    'a padded title': ['Load report,,', ',,', header, ...rows],
    'details of the export': ['Exported,2024-03-01', 'Latitude,52.5', 'Rows,4', header, ...rows],
    'a small table of details': ['latitude,longitude,elevation', '52.5,13.4,38', '', header, ...rows],
    'many comments': [...Array.from({ length: 700 }, (_, i) => `# note ${i}, "of many`), header, ...rows],
    units: [header, ',MW,EUR/MWh', ...rows],
    'units for every column': [header, 'yyyy-mm-dd,MW,€', ...rows],
    'units after a gap': [header, '', '[-],[MW],[EUR]', '', ...rows],
    'the four header rows of a logger': [
      '"TOA5","Hill top","7"',
      '"date","load","price"',
      '"TS","Deg C","%"',
      '"","Avg","Smp"',
      ...rows,
    ],
    'group names': ['When,Grid,Grid', header, ...rows],
    'groups, names and units': [',Grid,Market', header, ',MW,EUR', ...rows],
    'headers in capitals with spaces': [' DATE , Load\u00a0,PRICE ', ...rows],
    'empty rows': [header, rows[0], '', ',,', '  ', ...rows.slice(1), '', ',,'],
    'a comment among the rows': [header, rows[0], '# meter changed 2024-01-30', ...rows.slice(1)],
    'a repeated header': [header, ...rows.slice(0, 2), header, ...rows.slice(2)],
    'a total': [header, ...rows, 'Total,4899.75,20'],
    'a total without a label': [header, ...rows, '', ',4899.75,20'],
    'a footer': [header, ...rows, '', 'Source: grid operator', 'Exported,2024-03-01'],
    'a code fence': ['```csv', header, ...rows, '```'],
    'newest first': [header, ...rows.toReversed()],
    'no order': [header, rows[2], rows[0], rows[3], rows[1]],
  }),
)('%s', async (_, content) => expect(await loadClean(lines(...content))).toMatchObject(CLEAN.loaded));

test('every skipped line is reported', async () => {
  const content = lines('Report', '', header, ',MW,EUR', rows[0], '', ...rows.slice(1), 'Total,1,2');
  expect((await describeFile(content)).skipped.map(({ from, reason }) => `${from} ${reason}`)).toEqual([
    '1 title',
    '2 empty',
    '4 units',
    '6 empty',
    '10 footer',
  ]);
  expect(await loadClean(content)).toMatchObject({
    lines: [5, 7, 8, 9],
    notes: [
      'Skipped line 1 above the header.',
      'Skipped line 4 as units.',
      'Skipped line 10 as a footer.',
      'Skipped line 6 as empty.',
    ],
  });
});

test.each([
  ['one column', 'a\n1\n2\n', [1, 2]],
  ['one row', 'a,b\n1,2\n', [1]],
  ['one column of decimal commas', 'a\n1,5\n2,25\n', [1.5, 2.25]],
  ['one column with a unit', 'a\nMW\n1\n2\n', [1, 2]],
  ['one column under a title', 'Report for 2024\n\na\n1\n2\n\n', [1, 2]],
  ['commented names and units over a dirty row', '#a b c\n#yr m/s m\n1 2 MM\n3 4 5\n6 7 8\n9 9 9\n', [1, 3, 6, 9]],
  ['numbers as names', 'a,1,2\n5,6,7\n8,9,10\n', [5, 8]],
  ['details as wide as the table', 'Latitude,52.5\nSite,Hill\na,b\n1,2\n3,4\n', [1, 3]],
  ['a total in a column of text', 'site,a\nx,1\ny,2\nTotal,3\n', [1, 2]],
  ['a category named Total', 'site,a\nTotal,1\nx,2\nTotal,3\n', [1, 2, 3]],
  ['a header that repeats a unit', 'a,m\n1,2\n', [1]],
])('without dates: %s', async (_, content, values) => expect((await load(content, {}, 'a')).values).toEqual(values));

test('a name of several words over one column', async () => {
  expect((await load('Peak load (MW)\n1 200\n1 300\n', {}, 'Peak load (MW)')).values).toEqual([1200, 1300]);
});

test.each([
  ['first', 'a,b\noops,2\n3,4\n5,6\n7,8\n', 2],
  ['all text', 'a,b\n1,2\noops,oops\n5,6\n7,8\n9,9\n', 3],
  ['first, beside a gap', 'a,b\noops,\n5,6\n7,8\n', 2],
  ['last', 'a,b\n1,2\n3,4\n5,6\noops,8\n', 5],
  ['last, in one column', 'a\n1\n3\n5\noops\n', 5],
  ['first, and missing', 'a,b\nNA,NA\n3,4\n5,6\n', 2],
  ['first, and a dash', 'date,a\n2024-01-01,---\n2024-01-02,4\n', 2],
  ['last, and missing', 'a,b\n1,2\n3,4\nNA,NA\n', 4],
  ['an empty line in one column', 'a\n1\n\n3\n', 3],
  ['a spreadsheet error', 'a,b\n1,2\n#DIV/0!,4\n5,6\n', 3],
  ['too wide for its cell', 'a,b\n1,2\n#####,4\n5,6\n', 3],
])('a bad row is not taken for a title, comment or footer: %s', async (_, content, line) => {
  expect((await refusal(content, {}, 'a')).place).toEqual({ file: 'in.csv', line, column: expect.any(Number) });
});

test.each([0, 3])('a bad date in row %i is refused', async (row) => {
  const content = lines(header, ...rows.with(row, '2024-13-45,1,2'));
  expect((await refusal(content, { time: 'date' }, 'load')).place).toEqual({
    file: 'in.csv',
    line: row + 2,
    column: 1,
  });
});

test('empty and repeated headers are named by position', async () => {
  const content = ',a,a\n1,2,3\n4,5,6\n';
  expect((await describeFile(content)).columns.map(({ header }) => header)).toEqual(['column_1', 'a_2', 'a_3']);
  expect((await refusal(content, {}, 'a')).fault).toBe('The data has no column "a".');
});

test('the header can be set, or absent', async () => {
  expect((await load('1,2\n3,4\n', {}, 'column_2')).values).toEqual([2, 4]);
  expect((await load('# Made by a logger\n#\n1  2\n3  4\n', {}, 'column_1')).values).toEqual([1, 3]);
  expect((await load('1,2\n3,4\n', { headerLine: 1 }, '2')).values).toEqual([4]);
  expect((await load('x,y\na,b\n3,4\n', { headerLine: 1 }, 'y')).values).toEqual([4]);
  expect((await refusal('a\n1\n', { headerLine: 9 }, 'a')).place.path).toEqual(['data', 'headerLine']);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openData, previewRows } from '../index.ts';
import { CLEAN, CLEAN_TEXT, describeFile, lines, load, loadClean, refusal } from '../testing/load.ts';

const { header, rows } = CLEAN;
const eachLine = (change: (line: string, index: number) => string) => lines(...[header, ...rows].map(change));
const german = CLEAN_TEXT.replaceAll(',', ';').replaceAll('.', ',');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${CLEAN_TEXT}`,
    'UTF-16': utf16(`\ufeff${CLEAN_TEXT}`),
    'UTF-16 without a mark': utf16(CLEAN_TEXT),
    'big-endian UTF-16': utf16(`\ufeff${CLEAN_TEXT}`).swap16(),
    CRLF: CLEAN_TEXT.replaceAll('\n', '\r\n'),
    CR: CLEAN_TEXT.replaceAll('\n', '\r'),
    'doubled CR': CLEAN_TEXT.replaceAll('\n', '\r\r\n'),
    'mixed line ends': CLEAN_TEXT.replace('\n', '\r\n').trimEnd(),
    'a DOS end mark': `${CLEAN_TEXT}\x1a`,
    tabs: CLEAN_TEXT.replaceAll(',', '\t'),
    bars: CLEAN_TEXT.replaceAll(',', '|'),
    'single spaces': CLEAN_TEXT.replaceAll(',', ' '),
    'spaces and decimal commas': german.replaceAll(';', '  '),
    'semicolons and decimal commas': german,
    'a declared separator': `sep=;\n${german}`,
    'quoted decimal commas': german.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
    'spaces before quotes': CLEAN_TEXT.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '),
    'a trailing separator': eachLine((line) => `${line},`),
    'a trailing separator on data only': eachLine((line, i) => (i ? `${line},` : line)),
    'a Markdown table': lines(
      '| date | load | price |',
      '|---|--:|--:|',
      ...rows.map((row) => `| ${row.replaceAll(',', ' | ')} |`),
    ),
    'a commented header': `# made by a logger\n# ${CLEAN_TEXT}`,
    'a commented header over spaces': `# ${CLEAN_TEXT.replaceAll(',', ' ')}`,
    "R's row names": eachLine((line, i) => (i ? `"${i}",${line}` : line)),
    'quoted line ends': eachLine((line, i) => `${line},${i ? '"two\n# lines, ""quoted"""' : 'note'}`),
    'stray quotes in a remark': eachLine((line, i) => `${line},${['note', '"open', '5" pipe', '"again', 'fine'][i]}`),
    'a separator in a remark': eachLine((line, i) => `${line},${['note', 'fine', 'cold, windy', 'fine', 'ok'][i]}`),
    'order numbers': eachLine((line, i) => `${i ? `#100${i}` : 'order'},${line}`),
    'a column named #': eachLine((line, i) => `${i || '#'},${line}`),
  }),
)('%s', async (_, content) => expect(await loadClean(content)).toMatchObject(CLEAN.loaded));

test.each([
  ['windows-1252', '5072e97669732080', 'Prévis €'],
  ['windows-1251', 'cde0e3f0f3e7eae020fdebe5eaf2f0eef1e5f2e820e220e3eef0eee4e5', 'Нагрузка электросети в городе'],
  ['shift_jis', '936497cd82cc8ef9977682c682bb82cc82e682bb82ad82c582b7', '電力の需要とそのよそくです'],
  ['utf-8', 'c3a4c3b6c3bce9', 'äöüé'],
])('a header in %s', async (encoding, hex, name) => {
  const content = Buffer.concat([Buffer.from('t,'), Buffer.from(hex, 'hex'), Buffer.from('\n1,5\n2,6\n')]);
  expect((await describeFile(content)).reading.encoding).toEqual({ value: encoding, source: 'guessed' });
  expect((await load(content, {}, name)).values).toEqual([5, 6]);
});

test('a wrong guess at the encoding points to the setting', async () => {
  const content = Buffer.from('t,Obci\xb9\xbfenie\n1,5\n', 'latin1');
  expect((await refusal(content, {}, 'Obciążenie')).remedy).toContain('data.encoding');
  expect((await load(content, { encoding: 'cp1250' }, 'Obciążenie')).values).toEqual([5]);
  expect((await refusal(content, { encoding: 'klingon' }, 't')).place.path).toEqual(['data', 'encoding']);
});

describe('aligned text', () => {
  const table = lines(
    'Time               Total load   Wind speed  Site',
    '2024-01-01 00:00       1200.5          3.5  North Cape',
    '2024-01-01 01:00                      12.0  Hill',
    '2024-01-01 02:00          900          4.0  Hill',
    '2024-01-01 03:00          950          4.5  Hill',
  );

  test('a blank cell shifts nothing', async () => {
    expect((await load(table, { time: 'Time' }, 'Wind speed')).values).toEqual([3.5, 12, 4, 4.5]);
    expect((await refusal(table, { time: 'Time' }, 'Total load')).place).toMatchObject({ line: 3, column: 2 });
  });

  test('a blank cell and a name of two words do not cancel out', async () => {
    const both = table
      .replace('12.0  Hill', '12.0  North Cape')
      .replace('3.5  North Cape', '3.5  Hill')
      .replace('Total load   Wind speed', 'Total_load   Wind_speed');
    expect((await load(both, { time: 'Time', missing: 'drop' }, 'Total_load')).values).toEqual([1200.5, 900, 950]);
  });

  test('an unnamed index whose width changes', async () => {
    const rows = Array.from({ length: 20 }, (_, i) => `${String(i).padEnd(3)}2024-01-${10 + i}  ${100 + i}`);
    expect((await load(lines('         date    a', ...rows), { time: 'date' }, 'a')).rowCount).toBe(20);
  });

  test('where columns do not line up, a short row is refused', async () => {
    expect((await refusal(lines('a b c', '1 22 3', '44 5', '7 8 99', '1 2 3'), {}, 'b')).message).toMatch(
      /^in.csv:3: This line has 2 cells/,
    );
  });
});

test.each([
  ['a,b\n1,2\n1,234,5\n3,4\n', 'b'],
  ['a,b,note\n1,2,x\n1,234,5,y\n3,4,z\n', 'b'],
  ['a,b,c\n1,2,\n1,234,5,\n3,4,\n', 'b'],
  ['a,b,\n1,2,\n1,234,5,\n3,4,\n', 'b'],
])('an unquoted thousands comma is refused: %j', async (content, column) => {
  expect((await refusal(content, { missing: 'drop' }, column)).message).toMatch(/^in.csv:3: This line has \d cells/);
});

test('a short row is named in a warning', async () => {
  const { values, warnings } = await load('a,b\n1,2\n3\n5,6\n', {}, 'a');
  expect(values).toEqual([1, 3, 5]);
  expect(warnings).toMatchObject([{ code: 'short-rows', message: expect.stringContaining('line 3') }]);
});

test('a preview gives any rows of a long file with their lines', async () => {
  const file = openData(
    lines('title', '', 'n,note', ...Array.from({ length: 20_000 }, (_, i) => `${i},${i === 5 ? '"a\nb"' : 'x'}`)),
  );
  expect(await previewRows(file, {}, 5, 1)).toEqual([{ line: 9, cells: ['5', 'a b'] }]);
  expect(await previewRows(file, {}, 19_999, 50)).toEqual([{ line: 20_004, cells: ['19999', 'x'] }]);
});

test('no text in an unused column changes the result', async () => {
  const remark = fc.string({ unit: fc.constantFrom(...'ab1 ,;\t"\n#é'), maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(remark, { minLength: 4, maxLength: 4 }),
      fc.constantFrom(',', ';', '\t'),
      async (remarks, separator) => {
        const content = eachLine((line, i) =>
          [...line.split(','), i ? `"${remarks[i - 1].replaceAll('"', '""')}"` : 'note'].join(separator),
        );
        expect(await loadClean(content)).toMatchObject(CLEAN.loaded);
      },
    ),
    { seed: 7, numRuns: 400 },
  );
});

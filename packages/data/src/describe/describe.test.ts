import { expect, test } from 'vitest';
import { loadSamples, openData } from '../index.ts';
import { describeFile, lines } from '../testing/load.ts';

const LONG = lines(
  'id;Datum;Site;Load (MW);weekday;spare',
  '1;30.01.2024;North;1.200,5;2;',
  '2;30.01.2024;South;Ice;2;',
  '3;31.01.2024;North;-;3;',
  '4;31.01.2024;South;900;3;',
);

test('a description says how the file was read and what stands in the way', async () => {
  expect(await describeFile(LONG)).toMatchObject({
    format: 'text',
    rowCount: 4,
    reading: {
      separator: { value: ';', source: 'guessed' },
      headerLine: { value: 1 },
      decimal: { value: ',' },
      dateOrder: { value: 'dmy' },
      time: { value: 'Datum', source: 'guessed' },
    },
    columns: [
      { role: 'identifier' },
      { kind: 'date', role: 'time' },
      { kind: 'text', role: 'category' },
      { name: 'load', role: 'value', missing: 1, unreadable: 1, unreadableTexts: ['Ice'], min: 900, max: 1200.5 },
      { role: 'calendar' },
      { kind: 'empty' },
    ],
    span: { first: '2024-01-30', last: '2024-01-31', step: '1 day', repeated: 2, key: 'Site' },
    problems: [
      { setting: 'repeated' },
      { setting: 'missingValues', fault: 'Line 3: "Ice" in "Load (MW)" is not a number.' },
    ],
  });
});

test('the guesses can be given back as settings', async () => {
  const guessed = await describeFile(LONG);
  const settings = Object.fromEntries(Object.entries(guessed.reading).map(([key, { value }]) => [key, value]));
  const set = await describeFile(LONG, settings);
  expect(Object.values(set.reading).map(({ source }) => source)).toEqual(Object.keys(settings).map(() => 'set'));
  expect({ ...set, reading: {} }).toEqual({ ...guessed, reading: {} });
});

test('suggested names are valid and distinct', async () => {
  const headers = ['Load (MW)', 'Load (kW)', '2nd', '__proto__', 'a b', 'a_b', '%', 'Größe', 'Wind (m/s)'];
  const { columns } = await describeFile(lines(headers.join(), headers.map(() => 5).join()), {
    columns: { gust: 'wind (m/s)' },
  });
  expect(columns.map(({ name }) => name)).toEqual([
    'load_mw',
    'load_kw',
    'column_2nd',
    'proto',
    'a_b_5',
    'a_b',
    'column',
    'Größe',
    'gust',
  ]);
});

test.each([
  ['t,a\n1,5\n2,4\n', 't'],
  ['a,b\n1,5\n2,4\n', undefined],
  ['time,a\n3,5\n1,4\n2,4\n', undefined],
  ['date,hour,a\n2024-01-01,8,1\n2024-01-02,7,2\n', 'date'],
  ['exported,day,a\n2024-05-01,2024-01-01,1\n2024-05-01,2024-01-02,2\n2024-05-01,2024-01-03,2\n', 'day'],
])('the time in %j', async (content, time) => expect((await describeFile(content)).reading.time?.value).toBe(time));

test('a wrong time setting is a problem, and an empty one means no time', async () => {
  expect((await describeFile(LONG, { time: 'Datun' })).problems[0]).toMatchObject({
    setting: 'time',
    remedy: 'Did you mean "Datum"?',
  });
  expect((await describeFile(LONG, { time: '' })).span).toBeNull();
});

test('changing a result does not change the next', async () => {
  const file = openData('t,a\n1,5\n2,6\n');
  const first = await loadSamples(file, { time: 't' }, ['a']);
  const copy = structuredClone(first);
  for (const numbers of [first.values, first.times, first.steps, first.lines]) numbers.fill(0);
  expect(await loadSamples(file, { time: 't' }, ['a'])).toEqual(copy);
});

import { describe, expect, test } from 'vitest';
import { rowsUntil } from '../index.ts';
import { describeFile, lines, load, refusal } from '../testing/load.ts';

const HOUR = 3_600_000;
const series = (stamps: readonly (string | number)[], name = 'when') =>
  lines(`${name};a`, ...stamps.map((stamp, i) => `${stamp};${i}`));
const loadSeries = (stamps: readonly (string | number)[], settings = {}) =>
  load(series(stamps), { time: 'when', ...settings }, 'a');
const upTo = (length: number) => Array.from({ length }, (_, i) => i);

describe('the order of day and month', () => {
  test.each([
    [['01/02/2024', '13/02/2024'], '2024-02-01'],
    [['01/02/2024', '01/13/2024'], '2024-01-02'],
    [['01.02.2024', '02.02.2024'], '2024-02-01'],
    [['30/01/24', '31/01/24', '01/02/24'], '2024-01-30'],
    [['24-01-30', '24-01-31', '24-02-01'], '2024-01-30'],
  ])('%j', async (stamps, first) => expect((await loadSeries(stamps)).stamps[0]).toBe(first));

  test('is asked for where no row settles it', async () => {
    const stamps = ['01/01/2024', '01/02/2024', '01/03/2024'];
    expect((await refusal(series(stamps), { time: 'when' }, 'a')).message).toMatch(
      /^in.csv:3:1: .*2024-02-01 or 2024-01-02.*data.dateOrder to dmy/s,
    );
    expect(await describeFile(series(stamps))).toMatchObject({
      reading: { dateOrder: { source: 'ambiguous' } },
      span: null,
      problems: [{ setting: 'dateOrder' }],
    });
    expect((await loadSeries(stamps, { dateOrder: 'dmy' })).step).toBe('1 month');
    expect((await loadSeries(stamps, { dateOrder: 'mdy' })).step).toBe('1 day');
  });

  test('two-digit years across 1969 are refused', async () => {
    expect((await refusal(series(['12/31/68', '1/1/69']), { time: 'when' }, 'a')).fault).toContain('century');
  });
});

describe('steps', () => {
  test.each([
    [['2024-01-31', '2024-02-29', '2024-03-31', '2024-05-31'], '1 month', [0, 1, 2, 4]],
    [['2023-Q4', '2024-Q1', '2024-Q2'], '3 months', [0, 1, 2]],
    [[202311, 202312, 202401], '1 month', [0, 1, 2]],
    [[20231230, 20231231, 20240102], '1 day', [0, 1, 3]],
    [['2024-01-01', '2024-01-08', '2024-01-15'], '1 week', [0, 1, 2]],
    [
      ['2024-01-01 00:00', '2024-01-01 00:15', '2024-01-01 00:30', '2024-01-01 00:50'],
      '15 minutes',
      [0, 1, 2, 50 / 15],
    ],
    [['2024-03-30T17:00+01:00', '2024-03-31T17:00+02:00', '2024-04-01T17:00+02:00'], '1 day', [0, 1, 2]],
    [[2020, 2021, 2023], '1', [0, 1, 3]],
    [upTo(50).map((i) => (1000 + i / 10).toFixed(1)), '0.1', upTo(50)],
    [['2024-01-01'], '1 day', [0]],
  ])('%j', async (stamps, step, steps) => expect(await loadSeries(stamps)).toMatchObject({ step, steps }));

  test('a step that is set', async () => {
    expect(await loadSeries(['2024-01-01', '2024-01-02'], { step: '6 h' })).toMatchObject({
      step: '6 hours',
      steps: [0, 4],
    });
    expect((await loadSeries(['2023-01-01', '2023-02-15'], { step: '1 month' })).steps).toEqual([0, 1.5]);
    expect((await refusal(series([1, 2]), { time: 'when', step: '1 day' }, 'a')).place.path).toEqual(['data', 'step']);
    expect((await refusal(series(['2024-01-01']), { time: 'when', step: 2 }, 'a')).place.path).toEqual([
      'data',
      'step',
    ]);
  });

  test('without a time column, a dropped row leaves a gap', async () => {
    expect(await load('a\n1\nNA\n3\n', { missing: 'drop' }, 'a')).toMatchObject({
      step: '1 row',
      steps: [0, 2],
      stamps: [1, 3],
    });
  });

  test('dates that contradict the order of the rows are pointed out', async () => {
    expect((await load(series(['2024-01-02', '2024-01-01']), {}, 'a')).warnings).toMatchObject([
      { code: 'rows-not-in-time-order' },
    ]);
  });
});

test('numbers count time if the setting or the header says so', async () => {
  expect((await loadSeries([45321.5], { timeNumbers: 'excel-days' })).stamps).toEqual(['2024-01-30 12:00']);
  expect((await loadSeries([45321])).stamps).toEqual([45321]);
  expect((await load(series([45321], 'Date'), { time: 'date' }, 'a')).stamps).toEqual(['2024-01-30']);
  expect((await load(series([1706572800], 'timestamp'), { time: 'timestamp' }, 'a')).stamps).toEqual(['2024-01-30']);
  expect((await load(series([45321], 'date'), { time: 'date', timeNumbers: 'plain' }, 'a')).stamps).toEqual([45321]);
  expect((await refusal(series([1.7e12]), { time: 'when', timeNumbers: 'unix-seconds' }, 'a')).remedy).toContain(
    'timeNumbers',
  );
});

describe('time in several columns', () => {
  test.each([
    ['date,hour', '2024-01-31,17', '2024-01-31,18', '2024-01-31 17:00'],
    ['date,HE', '2024-01-31,24', '2024-01-31,23', '2024-01-31 23:00'],
    ['date,time', '31.01.2024,5:30 PM', '31.01.2024,6:30 PM', '2024-01-31 17:30'],
    ['date,time', '20240131,30', '20240131,130', '2024-01-31 00:30'],
    ['YYYY,MM,DD,hh,mm', '2024,01,31,17,30', '2024,01,31,17,40', '2024-01-31 17:30'],
    ['year,month', '2024,Feb', '2024,March', '2024-02-01'],
    ['year,quarter', '2024,Q2', '2024,Q3', '2024-04-01'],
    ['year,week', '2021,1', '2021,2', '2021-01-04'],
    ['YEAR,DOY', '2024,365', '2024,366', '2024-12-30'],
  ])('%s: %s', async (names, first, second, stamp) => {
    const content = lines(`${names},a`, `${first},1`, `${second},2`);
    const time = names.split(',');
    expect((await describeFile(content)).reading.time?.value).toEqual(time);
    expect((await load(content, { time }, 'a')).stamps[0]).toBe(stamp);
  });

  test('a part that does not exist, or is out of place, is refused', async () => {
    const content = 'year,month,day,a\n2023,2,28,1\n2023,2,29,2\n';
    expect((await refusal(content, { time: ['year', 'month', 'day'] }, 'a')).message).toMatch(
      /^in.csv:3:3: "29" in "day" is not a valid day/,
    );
    expect((await refusal(content, { time: ['year', 'day', 'month'] }, 'a')).place.path).toEqual(['data', 'time']);
  });
});

describe('clock changes', () => {
  const localStamps = (timeZone: string, from: string, length: number, gap = HOUR) => {
    const { format } = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });
    return upTo(length).map((i) => format(Date.parse(from) + i * gap));
  };

  test.each([
    ['Europe/Berlin', '2023-10-28T20:00Z', HOUR],
    ['Europe/Berlin', '2023-10-28T23:00Z', HOUR / 4],
    ['Europe/London', '2023-10-28T20:00Z', HOUR / 2],
    ['America/Chicago', '2020-11-01T02:00Z', HOUR],
    ['Australia/Sydney', '2024-04-06T10:00Z', HOUR],
  ])('the repeated hour in %s from %s', async (timeZone, from, gap) => {
    const stamps = localStamps(timeZone, from, 16, gap);
    for (const settings of [{ timeZone }, {}]) {
      const loaded = await loadSeries(stamps, settings);
      expect(loaded).toMatchObject({
        values: upTo(16),
        steps: upTo(16),
        notes: [expect.stringContaining('second pass')],
      });
      expect(loaded.stamps.map((stamp) => rowsUntil(loaded.samples, stamp) - 1)).toEqual(upTo(16));
      expect((await loadSeries(stamps.toReversed(), settings)).values).toEqual(upTo(16).reverse());
    }
    expect((await loadSeries(stamps, { timeZone })).times[0]).toBe(Date.parse(from));
  });

  test('a long table keeps its keys through the repeated hour', async () => {
    const stamps = localStamps('Europe/Berlin', '2023-10-28T22:00Z', 6);
    const rows = stamps.flatMap((stamp, i) => [`${stamp},x,${i}`, `${stamp},y,${i}`]);
    for (const ordered of [
      rows,
      [...rows.filter((row) => row.includes('x')), ...rows.filter((row) => row.includes('y'))],
    ]) {
      const loaded = await load(
        lines('when,site,a', ...ordered),
        { time: 'when', prepare: [{ pivot: { key: 'site', value: 'a' } }] },
        'y',
      );
      expect(loaded).toMatchObject({ values: upTo(6), steps: upTo(6) });
    }
  });

  test('stamps that end their hour', async () => {
    const stamps = [
      '10/31/2020 24:00',
      '11/01/2020 01:00',
      '11/01/2020 02:00',
      '11/01/2020 02:00 DST',
      '11/01/2020 03:00',
    ];
    for (const settings of [{ timeZone: 'America/Chicago' }, {}])
      expect((await loadSeries(stamps, settings)).steps).toEqual(upTo(5));
  });

  test('the skipped hour is no gap, and a row within it is refused', async () => {
    const timeZone = 'Europe/Berlin';
    expect((await loadSeries(localStamps(timeZone, '2024-03-30T22:00Z', 6), { timeZone })).steps).toEqual(upTo(6));
    expect((await refusal(series(['2024-03-31 02:00']), { time: 'when', timeZone }, 'a')).fault).toContain(
      'skipped 2024-03-31 02:00',
    );
  });

  test('a repeat on any other night is refused', async () => {
    const stamps = ['2023-10-22 01:00', '2023-10-22 02:00', '2023-10-22 02:00'];
    expect((await refusal(series(stamps), { time: 'when' }, 'a')).message).toMatch(
      /^in.csv:4: The time 2023-10-22 02:00 is also that of line 3/,
    );
  });

  test('stamps in UTC are shown on the local clock', async () => {
    expect((await loadSeries(['2024-07-01T15:00Z'], { timeZone: 'Europe/Berlin' })).stamps).toEqual([
      '2024-07-01 17:00',
    ]);
    expect((await loadSeries(['2024-07-01T15:00Z'], { timeZone: 'UTC-05:30' })).stamps).toEqual(['2024-07-01 09:30']);
    expect((await refusal(series(['2024-07-01T15:00Z', '2024-07-01 18:00']), { time: 'when' }, 'a')).remedy).toContain(
      'data.timeZone',
    );
    expect((await refusal(series(['2024-07-01']), { time: 'when', timeZone: 'Mars' }, 'a')).place.path).toEqual([
      'data',
      'timeZone',
    ]);
  });
});

test('rowsUntil covers the whole of a day, month or year', async () => {
  const { samples, stamps } = await loadSeries([
    '2023-12-31 12:00',
    '2024-01-01 00:00',
    '2024-01-01 12:00',
    '2024-01-31 23:00',
    '2024-02-01 00:00',
  ]);
  const untils = ['2023-01-01', 2023, '2024-01-01 00:00', '2024-01-01', '2024-01', '2030-01-01'];
  expect(untils.map((until) => rowsUntil(samples, until))).toEqual([0, 1, 2, 3, 4, 5]);
  expect(stamps.map((stamp) => rowsUntil(samples, stamp))).toEqual([1, 2, 3, 4, 5]);
  for (const until of ['01/02/2024', 'soon', 17])
    expect(() => rowsUntil(samples, until)).toThrow(/^drift.estimatedUntil: /);
  expect(
    rowsUntil((await loadSeries(['2024-01-01 23:00', '2024-01-01 24:00', '2024-01-02 01:00'])).samples, '2024-01-01'),
  ).toBe(2);
  expect(rowsUntil((await load('a\n5\n6\n7\n', {}, 'a')).samples, 2)).toBe(2);
});

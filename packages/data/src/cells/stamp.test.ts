import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stampReader } from './stamp.ts';

function instant(text: string, read = stampReader('dmy')) {
  const stamp = read(text);
  return stamp && stamp.start + (stamp.clock?.elapsed ?? 0) - (stamp.clock?.offset || 0);
}

test.each(
  [
    ...[
      '2024-01-31',
      '2024/1/31',
      '2024.01.31',
      '20240131',
      '31.01.2024',
      '31/1/24',
      '31-01-2024',
      '2024年1月31日',
      '2024. 1. 31.',
    ],
    ...[
      '31 Jan 2024',
      '31-Jan-24',
      '31JAN2024',
      'January 31st, 2024',
      'Wed, 31 Jan 2024',
      '31. Januar 2024',
      '31 janv. 2024',
    ],
    ...[
      '31 de enero de 2024',
      'Mi., 31.01.2024',
      'Wed 2024-01-31',
      '2024-Jan-31',
      '2024-W05-3',
      '2024-01-30 24:00',
      '31/1/2024 12:00 AM',
    ],
  ]
    .map((text) => [text, '2024-01-31T00:00Z'])
    .concat(
      [
        ...[
          '2024-01-31T17:05',
          '2024-01-31 17:05:00.000000',
          '2024-01-31T18:05+01:00',
          '2024-01-31 12:05:00 -0500',
          '2024-01-31T22:35+05:30',
        ],
        ...[
          '2024-01-31 17:05:00+00',
          '31/01/2024 5:05 pm',
          '31.01.2024, 17:05 Uhr',
          '31.01.2024 17.05',
          '20240131T170500Z',
          '202401311705',
          '20240131:1705',
        ],
        ...[
          'Wed Jan 31 17:05:00 UTC 2024',
          'Wed, 31 Jan 2024 17:05:00 GMT',
          '31JAN2024:17:05:00',
          '2024-01-31 18:05 CET',
          'Jan 31, 2024 at 5:05 PM',
        ],
        ...[
          '31.01.2024 17:05 - 31.01.2024 17:20',
          '2024-01-31T18:05+01:00[Europe/Paris]',
          'Wed Jan 31 2024 18:05:00 GMT+0100 (Central European Time)',
        ],
      ].map((text) => [text, '2024-01-31T17:05Z']),
      ['2024-04', '2024M04', '04/2024', 'Apr 2024', 'Apr-24', '2024-Q2', 'Q2 2024', '2024-W14'].map((text) => [
        text,
        '2024-04-01T00:00Z',
      ]),
    ),
)('%s', (text, iso) => expect(instant(text)).toBe(Date.parse(iso)));

test.each([
  '2023-02-29',
  '2024-13-01',
  '2024-01-00',
  '31/04/2024',
  '2024-01-31 24:01',
  '2024-01-31 17:60',
  '2024-01-31 13:00 pm',
  '2024-01-31 17:00 XYZ',
  '31 Jan',
  'Jan 24',
  '2023-W53',
  '1.5',
  '12345',
  '2024-01-31 x',
  '31 Foo 2024',
])('%s is no date', (text) => expect(instant(text)).toBeUndefined());

test('what Intl and Date write reads back, whatever was read before', () => {
  const orders = {
    'en-US': 'mdy',
    'en-GB': 'dmy',
    'de-DE': 'dmy',
    'fr-FR': 'dmy',
    'es-ES': 'dmy',
    'it-IT': 'dmy',
    'nl-NL': 'dmy',
    'sv-SE': 'ymd',
    'ja-JP': 'ymd',
  } as const;
  const writers = Object.entries(orders).flatMap(([locale, order]) =>
    (order === 'ymd' ? (['short'] as const) : (['short', 'medium'] as const)).map((dateStyle) => ({
      read: stampReader(order),
      write: new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: 'medium', timeZone: 'UTC' }).format,
    })),
  );
  const own = [(date: Date) => date.toISOString(), (date: Date) => date.toUTCString()].map((write) => ({
    read: stampReader('dmy'),
    write,
  }));
  fc.assert(
    fc.property(fc.constantFrom(...writers, ...own), fc.nat(36_000), fc.nat(86_399), ({ read, write }, day, second) => {
      for (const time of [second, 0, second].map((part) => (day * 86_400 + part) * 1000)) {
        expect(instant(write(new Date(time)), read), write(new Date(time))).toBe(time);
      }
    }),
    { seed: 4, numRuns: 2000 },
  );
});

test('a date is accepted only if the calendar has it', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1890, max: 2110 }), fc.nat(14), fc.nat(33), (year, month, day) => {
      const date = new Date(Date.UTC(year, month - 1, day));
      const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
      expect(instant(`${day}/${month}/${year}`)).toBe(exists ? date.getTime() : undefined);
    }),
    { seed: 5, numRuns: 3000 },
  );
});

test('damaged stamps never throw, and read the same from a fresh reader', () => {
  const used = stampReader('dmy');
  const stamp = fc.constantFrom('2024-01-31T17:05:00+01:00', '31 Jan 2024 5:05 pm', '31.01.2024 17:05');
  fc.assert(
    fc.property(
      stamp,
      fc.nat(25),
      fc.nat(2),
      fc.string({ unit: fc.constantFrom(...'019:-./ TZa'), maxLength: 2 }),
      (text, at, cut, put) => {
        const damaged = text.slice(0, at) + put + text.slice(at + cut);
        expect(instant(damaged)).not.toBeNaN();
        expect(instant(damaged, used), damaged).toBe(instant(damaged));
      },
    ),
    { seed: 6, numRuns: 10_000 },
  );
});

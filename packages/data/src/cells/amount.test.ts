import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markShownBy, readAmount } from './amount.ts';

test.each([
  ['1 234,5', ',', 1234.5, ''],
  ["1'234'567.5", '.', 1234567.5, ''],
  ['12,34,567.5', '.', 1234567.5, ''],
  ['−3.5', '.', -3.5, ''],
  ['(1,200.50)', '.', -1200.5, ''],
  ['3.5-', '.', -3.5, ''],
  ['-$5', '.', -5, '$'],
  ['$-5', '.', -5, '$'],
  ['$ (5)', '.', -5, '$'],
  ['($5)', '.', -5, '$'],
  ['1.200,50 €', ',', 1200.5, '€'],
  ['CHF 7', '.', 7, 'CHF'],
  ['0.07%', '.', 0.0007, '%'],
  ['12.5 kWh', '.', 12.5, 'kWh'],
  ['-4°C', '.', -4, '°C'],
  ['１２．５', '.', 12.5, ''],
  ['1.5D+02', '.', 150, ''],
  ['="007"', '.', 7, ''],
] as const)('%s', (text, mark, value, unit) => {
  expect(readAmount(text, mark)).toEqual({ value, unit });
});

test.each([
  '',
  '.',
  '-',
  '$',
  '0x10',
  'Infinity',
  '1e999',
  '1,23',
  '1,2345',
  '1.2.3',
  '1 2',
  '5²',
  '1/2',
  '<5',
  '--5',
  '(-5)',
  '(5',
  '5k',
  '3-4',
  '~5',
  '0,123',
])('"%s" is no number', (text) => expect(readAmount(text, '.')).toBeUndefined());

test('a cell shows its decimal mark unless both readings are numbers', () => {
  const shown = ['1,234', '1.234', '0,123', '1234,567', '1,234.5', '1.234.567', '12', 'a,b'].map(markShownBy);
  expect(shown).toEqual(['either', 'either', ',', ',', '.', ',', undefined, undefined]);
});

test('what Intl writes for a locale reads back', () => {
  const locales = {
    'en-US': '.',
    'en-IN': '.',
    'de-CH': '.',
    'de-DE': ',',
    'fr-FR': ',',
    'sv-SE': ',',
    'pt-BR': ',',
    'nl-NL': ',',
  } as const;
  const styles = [
    {},
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'USD', currencyDisplay: 'code', currencySign: 'accounting' },
  ] as const;
  const formats = Object.entries(locales).flatMap(([locale, mark]) =>
    styles.map((style) => ({ mark, format: new Intl.NumberFormat(locale, style).format })),
  );
  fc.assert(
    fc.property(fc.constantFrom(...formats), fc.integer(), ({ format, mark }, cents) => {
      expect(readAmount(format(cents / 100), mark)?.value, format(cents / 100)).toBe(cents / 100);
    }),
    { seed: 2, numRuns: 3000 },
  );
});

test('whatever is accepted is finite and keeps its digits', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."1237.,' -()$%"), maxLength: 10 }),
      fc.constantFrom('.', ','),
      (text, mark) => {
        const amount = readAmount(text, mark);
        if (amount) expect(amount.value.toExponential().replace(/e.*|\D/g, '')).toBe(text.replace(/\D/g, ''));
      },
    ),
    { seed: 3, numRuns: 20_000 },
  );
});

test('a plain cell shows the mark that reading it under both marks shows', () => {
  const plain = fc.stringMatching(/^-?[0159]{1,5}[.,][0159]{1,4}$/);
  fc.assert(
    fc.property(plain, (cell) => {
      const readers = ['.', ','].filter((mark) => readAmount(cell, mark));
      expect(markShownBy(cell)).toBe(readers.length === 2 ? 'either' : readers[0]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

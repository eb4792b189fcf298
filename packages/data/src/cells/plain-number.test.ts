import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainNumber } from './plain-number.ts';

const RUNS = { seed: 1, numRuns: 5000 };
const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });

test('any decimal gives the double that Number gives, under either mark', () => {
  fc.assert(
    fc.property(fc.constantFrom('', '-', '+'), digits(12), digits(24), (sign, whole, fraction) => {
      const text = `${sign}${whole}.${fraction}`;
      expect(readPlainNumber(text, '.')).toBe(Number(text));
      expect(readPlainNumber(`7;${text.replace('.', ',')};7`, ',', 2, text.length + 2)).toBe(Number(text));
    }),
    RUNS,
  );
});

test('every double survives being printed', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0));
  fc.assert(
    fc.property(finite, (value) => readPlainNumber(String(value), '.') === value),
    RUNS,
  );
});

test('decimals at and beside the midpoint of two doubles round as Number does', () => {
  const significand = fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n });
  fc.assert(
    fc.property(
      significand,
      fc.integer({ min: 0, max: 6 }),
      fc.bigInt({ min: -1n, max: 1n }),
      (bits, places, nudge) => {
        // (2·bits + 1) / 2^places is a midpoint, and has exactly `places` decimals.
        const scaled = String((2n * bits + 1n) * 5n ** BigInt(places) + nudge);
        const text = `${scaled.slice(0, scaled.length - places)}.${scaled.slice(scaled.length - places)}`;
        return readPlainNumber(text, '.') === Number(text);
      },
    ),
    RUNS,
  );
});

test('it accepts exactly the grammar of a plain number', () => {
  const grammar = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?)$/;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'001119.,,-+ex'), maxLength: 9 }), (text) => {
      const expected = grammar.test(text) ? Number(text.replaceAll(',', '')) : NaN;
      expect(readPlainNumber(text, '.')).toBe(Number.isFinite(expected) ? expected : NaN);
    }),
    { ...RUNS, numRuns: 20_000 },
  );
});

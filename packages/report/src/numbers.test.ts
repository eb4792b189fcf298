import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatConfidence, formatDecision, formatLog10Risk, formatNumber, formatRisk, formatShare } from './numbers.ts';

const read = (text) => Number(text.replaceAll(',', '').replace('%', 'e-2'));
const always = (values, check) => fc.assert(fc.property(values, check), { seed: 1, numRuns: 2000 });
const probabilities = fc.oneof(
  fc.double({ min: 0, max: 1, minExcluded: true, maxExcluded: true, noNaN: true }),
  fc.integer({ min: 1, max: 1e9 - 1 }).map((count) => count / 1e9),
);

test.each([
  [formatNumber, 52832.4321, '52,832.4'],
  [formatNumber, 1234567891.2, '1,234,567,891'],
  [formatNumber, 1.5e-9, '1.5e-9'],
  [formatNumber, -0, '0'],
  [formatNumber, null, '–'],
  [formatDecision, 12.5, '12.5'],
  [formatDecision, 123456789012, '123,456,789,012'],
  [formatDecision, 12.300000001, '≈ 12.3'],
  [formatDecision, 1e-12, '1e-12'],
  [formatRisk, 0.07, '7%'],
  [formatRisk, 0.0091201234, '0.913%'],
  [formatRisk, 0.0100000001, '1.01%'],
  [formatRisk, 3.21000001e-40, '3.22e-40'],
  [formatConfidence, 0.99, '99%'],
  [formatConfidence, 0.999999999, '99.9999999%'],
  [formatConfidence, 1 - 0.01 / 9, '99.888%'],
  [formatShare, 0, '0.0%'],
  [formatShare, 0.0001, '<0.1%'],
  [formatShare, 0.9999, '>99.9%'],
  [formatLog10Risk, -400.5, '<1e-400'],
  [formatLog10Risk, 3, '100%'],
])('%o of %s is %s', (format, value, text) => {
  expect(format(value)).toBe(text);
});

test('a risk is never understated, nor overstated by more than a hundredth of itself', () => {
  always(probabilities, (risk) => read(formatRisk(risk)) >= risk && read(formatRisk(risk)) <= 1.0101 * risk);
});

test('a confidence is never overstated', () => {
  always(probabilities, (confidence) => read(formatConfidence(confidence)) <= confidence);
});

test('a decision without ≈ reads back as the same number', () => {
  const values = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((count) => count / 1e4),
  );
  always(values, (value) => {
    const text = formatDecision(value);
    return text.startsWith('≈')
      ? Math.abs(read(text.slice(2)) - value) <= 1e-6 * Math.abs(value)
      : read(text) === value;
  });
});

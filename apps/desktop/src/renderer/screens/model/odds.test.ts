import { expect, test } from 'vitest';
import { oddsOf } from './odds.ts';

test.each([
  [0.05, '1 time in 20'],
  [1 - 0.99, '1 time in 100'],
  [0.3, '3 times in 10'],
  [0.075, '75 times in 1,000'],
  [0.00123, 'about 1 time in 813'],
  [0, undefined],
  [1.5, undefined],
])('%s is %s', (probability, odds) => {
  expect(oddsOf(probability)).toBe(odds);
});

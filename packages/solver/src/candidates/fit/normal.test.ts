import { expect, test } from 'vitest';
import { normalCdf } from '../../testing/candidates.ts';
import { normalScore, normalTail } from './normal.ts';

test('the tail is within 1.2%, and the score is its inverse', () => {
  for (let score = -5; score <= 6; score += 0.25) {
    expect(Math.abs(normalTail(score) / normalCdf(-score) - 1)).toBeLessThan(0.012);
    expect(normalScore(normalTail(score))).toBeCloseTo(score, 4);
  }
  expect(normalScore(normalTail(35))).toBeCloseTo(35, 4);
});

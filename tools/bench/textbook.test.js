import { expect, it } from 'vitest';
import { FAMILIES } from './families.js';
import solve from './jobs/solve.js';
import textbook from './jobs/textbook.js';
import { writeCase } from './measure.js';

it.each(Object.keys(FAMILIES))('gives the baseline the same %s problem as the product', async (name) => {
  const input = { ...writeCase(FAMILIES[name](20, 1), 20), timeLimit: 100 };
  const [ours, theirs] = [await solve(input), await textbook(input)];
  expect([ours.optimal, theirs.optimal]).toEqual([true, true]);
  expect(Math.abs(ours.objective / theirs.objective - 1)).toBeLessThan(2e-4);
});

import { expect, it } from 'vitest';
import { generate } from '../testing/generate.ts';
import { suggestScales } from './scales.ts';
import { estimationRows, rowsNeeded } from './split.ts';

const requirement = { risk: 0.1, confidence: 0.95 };

it('leaves the newest third for the test', () => {
  expect(estimationRows(generate({ rows: 900 }), requirement)).toBe(600);
});

it('estimates from rowsNeeded rows on, and always leaves enough to certify', () => {
  for (let rows = 1; rows < 400; rows++) {
    const older = estimationRows(generate({ rows }), requirement);
    expect(older > 0).toBe(rows >= rowsNeeded(requirement));
    if (older) expect(0.9 ** (rows - older)).toBeLessThan(0.05);
  }
});

it('never parts rows that share a time', () => {
  expect(estimationRows(generate({ rows: 900, timeOf: (row) => Math.floor(row / 7) }), requirement)).toBe(595);
});

it('suggests scales only for columns of very different size', () => {
  const samples = generate({ columns: 3, spread: (_, c) => [1, 1000, 0][c] });
  expect(suggestScales(samples, [1, 1, 1])).toEqual([expect.closeTo(1, 0.8), expect.closeTo(1000, -2.2), 1]);
  expect(suggestScales(samples, [1, 800, 1])).toBeUndefined();
});

import { expect, test } from 'vitest';
import { budgetAt, describeBudget, driftOf, rowBudgets, scaleBudget } from './drift.ts';

const seasonal = { swing: 8, period: 12 };
const table = [
  [2, 1],
  [5, 4],
  [9, 3],
];
const CASES = [
  [{}, 7, 0],
  [{ jump: 2 }, 7, 2],
  [{ rate: 0.5 }, 7, 3.5],
  [{ rate: 3, power: 0.5 }, 16, 12],
  [{ rate: 0, power: 400 }, 1e6, 0],
  [{ jump: 1, rate: 1, cap: 5 }, 3, 4],
  [{ jump: 1, rate: 1, cap: 5 }, 30, 5],
  [{ seasonal }, 2, 4],
  [{ seasonal }, 18, 8],
  [{ jump: 1, rate: 0.5, seasonal }, 22, 16],
  [{ table }, 1, 1],
  [{ table }, 2, 1],
  [{ table }, 3, 4],
  [{ table }, 8, 4],
  [{ table }, 9, 3],
];

test.each(CASES)('%j at age %d is %d, and scales', (budget, age, value) => {
  expect(budgetAt(budget, age)).toBeCloseTo(value, 12);
  expect(budgetAt(scaleBudget(budget, 3), age)).toBeCloseTo(3 * value, 12);
});

test('whole periods have exactly no swing', () => {
  expect(budgetAt({ seasonal }, 1200)).toBe(0);
});

test('nothing is known past the end of a table', () => {
  expect(budgetAt({ table }, 9.5)).toBe(Infinity);
});

test('ages count gaps and the horizon', () => {
  const steps = Float64Array.of(0, 1, 5);
  expect([...rowBudgets(driftOf({ drift: { budget: { rate: 1 } } }), steps)]).toEqual([6, 5, 1]);
  expect([...rowBudgets(driftOf({ drift: { budget: { rate: 1 }, horizon: 3 } }), steps)]).toEqual([8, 7, 3]);
  expect([...rowBudgets(driftOf({ drift: 'none' }), steps)]).toEqual([0, 0, 0]);
});

test('a budget is described by the formula that gives its values', () => {
  const budget = { jump: 1, rate: 0.5, power: 2, seasonal: { swing: 3, period: 4 }, cap: 9 };
  expect(describeBudget(budget)).toBe('min(9, 1 + 0.5 × age^2 + 3 × |sin(π × age / 4)|)');
  expect(budgetAt(budget, 2)).toBe(1 + 0.5 * 4 + 3);
  expect(describeBudget({ rate: 0 })).toBe('0');
});

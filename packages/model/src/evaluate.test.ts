import { expect, test } from 'vitest';
import { boundFault, constraintFault, costOf, objectiveValue } from './evaluate.ts';
import { compileText, edited, PLANT } from './testing/problems.ts';

const model = compileText(PLANT);

test.each([
  [[-1e-300, 0], 'below its minimum'],
  [[400.00000001, 8], 'above its maximum'],
  [[0, 0.9999999999], 'not whole'],
  [[NaN, 0], 'not a finite number'],
])('bounds hold exactly: %j is %s', (x, words) => {
  expect(boundFault(model, x)).toContain(words);
});

test('a constraint forgives rounding, and no solver tolerance', () => {
  expect(boundFault(model, [400, 8])).toBeUndefined();
  expect(constraintFault(model, [225 + 1e-12, 1])).toBeUndefined();
  expect(constraintFault(model, [225 + 1e-5, 1])).toContain('gas <= 200 + 25 * units');
  expect(constraintFault(compileText(edited('gas <=', 'gas =')), [224, 1])).toContain('off by 1');
});

test('a cost is the objective as something to minimise', () => {
  const { objective } = compileText(edited('minimize', 'maximize'));
  expect([objectiveValue(objective, [1, 2]), costOf(objective, [1, 2])]).toEqual([1830, -1830]);
});

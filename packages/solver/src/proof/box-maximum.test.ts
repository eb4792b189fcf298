import { expect, it } from 'vitest';
import { Clock } from '../clock.ts';
import { createRandom } from '../heuristics/random.ts';
import { disposing, Program } from '../program/program.ts';
import { tools } from '../testing/tools.ts';
import { bestMultiplier, boxMaximum } from './box-maximum.ts';

it('solves the continuous knapsack as HiGHS does, infinite bounds included', () => {
  const random = createRandom();
  const variables = [0, 1, 2, 3];
  const statuses = new Set();
  for (let trial = 0; trial < 150; trial++) {
    const [form, other] = [0, 1].map(() => Float64Array.from({ length: 5 }, () => Math.round(8 * random() - 4) / 3));
    const [lower, upper] = [-1, 1].map((side) =>
      Float64Array.from(variables, () => side * (random() < 0.15 ? Infinity : 3 * random())),
    );
    const equality = trial % 2 === 0;
    const { status, cost } = disposing(new Program(tools.highs), (program) => {
      for (const j of variables) program.addColumn({ lower: lower[j], upper: upper[j] });
      program.addRow({ constant: other[4], variables, coefficients: [...other.slice(0, 4)] }, equality);
      program.setCost({ constant: -form[4], variables, coefficients: variables.map((j) => -form[j]) });
      return program.run(new Clock({ timeLimit: 1e6 }));
    });
    statuses.add(status);
    const most = boxMaximum(form, other, bestMultiplier(form, other, { lower, upper }, equality), { lower, upper });
    if (status === 'optimal') expect(most).toBeCloseTo(-cost, 9);
    if (status === 'unbounded') expect(most).toBe(Infinity);
  }
  expect([...statuses]).toEqual(expect.arrayContaining(['optimal', 'unbounded']));
});

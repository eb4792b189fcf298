import { affineValue, constraintFault } from '@driftbound/model';
import { expect, it } from 'vitest';
import { Clock } from '../clock.ts';
import { modelOf, tools } from '../testing/tools.ts';
import { cleanDecision } from './clean.ts';
import { ModelProgram } from './model-program.ts';
import { disposing, Program } from './program.ts';
import { squareRoots } from './squares.ts';

const clock = new Clock({ timeLimit: 1e6 });
const model = (problem) => modelOf({ variables: { x: {}, y: {} }, minimize: 'x', ...problem }, ['x >= d']);
const withProgram = (problem, work) => disposing(new ModelProgram(tools.highs, model(problem), [1, 1]), work);

it('keeps a coefficient that HiGHS would drop, and prices rows in their own units', () => {
  disposing(new Program(tools.highs), (program) => {
    const x = program.addColumn({ magnitude: 1e6 });
    const row = program.addRow({ constant: 3e-7, variables: [x], coefficients: [-1e-13] });
    program.setCost({ constant: 0, variables: [x], coefficients: [5] });
    expect(program.run(clock).cost / 1.5e7).toBeCloseTo(1, 12);
    expect(program.price(row) / 5e13).toBeCloseTo(1, 12);
  });
});

it('gives no solution for a run that was stopped before it had one', () => {
  const variables = { x: { type: 'integer', min: 0, max: 999 }, y: { type: 'integer', min: 0, max: 999 } };
  const outcome = withProgram({ variables, constraints: ['131 * x + 173 * y = 50003'] }, (program) =>
    program.run(clock, { nodeLimit: 0, presolve: false }),
  );
  expect(outcome).toMatchObject({ status: 'stopped', x: null, cost: Infinity });
});

it('refuses a new program inside a run, where disposing of it would corrupt the running one', () => {
  const variables = { x: { type: 'integer', min: 0 }, y: { type: 'integer', min: 0 } };
  const run = (program) => program.run(clock, { presolve: false, onSolution: () => new Program(tools.highs) });
  expect(() => withProgram({ variables, constraints: ['2 * x - 3 * y >= 1'] }, run)).toThrow('own callbacks');
  expect(withProgram({ constraints: ['x >= 2'] }, (program) => program.run(clock).cost)).toBe(2);
});

it('reaches the same quadratic minimum by tangents', () => {
  const problem = { minimize: '(x - 2)^2 + (x - y)^2 + y', constraints: ['x + y >= 7'] };
  expect(withProgram(problem, (program) => program.run(clock).cost)).toBeCloseTo(5.55, 9);
  expect(withProgram(problem, (program) => program.useTangents() && program.run(clock).cost)).toBeCloseTo(5.55, 6);
});

it('writes a singular quadratic as few squares', () => {
  const { objective } = model({ variables: { x: {}, y: {}, z: {} }, minimize: '(1000 * x - y)^2 + (y + 0.001 * z)^2' });
  const roots = squareRoots(objective.quadratic);
  expect(roots).toHaveLength(2);
  expect(roots.reduce((sum, root) => sum + affineValue(root, [0.002, 5, 3000]) ** 2, 0)).toBeCloseTo(9 + 64, 9);
});

it('cleans solver noise out of a solution, but not a real fault', () => {
  const variables = { x: { min: 0 }, y: { min: 0 }, open: { type: 'binary' }, z: {} };
  const noisy = model({ variables, constraints: ['x <= 50 * open', 'y + z = 1'] });
  const decision = cleanDecision(noisy, [3e-10, 0.4, 1e-8, 0.6000001], [1, 1, 1, 1]);
  expect([decision[0], decision[2]]).toEqual([0, 0]);
  expect(constraintFault(noisy, decision)).toBeUndefined();
  expect(cleanDecision(model({ variables, constraints: ['open >= 1'] }), [0, 0, 0, 0], [1, 1, 1, 1])).toBeNull();
});

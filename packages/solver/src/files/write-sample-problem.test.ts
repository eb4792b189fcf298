import { expect, test } from 'vitest';
import { bruteForce } from '../testing/brute-force.ts';
import { randomProblem } from '../testing/random-problem.ts';
import { modelOf, problemOf, tools } from '../testing/tools.ts';
import { readModel } from './read-model.ts';
import { writeSampleProblem } from './write-sample-problem.ts';

/** By HiGHS's own readers. */
function optimumOf(data, format) {
  return tools.highs.withModel({ format, data }, (native) => {
    native.options.set({ output_flag: false, mip_rel_gap: 0, mip_heuristic_run_feasibility_jump: false });
    return native.run().modelStatus === tools.highs.constants.modelStatus.optimal ? native.getObjectiveValue() : 'none';
  });
}

// HiGHS solves no integer quadratic program, and the other kinds left out are refused below.
const CASES = Array.from({ length: 108 }, (_, seed) => randomProblem(seed)).filter(
  ({ kind }, seed) => seed % 4 === 0 && (kind.rows === 'fixed' || (kind.norm !== 'l2' && kind.variables !== 'free')),
);

test.each(CASES)('both files have the optimum of brute force: $kind', ({ problem }) => {
  const truth = bruteForce(problem);
  for (const format of ['lp', 'mps']) {
    const optimum = optimumOf(writeSampleProblem(tools, problem, format), format);
    expect(optimum).toEqual(typeof truth === 'number' ? expect.closeTo(truth, 3) : 'none');
  }
});

test.each(['lp', 'mps'])('%s keeps a quadratic objective, its constant and every digit', (format) => {
  const model = modelOf({ variables: { x: {}, y: {} }, minimize: '(x - y)^2 + y^2 + 1/3' }, ['x >= a']);
  const text = writeSampleProblem(tools, problemOf(model, { a: [1, 0.1 + 3.2] }, 0), format);
  expect(optimumOf(text, format)).toBeCloseTo(3.3 ** 2 / 2 + 1 / 3, 5);
  expect(readModel(text, format, '').constraints).toEqual([`- x <= ${-(0.1 + 3.2)}`]);
});

test.each(['lp', 'mps'])('%s renames what a solver would misread, and says so', (format) => {
  const variables = Object.fromEntries(['a b', 'a_b', 'inflow', 'end', 'new\nline'].map((name) => [name, { min: 1 }]));
  const model = modelOf({ variables, minimize: '`a b` + 2 a_b + inflow + end + `new\nline`' }, ['`a b` + a_b >= d']);
  const text = writeSampleProblem(tools, problemOf(model, { d: [9, 5, 4] }, 1), format);
  expect(optimumOf(text, format)).toBeCloseTo(9);
  expect(text).toContain('a_b_2 is the variable "a b".');
});

test('value at risk needs no bound on its level', () => {
  const variables = { w: { min: 0, max: 1 }, level: {} };
  const model = modelOf({ variables, minimize: 'level' }, ['w a + (1 - w) b <= level']);
  const problem = problemOf(model, { a: [1, 5, 2, 9], b: [4, 0, 2, 9] }, 1, 0.5);
  expect(optimumOf(writeSampleProblem(tools, problem, 'lp'), 'lp')).toBeCloseTo(3);
});

test('what cannot be exact is refused', () => {
  const write = (range, norm) => {
    const problem = { variables: { x: range, y: range }, maximize: 'x + y', drift: { norm, budget: { rate: 1 } } };
    const model = modelOf(problem, ['a x + b y <= 1']);
    return () => writeSampleProblem(tools, problemOf(model, { a: [1, 2, 3], b: [3, 1, 2] }, 1, 0.1), 'lp');
  };
  expect(write({ min: 0, max: 1 }, 'l2')).toThrow('needs a cone');
  expect(write({}, 'linf')).toThrow('Give a min and a max to x, y');
});

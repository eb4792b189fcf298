import { describe, expect, test } from 'vitest';
import { compileModel, includeModel, objectiveValue, parseProblem } from '../index.ts';
import { compileText, edited, PLANT, pointedAt, refusal } from '../testing/problems.ts';

const ROW = 'gas + 50 units >= load - wind';
const constant = (value) => ({ constant: value, variables: [], coefficients: [] });

test('a chance row becomes offset + slopes · columns ≤ 0', () => {
  const model = compileText(edited(ROW, 'gas + 2 (units + 3) wind >= load - 7'));
  expect(model.columns).toEqual(['load', 'wind']);
  expect(model.groups[0].rows[0]).toMatchObject({
    offset: { constant: -7, variables: [0], coefficients: [-1] },
    columns: [0, 1],
    slopes: [constant(1), { constant: -6, variables: [1], coefficients: [-2] }],
  });
});

test('a chain is one constraint for each link', () => {
  const { constraints } = compileText(edited('gas <= 200 + 25 * units', '5 <= gas = units'));
  expect(constraints).toMatchObject([
    { equality: false, terms: { constant: 5, variables: [0], coefficients: [-1] } },
    { equality: true, terms: { constant: 0, variables: [0, 1], coefficients: [1, -1] } },
  ]);
});

test('whole variables get whole bounds', () => {
  const range = (text) => compileText(edited('type: integer, min: 0, max: 8', text)).variables[1];
  expect(range('type: integer, min: -0.5, max: 2.7')).toMatchObject({ lower: 0, upper: 2 });
  expect(range('type: binary, max: 9')).toMatchObject({ integer: true, lower: 0, upper: 1 });
  expect(range('')).toMatchObject({ integer: false, lower: -Infinity, upper: Infinity });
});

test('scales and support span the columns, those that only the support names too', () => {
  const support = 'support:\n  bounds: { wind: { min: 0 } }\n  constraints: [wind + sun = 2 load + 1]\n';
  const model = compileText(`${PLANT}  norm: l2\n  scale: { wind: 4 }\n${support}`, ['sun', 'load', 'wind']);
  expect(model).toMatchObject({ columns: ['load', 'wind', 'sun'], norm: 'l2', scales: [1, 4, 1] });
  expect(model.support).toMatchObject({
    lower: [-Infinity, 0, -Infinity],
    facets: [
      { normal: [-2, 1, 1], bound: 1 },
      { normal: [2, -1, -1], bound: -1 },
    ],
  });
});

test.each([
  [ROW, 'gas * units >= load', 'gas * units', 'multiplies the variables "gas" and "units"'],
  [ROW, 'gas >= 1 + load wind', 'load wind', 'multiplies the columns "load" and "wind"'],
  [ROW, 'gas >= units load wind', 'units load', 'multiplies "units" by "load" by "wind"'],
  [ROW, 'gas = load', '= load', 'cannot be an equation'],
  [ROW, 'gas >= load - load', '>=', 'depends on no column'],
  [ROW, 'gas > load', '> load', 'Write >= instead'],
  [ROW, 'gas + load', '', 'compares nothing'],
  [ROW, 'gas >= 1 / load', 'load', 'divides by "load"'],
  [ROW, 'gas >= load / (2 - 2)', '2 - 2', 'divides by zero'],
  [ROW, 'gas >= load + 1 000', '000', 'operator is missing'],
  [ROW, 'gas >= load + 1,5', ',5', 'decimal point'],
  [ROW, 'gas >= (load', '(load', 'never closed'],
  [ROW, 'gas >= 1e200 * 1e200 load', '1e200 *', 'too large'],
  [ROW, 'gas >= max(load, wind)', 'max(', 'no functions'],
  [ROW, 'gas >= abs(load)', 'abs(', 'no functions'],
  ['200 + 25', 'load + 25', 'load', 'Move this constraint under chance.'],
  ['30 gas', 'load gas', 'load gas', 'cannot stand in the objective'],
  ['30 gas', 'gas^2', 'minimize', '"units" is not continuous'],
  ['30 gas', 'gas^3', '3', 'The only power is ^2.'],
  ['minimize', 'maximize: gas\nminimize', 'maximize', 'two objectives'],
  ['minimize: 30 gas + 900 units\n', '', 'format', 'no objective'],
  ['min: 0, max: 400', 'min: 5, max: 4', 'gas', 'above its max'],
  ['min: 0, max: 8', 'min: 0.2, max: 0.8', 'units', 'No integer value'],
  ['variables:', 'data: { columns: { gas: Gas } }\nvariables:', 'gas: { min', 'both a variable and a column'],
  ['  budget:', '  scale: { wnd: 2 }\n  budget:', 'wnd', 'Did you mean "wind"?'],
  ['drift:', 'support: { bounds: { lood: {} } }\ndrift:', 'lood', 'Did you mean "load"?'],
  ['drift:', 'support: { constraints: [wind <= gas] }\ndrift:', 'gas', 'cannot depend on the variable'],
  ['drift:', 'support: { constraints: [wind + 1 <= wind] }\ndrift:', '<=', 'depends on no column'],
])('%j changed to %j is refused at %j', (from, to, at, words) => {
  const text = edited(from, to);
  const error = refusal(() => compileText(text));
  expect(error.message).toContain(words);
  expect(pointedAt(text, error).slice(0, at.length)).toBe(at);
});

test('3e1 is refused where e1 is a name, since it could mean 30 or 3 times e1', () => {
  const text = edited('30 gas', '3e1');
  expect(compileText(text).objective.linear.constant).toBe(30);
  expect(refusal(() => compileText(text.replaceAll('gas', 'e1'))).remedy).toContain('3 * e1');
  expect(refusal(() => compileText(edited('load', '2E2'), ['E2', 'wind'])).remedy).toContain('2 * E2');
});

describe('quadratic objectives', () => {
  const compile = (objective) =>
    compileModel({
      ...parseProblem(PLANT),
      variables: { gas: {}, units: {}, z: {} },
      minimize: undefined,
      ...objective,
    });

  test.each(['(gas - units)^2', '(1e6 gas + 1e-6 units - z)^2 + z', 'gas^2 + units^2 - gas units'])(
    '%s is convex',
    (text) => {
      expect(compile({ minimize: text }).objective.quadratic.length).toBeGreaterThan(2);
      expect(compile({ maximize: `-(${text})` }).objective.sense).toBe('maximize');
      expect(refusal(() => compile({ maximize: text })).fault).toContain('not concave');
    },
  );

  test.each(['gas units', 'gas^2 - units^2', 'gas^2 + gas units', '(gas + units + z)^2 + 0.001 gas z'])(
    '%s is not',
    (text) => {
      expect(refusal(() => compile({ minimize: text })).fault).toContain('not convex');
    },
  );

  test('a square is multiplied out', () => {
    expect(objectiveValue(compile({ minimize: '2 (gas - 3 units + 1)^2' }).objective, [7, 1, 0])).toBe(50);
  });
});

describe('a model file', () => {
  const part = { variables: { coal: { min: 0 } }, maximize: 'coal', constraints: ['coal <= 4'] };
  const problem = { ...parseProblem(PLANT), model: 'plant.lp' };

  test('adds variables and constraints, and the objective if there is none', () => {
    const whole = includeModel(problem, part);
    expect(Object.keys(whole.variables)).toEqual(['coal', 'gas', 'units']);
    expect(whole.constraints).toEqual([...problem.constraints, 'coal <= 4']);
    expect([whole.model, whole.minimize, whole.maximize]).toEqual([undefined, problem.minimize, undefined]);
    expect(includeModel({ ...problem, minimize: undefined }, part).maximize).toBe('coal');
  });

  test('cannot declare a variable again', () => {
    expect(refusal(() => includeModel(problem, { variables: { gas: {} } })).fault).toContain(
      'also declared in plant.lp',
    );
  });
});

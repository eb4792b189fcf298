import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { parseProblem, validateProblem } from '../index.ts';
import { compileText, edited, PLANT, pointedAt, refusal } from '../testing/problems.ts';

test('YAML, JSON and an object give the same problem', () => {
  const problem = parseProblem(PLANT);
  expect(problem.variables.units).toEqual({ type: 'integer', min: 0, max: 8 });
  expect(parseProblem(JSON.stringify(problem, null, '\t'))).toEqual(problem);
  expect(parseProblem(`\uFEFF${PLANT.replaceAll('\n', '\r\n')}`)).toEqual(problem);
  expect(validateProblem(parse(PLANT))).toEqual(problem);
});

test('a message gives file, line, column and fault, then the remedy', () => {
  expect(refusal(() => compileText(edited('load - wind', 'laod - wind'))).message).toBe(
    'plant.yaml:11:27: "laod" is neither a variable nor a column of the data.\n\nDid you mean "load"?',
  );
});

test('without text, an error gives the path', () => {
  const problem = parse(edited('risk: 0.05', 'risk: 5'));
  expect(refusal(() => validateProblem(problem)).message).toMatch(/^chance\[0\]\.risk: /);
});

test.each([
  ['minimize:', 'minimise:', 'minimise', 'Did you mean "minimize"?'],
  ['max: 400', 'mxa: 400', 'mxa', 'max'],
  ['rate:', 'rat:', 'rat:', 'Did you mean "rate"?'],
  ['budget:', 'budgt:', 'budgt', 'Did you mean "budget"?'],
  ['type: integer', 'type: interger', 'type', 'Did you mean "integer"?'],
  ['risk: 0.05', 'risk: 5', 'risk', 'Divide a percentage by 100.'],
  ['risk: 0.05', 'risk: 5%', 'risk', 'as a fraction'],
  ['risk: 0.05', 'risk: 0', 'risk', 'must be above 0'],
  ['risk: 0.05', 'risk: .nan', 'risk', 'must be a number, but is NaN'],
  ['drift:', 'confidence: 1\ndrift:', 'confidence', 'No sample can prove a certainty.'],
  ['max: 400', 'max: .inf', 'max', 'Leave the key out'],
  ['max: 400', 'max: 1_000', 'max', 'without quotes or separators'],
  ['{ min: 0, max: 400 }', '', 'gas', 'Write {} for the defaults.'],
  ['format: 1', 'format: 2', 'format', 'Open it with a newer Driftbound.'],
  ['format: 1\n', '', 'variables', 'Start the file with "format: 1".'],
  ['drift:\n  budget: { rate: 0.01 }', '', 'format', 'drift: none'],
  ['drift:\n  budget: { rate: 0.01 }', 'drift: non', 'drift', 'drift: none'],
  ['rate: 0.01', 'rate: -1', 'rate', 'at least 0'],
  ['rate: 0.01', '', 'budget', 'Give a rate'],
  ['rate: 0.01', 'cap: 5', 'budget', 'Give a rate'],
  ['rate: 0.01', 'power: 0.5', 'budget', 'Give a rate'],
  ['rate: 0.01', 'rate: 1, table: [[1, 1]]', 'budget', 'either a table or a formula'],
  ['rate: 0.01', 'table: [[2, 1], [1, 1]]', 'table', 'must increase'],
  ['drift:', 'method: { radii: { theta: 1, constant: 1 } }\ndrift:', 'radii', 'exactly one rule'],
  ['drift:', 'method: { discard: 1.5 }\ndrift:', 'discard', 'a whole number'],
  ['  units:', '  gas: {}\n  units:', 'gas: {}', 'Keep one of the two.'],
  ['- gas <=', '- `gas` <=', '`gas`', 'in quotes'],
])('%j changed to %j is refused at %j', (from, to, at, words) => {
  const text = edited(from, to);
  const error = refusal(() => parseProblem(text, 'plant.yaml'));
  expect(error.message).toContain(words);
  expect(error.place.file).toBe('plant.yaml');
  expect(pointedAt(text, error).slice(0, at.length)).toBe(at);
});

test.each([
  ['plain', '30 gas + 900 unit'],
  ['quoted', '"30 gas + 900 unit"'],
  ['continued', '30 gas\n  + 900 unit'],
  ['folded', '>- # units\n  30 gas +\n  900 unit'],
])('the place within a %s expression is exact', (_, objective) => {
  const text = edited('30 gas + 900 units', objective);
  const error = refusal(() => compileText(text));
  expect(pointedAt(text, error)).toMatch(/^unit"?$/);
  expect(error.remedy).toBe('Did you mean "units"?');
});

describe('YAML that is not a problem', () => {
  const bomb = Array.from({ length: 12 }, (_, n) => `a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : 0)}]`);
  test.each([
    ['nothing', ''],
    ['a list', '- 1'],
    ['a data file', 'date,load\n2024-01-01,5'],
    ['two documents', `${PLANT}---\n${PLANT}`],
    ['an unknown alias', edited('{ min: 0, max: 400 }', '*range')],
    ['aliases that multiply', bomb.join('\n')],
    ['an alias within itself', edited('{ min: 0, max: 400 }', '&self { min: *self }')],
    ['a merge within itself', edited('{ min: 0, max: 400 }', '&self { <<: *self }')],
    ['a merge of a number', edited('min: 0, max: 400', '<<: 5')],
    ['deep nesting', `format: ${'['.repeat(20_000)}${']'.repeat(20_000)}`],
    ['an unknown tag', edited('30 gas + 900 units', '!gas units')],
  ])('%s is refused by file name', (_, text) => {
    expect(refusal(() => parseProblem(text, 'plant.yaml')).place.file).toBe('plant.yaml');
  });
});

test('one anchor may serve a thousand variables', () => {
  const copies = Array.from({ length: 1000 }, (_, n) => `\n  x${n}: ${n % 2 ? '*range' : '{ <<: *range }'}`);
  const { variables } = parseProblem(edited('{ min: 0, max: 400 }', `&range { min: 0, max: 400 }${copies.join('')}`));
  expect([variables.x998, variables.x999]).toEqual([variables.gas, variables.gas]);
});

describe('names that JavaScript objects have too', () => {
  test.each(['constructor', 'toString', 'hasOwnProperty'])('%s serves as a variable and as a column', (name) => {
    expect(compileText(PLANT.replaceAll('gas', name)).variables[0]).toMatchObject({ name, upper: 400 });
    const model = compileText(PLANT.replaceAll('load', name), [name, 'wind']);
    expect(model).toMatchObject({
      columns: [name, 'wind'],
      scales: [1, 1],
      support: { lower: [-Infinity, -Infinity] },
    });
  });

  test.each([
    ['  gas:', '  __proto__:'],
    ['  budget:', '  scale: { __proto__: 5 }\n  budget:'],
    ['drift:', 'support: { bounds: { __proto__: { max: 5 } } }\ndrift:'],
  ])('__proto__ is refused as a key, not dropped', (from, to) => {
    const text = edited(from, to);
    expect(
      pointedAt(
        text,
        refusal(() => parseProblem(text)),
      ),
    ).toMatch(/^__proto__/);
  });
});

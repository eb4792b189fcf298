import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Draft } from './draft.ts';
import { renameIn } from './names.ts';
import { renameColumn, renameVariable } from './rename.ts';
import { YamlEditor } from './yaml-editor.ts';

test.each([
  ['x + x2 + max + 2 x', 'x', 'y', 'y + x2 + max + 2 y'],
  ['1e3 + e3', 'e3', 'y', '1e3 + y'],
  ['2x', 'x', 'e3', '2 e3'],
  ['`a x` + `x`', 'x', 'Load (MW)', '`a x` + `Load (MW)`'],
])('in %j, %s becomes %s', (expression, old, name, expected) => {
  expect(renameIn(expression, old, name)).toBe(expected);
});

const problem = (variable, column, columns) => ({
  data: {
    ...columns,
    prepare: [{ filter: { [column]: { min: 0 } } }, { difference: [column] }, { derive: { d: `2 ${column}` } }],
  },
  variables: { [variable]: { min: 0 } },
  minimize: `3 ${variable}`,
  constraints: [`${variable} <= 9`],
  chance: [{ risk: 0.1, constraints: [`${variable} >= ${column}`] }],
  drift: { scale: { [column]: 2 } },
  support: { bounds: { [column]: { min: 0 } }, constraints: [`${column} <= d`] },
});

function after(before, rename) {
  const text = JSON.stringify(before);
  const editor = new YamlEditor(text);
  rename(editor, new Draft(text));
  return parse(editor.toString());
}

test('a variable is renamed wherever it is used', () => {
  expect(after(problem('x', 'load'), (...state) => renameVariable(...state, 'x', 'y'))).toEqual(problem('y', 'load'));
});

test('a column gets an entry under its new name, and loses it under its header', () => {
  const [plain, named] = [problem('x', 'load'), problem('x', 'use', { columns: { use: 'load' } })];
  expect(after(plain, (...state) => renameColumn(...state, { header: 'load', old: 'load', name: 'use' }))).toEqual(
    named,
  );
  expect(after(named, (...state) => renameColumn(...state, { header: 'load', old: 'use', name: 'load' }))).toEqual(
    plain,
  );
});

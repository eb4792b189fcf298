import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Draft } from './draft.ts';
import { YamlEditor } from './yaml-editor.ts';

const TEXT = `# The heading
format: 1
x-owner: planning # not a setting of ours

variables:
  gas: { min: 0.50, max: 400 } # the old plant

chance:
  - risk: 0.05 # agreed
    constraints:
      # first
      - gas >= load # by day
      - gas >= night # by night

drift: none # for now
`;

function edited(text, change) {
  const editor = new YamlEditor(text);
  change(editor);
  return editor.toString();
}

test('a change touches its own value and nothing else', () => {
  expect(edited(TEXT, (editor) => editor.set(['chance', 0, 'risk'], 0.1))).toBe(TEXT.replace('0.05', '0.1'));
  expect(edited(TEXT, (editor) => editor.set(['variables', 'gas', 'min'], 2))).toBe(TEXT.replace('0.50', '2'));
  expect(edited(TEXT, (editor) => editor.rename(['variables', 'gas'], 'oil'))).toBe(TEXT.replace('gas:', 'oil:'));
});

test('comments follow the entries of a list that is rewritten', () => {
  const lines = ['gas >= night', 'gas >= 2 load', 'gas >= peak'];
  const text = edited(TEXT, (editor) => editor.set(['chance', 0, 'constraints'], lines));
  expect(text).toContain(
    '# first\n      - gas >= night # by night\n      - gas >= 2 load # by day\n      - gas >= peak\n',
  );
});

test('a value that becomes a map keeps its comment', () => {
  const text = edited(TEXT, (editor) => editor.set(['drift', 'budget', 'rate'], 1));
  expect(parse(text).drift).toEqual({ budget: { rate: 1 } });
  expect(text).toContain('# for now');
});

test('a new top-level key goes to its usual place, and is pruned once empty', () => {
  const added = edited(TEXT, (editor) => editor.set(['data', 'columns', 'load'], 'Load (MW)'));
  expect(Object.keys(parse(added))).toEqual(['format', 'x-owner', 'data', 'variables', 'chance', 'drift']);
  const removed = edited(added, (editor) => {
    editor.remove(['data', 'columns', 'load']);
    editor.prune(['data', 'columns']);
  });
  expect(removed).toBe(TEXT);
});

test('comments outlive the entry that they stood above', () => {
  const text = 'format: 1\n# Why we pinned it\nmethod: { window: 5 }\ndrift: none\n';
  expect(edited(text, (editor) => editor.remove(['method']))).toBe('format: 1\n# Why we pinned it\ndrift: none\n');
});

test.each([
  ['the anchor', (editor) => editor.set(['variables', 'a', 'max'], 9), { a: { max: 9 }, b: { max: 1 } }],
  ['the alias', (editor) => editor.set(['variables', 'b', 'max'], 9), { a: { max: 1 }, b: { max: 9 } }],
  ['a removed anchor', (editor) => editor.remove(['variables', 'a']), { b: { max: 1 } }],
])('an edit of %s leaves the other entry as it was', (_, change, variables) => {
  expect(parse(edited('variables:\n  a: &range { max: 1 }\n  b: *range\n', change))).toEqual({ variables });
});

test('a setting that comes from a merge key can be removed', () => {
  const text = 'variables:\n  a: &range { min: 0, max: 1 }\n  b: { <<: *range, min: -1 }\n';
  const { variables } = parse(
    edited(text, (editor) => editor.remove(['variables', 'b', 'max'])),
    { merge: true },
  );
  expect(variables).toEqual({ a: { min: 0, max: 1 }, b: { min: -1 } });
});

test('JSON stays JSON', () => {
  expect(JSON.parse(edited('{"format": 1}', (editor) => editor.set(['title'], 'A')))).toEqual({
    format: 1,
    title: 'A',
  });
});

test('adopting takes the other file’s keys with their comments', () => {
  const text = edited(TEXT, (editor) =>
    editor.adopt('format: 1\n# New\nvariables: { y: {} }\n', ['variables', 'chance']),
  );
  expect(parse(text)).toEqual({ format: 1, 'x-owner': 'planning', variables: { y: {} }, drift: 'none' });
  expect(text).toMatch(/# The heading[^]*# New/);
});

test('any name and any text read back as they were set', () => {
  const awkward = fc.constantFrom('null', '1', '0x10', 'a: b', '# c', '`x`', '__proto__', '<<', '*a', '');
  const text = fc.oneof(awkward, fc.string());
  const value = fc.oneof(text, fc.double({ noNaN: true, noDefaultInfinity: true }).filter(Boolean));
  fc.assert(
    fc.property(text, value, value, (name, first, second) => {
      const path = ['data', 'columns', name];
      const once = edited(TEXT, (editor) => editor.set(path, first));
      expect(new Draft(edited(once, (editor) => editor.set(path, second))).at(path)).toBe(second);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a draft’s meaning ignores comments and the data’s folder, and nothing else', () => {
  const meaning = (text) => new Draft(text).meaning;
  expect(meaning(`${TEXT}data: { file: a.csv } # here`)).toBe(meaning(`${TEXT}data:\n  file: ../a.csv`));
  expect(meaning(TEXT.replace('400', '401'))).not.toBe(meaning(TEXT));
});

test.each(['a: [', 'a: 1\na: 2', 'a: *nowhere', 'a: &a [*a]'])('%j is no readable draft', (text) => {
  expect(new Draft(text).readable).toBe(false);
});

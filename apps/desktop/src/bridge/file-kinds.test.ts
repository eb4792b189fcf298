import { expect, test } from 'vitest';
import { commandOfKey } from './commands.ts';
import { guessKind, namedPaths } from './file-kinds.ts';

const bytes = (text) => new TextEncoder().encode(text);

test.each([
  ['Plant.YML', '', 'problem'],
  ['plant.mps', '', 'model'],
  ['load', '', 'data'],
  ['load.csv', '{"format": 1, "variables": {}}', 'data'],
  ['a.json', '\uFEFF {"format": 1, "variables": {}}', 'problem'],
  ['a.json', '{"format": 1, "status": "infeasible", "solution": null, "problem": {"variables": {', 'certificate'],
  ['a.json', '[{"format": 1, "status": "open", "solution": null}]', 'data'],
  ['a.json', '{"status": "ok", "rows": [{"load": 1}]}', 'data'],
])('%s holding %j is %s', (name, text, kind) => {
  expect(guessKind(name, bytes(text))).toBe(kind);
});

test.each([
  ['problem', 'data: { file: a.csv }\nmodel: b.lp\nrisk: [', { data: 'a.csv', model: 'b.lp' }],
  ['problem', 'data: { file: [a.csv] }\nmodel: 3', {}],
  ['problem', 'data: *missing', {}],
  ['problem', '', {}],
  ['certificate', '{"problem": {"data": {"file": "a.csv"}}}', { data: 'a.csv' }],
  ['certificate', '{"problem": {"da', {}],
  ['data', 'data: { file: a.csv }', {}],
])('the %s %j names %j', (kind, text, paths) => {
  expect(namedPaths(kind, bytes(text))).toEqual(paths);
});

test('shortcuts need Control or Command, and never AltGr', () => {
  expect(commandOfKey({ key: 's', metaKey: true })).toBe('save');
  expect(commandOfKey({ key: 'S', ctrlKey: true, shiftKey: true })).toBe('save-as');
  expect(commandOfKey({ key: 's' })).toBeUndefined();
  expect(commandOfKey({ key: '2', ctrlKey: true, altKey: true })).toBeUndefined();
});

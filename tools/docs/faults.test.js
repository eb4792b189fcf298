import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeScratch, removeScratch } from '../testing/processes.js';
import { brokenLinksOf } from './pages.js';
import { runSamples } from './samples.js';

test.each([
  ['sh', 'npx driftbound solve nothing.yaml', 'exited with 2 instead of 0'],
  ['sh', 'npx driftbound --version # exits 1', 'exited with 0 instead of 1'],
  ['sh', 'npm run nothing', 'names no script'],
  ['sh', 'npx driftbound --help | more', 'uses the shell'],
  ['js', "import { nothing } from 'driftbound';", 'does not provide an export'],
  ['yaml', 'drift: { budget: { speed: 1 } }', 'breaks the schema'],
  ['python', 'print(1)', 'no language that this test knows'],
])('a wrong sample fails: %s %s', async (language, text, message) => {
  await expect(runSamples([{ language, text }])).rejects.toThrow(message);
});

test('links to missing files and headings are found', () => {
  const folder = makeScratch();
  onTestFinished(() => removeScratch(folder));
  const page = join(folder, 'a.md');
  writeFileSync(page, '# The `data` block\n[1](#the-data-block) [2](a.md#gone) [3](b.md) <img src="c.png">');
  expect(brokenLinksOf(page)).toEqual(['a.md#gone', 'b.md', 'c.png']);
});

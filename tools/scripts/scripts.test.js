import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeScratch, removeScratch } from '../testing/processes.js';
import { missingPackages } from './dependencies.js';
import { findElectron } from './electron.js';

function folderWith(files) {
  const folder = makeScratch();
  onTestFinished(() => removeScratch(folder));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

test('set-up finds what a workspace lacks, through links and nested versions', () => {
  const packages = {
    '': { devDependencies: { tool: '1' } },
    'apps/small': { dependencies: { shared: '*' } },
    'apps/large': { devDependencies: { heavy: '1' } },
    'packages/shared': { dependencies: { tool: '2' } },
    'packages/shared/node_modules/tool': { version: '2.0.0' },
    'node_modules/shared': { link: true, resolved: 'packages/shared' },
    'node_modules/tool': { version: '1.0.0' },
    'node_modules/heavy': { version: '1.0.0' },
  };
  const root = folderWith({
    'package-lock.json': { packages },
    'node_modules/shared/package.json': {},
    'node_modules/tool/package.json': { version: '1.0.0' },
    'packages/shared/node_modules/tool/package.json': { version: '1.9.0' },
  });
  expect(missingPackages(root, [])).toEqual([]);
  expect(missingPackages(root, ['apps/small'])).toEqual(['packages/shared/node_modules/tool']);
  expect(missingPackages(root).sort()).toEqual(['node_modules/heavy', 'packages/shared/node_modules/tool']);
});

const env = { DISPLAY: ':0' };

test('Electron is installed on first use', () => {
  const installer = "require('node:fs').writeFileSync(`${__dirname}/path.txt`, 'electron')";
  const folder = folderWith({ 'package.json': {}, 'install.js': installer, 'dist/electron': '' });
  expect(findElectron({ folder, env })).toEqual({ path: join(folder, 'dist/electron') });
});

test('a failed download of Electron is a reason, not a crash', () => {
  const folder = folderWith({ 'install.js': 'process.exit(1)' });
  expect(findElectron({ folder, env })).toEqual({ reason: expect.stringContaining('could not be downloaded') });
});

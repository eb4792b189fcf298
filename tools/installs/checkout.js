import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/workspace.js';
import { run } from '../testing/processes.js';

/** A repository whose one commit holds the working tree, so that changes are tried before they are committed. */
export async function snapshot(folder) {
  const { stdout } = await run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const name of stdout.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, name), join(folder, name));
  }
  const identity = ['user.name=Install check', 'user.email=check@example.invalid', 'commit.gpgsign=false'];
  await run(folder, ['git', 'init']);
  await run(folder, ['git', 'add', '--all']);
  await run(folder, ['git', ...identity.flatMap((setting) => ['-c', setting]), 'commit', '--message=Snapshot']);
}

/** An empty project into which one package is installed. */
export async function projectWith(folder, specifier) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, ['npm', 'install', '--no-audit', '--no-fund', specifier]);
  return folder;
}

/** What `npm pack` says of the tarball that it wrote, with its path. */
export async function pack(folder, destination, ...flags) {
  const { stdout } = await run(folder, [
    'npm',
    'pack',
    '--json',
    '--silent',
    '--pack-destination',
    destination,
    ...flags,
  ]);
  const [tarball] = Object.values(JSON.parse(stdout));
  return { ...tarball, path: join(destination, tarball.filename) };
}

/** Checks a module's types with only the project's own declarations, and then runs it. */
export async function runTypeScript(folder, source) {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: [], skipLibCheck: false };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.ts'] }));
  writeFileSync(join(folder, 'use.ts'), source);
  await run(folder, [process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc')]);
  return (await run(folder, [process.execPath, 'use.js'])).stdout.trim();
}

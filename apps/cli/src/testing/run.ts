import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

export const BIN = join(import.meta.dirname, '../../bin/driftbound.js');
export const WINDOWS = process.platform === 'win32';

const scratch = mkdtempSync(join(tmpdir(), 'driftbound-cli-'));
const children = [];
afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

/** A new folder with these files, in which the built command runs as a user would run it. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(scratch, 'case-'));
  const path = (name) => join(root, name);
  const write = (name, contents) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    const plain = typeof contents === 'string' || contents instanceof Uint8Array;
    writeFileSync(path(name), plain ? contents : JSON.stringify(contents));
  };
  for (const [name, contents] of Object.entries(files)) write(name, contents);

  const launch = (program, args) => {
    const child = spawn(program, args, { cwd: root, env: { ...process.env, TMPDIR: scratch, TEMP: scratch } });
    children.push(child);
    const seen = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
    const done = once(child, 'close').then(([code]) => ({ code, ...seen }));
    const until = (name, pattern) =>
      new Promise((resolve, reject) => {
        child[name].on('data', () => pattern.test(seen[name]) && resolve(seen[name].match(pattern)[0]));
        done.then(() => reject(new Error(`It ended without printing ${pattern}:\n${seen.stderr}`)));
      });
    return { child, done, until };
  };
  const start = (...args) => launch(process.execPath, [BIN, ...args]);
  const read = (name) => readFileSync(path(name), 'utf8');
  return { root, path, write, read, launch, start, run: (...args) => start(...args).done };
}

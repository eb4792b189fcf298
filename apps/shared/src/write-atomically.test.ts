import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { writeAtomically } from './write-atomically.ts';

vi.mock('node:fs', { spy: true });

let folder, file;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'driftbound-'));
  file = join(folder, 'a.yaml');
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  return () => fs.rmSync(folder, { recursive: true });
});

test('a disk that fills part-way leaves the old file and nothing else', () => {
  vi.mocked(fs.writeFileSync).mockImplementationOnce((path) => {
    fs.appendFileSync(path, 'ne');
    throw new Error('ENOSPC');
  });
  expect(() => writeAtomically(file, 'new')).toThrow('ENOSPC');
  expect(fs.readFileSync(file, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['a.yaml']);
});

test.skipIf(process.platform === 'win32')('a link stays a link, and a private file stays private', () => {
  fs.symlinkSync(file, join(folder, 'link'));
  writeAtomically(join(folder, 'link'), 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
});

import { readFileSync, statSync, type BigIntStats } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '@driftbound/engine';
import { reasonOf } from './faults.ts';

function reading<Result>(file: string, kind: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const remedy = 'Check its name, and that you may read it.';
    throw new InputError(`The ${kind} cannot be read: ${reasonOf(error)}.`, remedy, { file });
  }
}

export function readBytes(file: string, kind: string): Uint8Array {
  return reading(file, kind, () => readFileSync(file));
}

/** UTF-8, or the UTF-16 that a redirection in Windows PowerShell writes. A byte order mark is dropped. */
export function readText(file: string, kind: string): string {
  const bytes = readBytes(file, kind);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return reading(file, kind, () => new TextDecoder(encoding).decode(bytes));
}

/** The path of `name` as `file` means it. */
export function beside(file: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(file), name);
}

/** Undefined where there is no such file, for whatever reason. */
export function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

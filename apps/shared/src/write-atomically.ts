import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The file is either as it was or whole. write-file-atomic ignores the short write that a full disk gives. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const old = statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    // A pipe or device must not be replaced, and a folder fails here.
    writeFileSync(file, content);
    return;
  }
  // Renaming over a read-only file would succeed.
  if (old) accessSync(file, constants.W_OK);
  const target = old ? realpathSync(file) : file;
  const draft = join(dirname(target), `.driftbound-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, content, { flag: 'wx', flush: true, mode: old && old.mode & 0o777 });
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw error;
  }
}

import { getSystemErrorMap } from 'node:util';

const REASONS: Partial<Record<string, string>> = {
  EISDIR: 'it is a folder',
  ERR_FS_FILE_TOO_LARGE: 'it is too large',
  ERR_STRING_TOO_LONG: 'it is too large',
  ERR_INVALID_ARG_VALUE: 'no file can have that name',
};

/** Why the system refused, in words and without the path. */
export function reasonOf(error: unknown): string {
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message;
}

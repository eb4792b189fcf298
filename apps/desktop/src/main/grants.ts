import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { z } from 'zod';
import { FILE_KINDS, RECENT_COUNT, type FileKind, type RecentFile } from '../bridge/host.ts';
import { writeWhole } from './disk.ts';

const KEPT_GRANTS = 200;

const grantSchema = z.object({
  handle: z.string(),
  path: z.string(),
  kind: z.enum(FILE_KINDS),
  /** Whether it shows among the recent files. */
  listed: z.boolean().optional(),
  /** When the file had last changed, as of our last read or write. */
  modified: z.number().optional(),
  /** Files that the renderer wrote into this problem and the user never chose. Naming them gives no access. */
  unchosen: z.array(z.string()).optional(),
});

/** The renderer's leave to use one file. */
export type Grant = z.infer<typeof grantSchema>;

/** The table from handles to paths, newest first. It is kept on disk, for recent files and for recovery. */
export class Grants {
  readonly #file: string;
  #grants: Grant[];
  onChange = (): void => undefined;

  constructor(file: string) {
    this.#file = file;
    try {
      this.#grants = z.array(grantSchema).parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      this.#grants = [];
    }
  }

  get(handle: string): Grant {
    const grant = this.#grants.find((other) => other.handle === handle);
    if (!grant) throw new Error('This file is no longer open.\n\nOpen it again, or use Save As.');
    return grant;
  }

  covers(path: string): boolean {
    return this.#grants.some((grant) => grant.path === path);
  }

  /** A file keeps its handle for as long as it is used as the same kind. */
  give(path: string, kind: FileKind, facts: Pick<Grant, 'listed' | 'modified' | 'unchosen'>): Grant {
    const old = this.#grants.find((other) => other.path === path && other.kind === kind);
    const grant = { handle: randomUUID(), path, kind, ...old, ...facts };
    this.#replace([grant, ...this.#grants.filter((other) => other !== old)].slice(0, KEPT_GRANTS));
    return grant;
  }

  recent(): RecentFile[] {
    return this.#grants
      .filter((grant) => grant.listed)
      .slice(0, RECENT_COUNT)
      .map(({ handle, path, kind }) => ({ handle, name: basename(path), kind, location: dirname(path) }));
  }

  /** Takes one file, or all, off the list of recent files. Open files can still be saved. */
  unlist(handle?: string): void {
    const matches = (grant: Grant) => handle === undefined || grant.handle === handle;
    this.#replace(this.#grants.map((grant) => (matches(grant) ? { ...grant, listed: false } : grant)));
  }

  #replace(grants: Grant[]): void {
    this.#grants = grants;
    this.onChange();
    try {
      mkdirSync(dirname(this.#file), { recursive: true });
      writeWhole(this.#file, JSON.stringify(this.#grants));
    } catch (error) {
      // The table in memory serves until the app closes.
      console.warn(error);
    }
  }
}

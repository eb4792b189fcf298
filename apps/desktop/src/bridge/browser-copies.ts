import { createStore, delMany, get, set, update } from 'idb-keyval';
import { RECENT_COUNT, type FileRef, type OpenedFile, type RecentFile } from './host.ts';

/** A problem, and the files that it names. */
export interface Copy {
  problem: OpenedFile;
  named: OpenedFile[];
}

/** A page cannot go back to a file on disk, so a browser's recent problems are copies, and say so. */
export function createCopies() {
  const store = createStore('driftbound-recent', 'copies');
  return {
    list: async () => (await get<RecentFile[]>('list', store)) ?? [],
    find: (file: FileRef) => get<Copy>(file.handle, store),
    async keep(copy: Copy): Promise<void> {
      const { handle, name, kind } = copy.problem;
      const location = `Copy kept in this browser, ${new Date().toLocaleString()}`;
      let dropped: RecentFile[] = [];
      await set(handle, copy, store);
      await update<RecentFile[]>(
        'list',
        (old = []) => {
          const others = old.filter((file) => file.handle !== handle);
          dropped = others.splice(RECENT_COUNT - 1);
          return [{ handle, name, kind, location }, ...others];
        },
        store,
      );
      await delMany(
        dropped.map((file) => file.handle),
        store,
      );
    },
  };
}

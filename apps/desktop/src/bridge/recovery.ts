import { clear, createStore, getMany, promisifyRequest } from 'idb-keyval';
import { FILE_KINDS, type Host, type KeptFile } from './host.ts';

/** Stored under `index`. The bytes of each file are stored under its kind, and `version` says which they are. */
interface Index {
  state: string;
  files: (Omit<KeptFile, 'bytes'> & { version: string })[];
}

/** Unsaved work in IndexedDB, for both hosts. Each change is one transaction, so a crash leaves the old or the new. */
export function createRecovery(): Pick<Host, 'keepRecovery' | 'loadRecovery' | 'clearRecovery'> {
  const inStore = createStore('driftbound-recovery', 'recovery');
  const versions = new WeakMap<Uint8Array, string>();

  function versionOf(bytes: Uint8Array): string {
    const version = versions.get(bytes) ?? crypto.randomUUID();
    versions.set(bytes, version);
    return version;
  }

  async function write(store: IDBObjectStore, state: string, files: KeptFile[]) {
    // Tabs share the store, so only the store itself knows whose files it holds.
    const old = await promisifyRequest(store.get('index') as IDBRequest<Index | undefined>);
    for (const kind of FILE_KINDS) {
      const bytes = files.find((file) => file.kind === kind)?.bytes;
      const stored = old?.files.find((file) => file.kind === kind);
      if (!bytes) store.delete(kind);
      else if (stored?.version !== versionOf(bytes)) store.put(bytes, kind);
    }
    const labels = files.map(({ kind, name, handle, bytes }) => ({ kind, name, handle, version: versionOf(bytes) }));
    store.put({ state, files: labels } satisfies Index, 'index');
    await promisifyRequest(store.transaction);
  }

  return {
    async keepRecovery({ state, files }) {
      try {
        await inStore('readwrite', (store) => write(store, state, files));
      } catch (cause) {
        throw new Error('Unsaved work cannot be kept for recovery.\n\nFree some disk space, or save now.', { cause });
      }
    },
    async loadRecovery() {
      const [index, ...contents] = (await getMany(['index', ...FILE_KINDS], inStore)) as [Index?, ...Uint8Array[]];
      if (!index) return null;
      const bytesOf = (kind: KeptFile['kind']) => contents[FILE_KINDS.indexOf(kind)];
      const files = index.files.map(({ kind, name, handle }) => ({ kind, name, handle, bytes: bytesOf(kind) }));
      return { state: index.state, files };
    },
    clearRecovery: () => clear(inStore),
  };
}

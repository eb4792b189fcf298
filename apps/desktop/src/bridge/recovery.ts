import { createStore, delMany, getMany, setMany } from 'idb-keyval';
import { FILE_KINDS, type FileKind, type Host, type KeptFile } from './host.ts';

/** Unsaved work in IndexedDB, for both hosts. Each change is one transaction, so a crash leaves the old or the new. */
export function createRecovery(): Pick<Host, 'keepRecovery' | 'loadRecovery' | 'clearRecovery'> {
  const store = createStore('driftbound-recovery', 'recovery');
  const keys = ['state', ...FILE_KINDS];
  let written = new Map<FileKind, Uint8Array | undefined>();
  // Tabs share the store. Once another has written to it, this one's files must go in again with its state.
  const otherTabs = new BroadcastChannel('driftbound-recovery');
  otherTabs.onmessage = () => written.clear();

  return {
    async keepRecovery({ state, files }) {
      const current = new Map(FILE_KINDS.map((kind) => [kind, files.find((file) => file.kind === kind)?.bytes]));
      const changed = [...current].filter(([kind, bytes]) => !written.has(kind) || written.get(kind) !== bytes);
      const labels = files.map(({ kind, name, handle }) => ({ kind, name, handle }));
      written = current;
      otherTabs.postMessage(null);
      try {
        await setMany([['state', { state, labels }], ...changed], store);
      } catch (cause) {
        written.clear();
        throw new Error('Unsaved work cannot be kept for recovery. Free some disk space, or save now.', { cause });
      }
    },
    async loadRecovery() {
      const [first, ...contents] = await getMany<unknown>(keys, store);
      if (!first) return null;
      const { state, labels } = first as { state: string; labels: Omit<KeptFile, 'bytes'>[] };
      const files = labels.map((label) => ({
        ...label,
        bytes: contents[FILE_KINDS.indexOf(label.kind)] as Uint8Array,
      }));
      return { state, files };
    },
    async clearRecovery() {
      written.clear();
      otherTabs.postMessage(null);
      await delMany(keys, store);
    },
  };
}

import { createCopies } from './browser-copies.ts';
import { chooseFile, download, readFile } from './browser-files.ts';
import { commandOfKey } from './commands.ts';
import { namedPaths } from './file-kinds.ts';
import { windowTitle, type Host, type NamedKind, type OpenedFile } from './host.ts';
import { createRecovery } from './recovery.ts';

export function createBrowserHost(): Host {
  const copies = createCopies();
  const recovery = createRecovery();
  /** The files opened last, by the drop or dialog that brought them. Older ones are let go: data can be large. */
  let batches: OpenedFile[][] = [];
  let dirty = false;

  addEventListener('beforeunload', (event) => {
    if (dirty) event.preventDefault();
  });

  const batchOf = (handle: string) => batches.find((batch) => batch.some((file) => file.handle === handle)) ?? [];
  const fileOf = (handle: string) => batchOf(handle).find((file) => file.handle === handle);

  function hold(batch: OpenedFile[]) {
    const kinds = new Set(batch.map((file) => file.kind));
    batches = [batch, ...batches.filter((older) => older.some((file) => !kinds.has(file.kind)))].slice(0, 4);
  }

  /** Only among files that came together: another problem's `data.csv` must never pass for this one's. */
  function named(owner: OpenedFile, kind: NamedKind, among: OpenedFile[]) {
    const name = namedPaths(owner.kind, owner.bytes)[kind]?.split(/[/\\]/).at(-1);
    return among.find((file) => file.kind === kind && file.name === name);
  }

  async function remember(problem: OpenedFile, among: OpenedFile[]) {
    const files = [named(problem, 'data', among), named(problem, 'model', among)];
    // The list is a convenience, so full or blocked storage must not stop the work.
    await copies.keep({ problem, named: files.filter((file) => file !== undefined) }).catch(console.warn);
  }

  async function arrive(batch: OpenedFile[]) {
    hold(batch);
    for (const file of batch) if (file.kind === 'problem') await remember(file, batch);
    return batch;
  }

  /** The files that `relativePath` was asked about, for the problem that is about to be saved. */
  let aboutToName: OpenedFile[] = [];

  return {
    platform: 'browser',
    ...recovery,
    async open(kind) {
      const file = await chooseFile(kind);
      return file && (await arrive([await readFile(file, kind)]))[0];
    },
    openDropped: async (files) => arrive(await Promise.all(files.map((file) => readFile(file)))),
    openNamed({ handle }, kind) {
      const owner = fileOf(handle);
      return Promise.resolve((owner && named(owner, kind, batchOf(handle))) ?? null);
    },
    recentFiles: () => copies.list().catch(() => []),
    async openRecent(file) {
      const copy = await copies.find(file);
      if (!copy) throw new Error(`This browser no longer has a copy of ${file.name}.\n\nOpen the file itself.`);
      await arrive([copy.problem, ...copy.named]);
      return copy.problem;
    },
    chooseSaveTarget: (name) => Promise.resolve({ handle: crypto.randomUUID(), name }),
    relativePath(problem, file) {
      const [owner, held] = [fileOf(problem.handle), fileOf(file.handle)];
      if (held) aboutToName.unshift(held);
      // A page sees no folders, so a path that the problem already has for this name is the best there is.
      const paths = owner ? Object.values(namedPaths(owner.kind, owner.bytes)) : [];
      return Promise.resolve(paths.find((path?: string) => path?.endsWith(`/${file.name}`)) ?? file.name);
    },
    async save({ handle, name }, text) {
      download(name, text);
      const among = [...aboutToName, ...batchOf(handle)];
      aboutToName = [];
      await remember({ handle, name, kind: 'problem', bytes: new TextEncoder().encode(text) }, among);
    },
    exportFile(name, content) {
      download(name, content);
      return Promise.resolve(true);
    },
    setDocument(state) {
      dirty = state.dirty;
      document.title = windowTitle(state);
    },
    onSaveBeforeClose: () => undefined,
    onCommand(listener) {
      const onKey = (event: KeyboardEvent) => {
        const command = event.defaultPrevented ? undefined : commandOfKey(event);
        if (!command) return;
        event.preventDefault();
        listener(command);
      };
      addEventListener('keydown', onKey);
      return () => removeEventListener('keydown', onKey);
    },
    onOpen: () => () => undefined,
  };
}

import type { Reply, Shell } from './channels.ts';
import type { Host } from './host.ts';
import { createRecovery } from './recovery.ts';

async function valueOf<T>(request: Promise<Reply<T>>): Promise<T> {
  const reply = await request;
  if ('error' in reply) throw new Error(reply.error);
  return reply.value;
}

export function createElectronHost(shell: Shell, recovery = createRecovery()): Host {
  let saveBeforeClose = () => Promise.resolve(false);

  async function close(save: boolean) {
    const done = !save || (await saveBeforeClose().catch(() => false));
    if (done) await recovery.clearRecovery().catch(console.error);
    await shell.finishClosing(done);
  }
  shell.listen.closing(({ save }) => void close(save));

  return {
    platform: 'electron',
    ...recovery,
    open: (kind) => valueOf(shell.open(kind ?? null)),
    openDropped: (files) => Promise.all(files.map((file) => valueOf(shell.openDropped(file)))),
    openNamed: (owner, kind) => valueOf(shell.openNamed(owner.handle, kind)),
    recentFiles: () => valueOf(shell.recentFiles()),
    openRecent: (file) => valueOf(shell.openRecent(file.handle)),
    chooseSaveTarget: (name) => valueOf(shell.chooseSaveTarget(name)),
    relativePath: (problem, file) => valueOf(shell.relativePath(problem.handle, file.handle)),
    save: (problem, text) => valueOf(shell.save(problem.handle, text)),
    exportFile: (name, content) => valueOf(shell.exportFile(name, content)),
    setDocument: ({ name, dirty }) => void shell.setDocument({ name, dirty }),
    onSaveBeforeClose(save) {
      saveBeforeClose = save;
    },
    onCommand: (listener) => shell.listen.command(listener),
    onOpen(listener) {
      const stop = shell.listen.opened(listener);
      void shell.ready();
      return stop;
    },
  };
}

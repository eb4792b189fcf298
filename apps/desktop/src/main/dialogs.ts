import { dirname, join } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { ALL_EXTENSIONS, extensionOf, FILE_TYPES } from '../bridge/file-kinds.ts';
import type { FileKind } from '../bridge/host.ts';

const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] };

/** The native dialogs of one window. Each starts in the folder where the last one ended. */
export class Dialogs {
  readonly #window: BrowserWindow;
  folder: string;

  constructor(window: BrowserWindow, folder: string) {
    this.#window = window;
    this.folder = folder;
  }

  async askToOpen(kind?: FileKind): Promise<string | undefined> {
    const filter = kind ? FILE_TYPES[kind] : { name: 'Problems, data and certificates', extensions: ALL_EXTENSIONS };
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: this.folder,
      filters: [filter, ALL_FILES],
      properties: ['openFile'],
    });
    return this.#chosen(canceled ? undefined : filePaths.at(0));
  }

  async askToSave(suggestedName: string): Promise<string | undefined> {
    const extension = extensionOf(suggestedName);
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      // The renderer suggests a name, never a folder.
      defaultPath: join(this.folder, suggestedName.replace(/^\.+$|[/\\:*?"<>|]/g, '_')),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }, ALL_FILES] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return this.#chosen(canceled ? undefined : filePath);
  }

  async askAboutEdits(name: string): Promise<'save' | 'discard' | 'cancel'> {
    const buttons = ['Save', 'Don’t Save', 'Cancel'];
    const answer = await this.#ask(`Save the changes to ${name}?`, 'They are lost if you do not.', buttons);
    return (['save', 'discard', 'cancel'] as const)[answer];
  }

  async askToReplace(name: string): Promise<boolean> {
    const message = `Another program has changed ${name}.`;
    return (await this.#ask(message, 'Saving replaces its changes with yours.', ['Replace', 'Cancel'])) === 0;
  }

  async askToReload(): Promise<boolean> {
    const detail = 'Your unsaved work is offered again when it reopens.';
    return (await this.#ask('Driftbound stopped unexpectedly.', detail, ['Reopen', 'Quit'])) === 0;
  }

  async showError(error: unknown): Promise<void> {
    const [message, ...rest] = (error as Error).message.split('\n\n');
    await dialog.showMessageBox(this.#window, { type: 'error', message, detail: rest.join('\n\n') });
  }

  async #ask(message: string, detail: string, buttons: string[]): Promise<number> {
    const options = { message, detail, buttons, defaultId: 0, cancelId: buttons.length - 1, noLink: true };
    return (await dialog.showMessageBox(this.#window, { type: 'warning', ...options })).response;
  }

  #chosen(path: string | undefined): string | undefined {
    if (path) this.folder = dirname(path);
    return path;
  }
}

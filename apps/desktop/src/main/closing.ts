import type { BrowserWindow } from 'electron';
import { windowTitle, type DocumentState } from '../bridge/host.ts';
import type { Dialogs } from './dialogs.ts';
import { notify } from './gateway.ts';

/** How long the page has to forget discarded work. A page that hangs must not keep the window open. */
const DISCARD_MILLISECONDS = 2000;

/** Shows the document's state on the window, and asks before unsaved edits are closed. */
export function guardEdits(window: BrowserWindow, dialogs: Dialogs) {
  let document: DocumentState = { name: '', dirty: false };
  let phase: 'open' | 'asking' | 'waiting' = 'open';

  function finishClosing(done: boolean): undefined {
    if (phase !== 'waiting') return;
    phase = 'open';
    if (done && !window.isDestroyed()) window.destroy();
  }

  async function ask() {
    phase = 'asking';
    const answer = await dialogs.askAboutEdits(document.name || 'this problem');
    phase = answer === 'cancel' ? 'open' : 'waiting';
    if (answer === 'cancel') return;
    notify(window.webContents, 'closing', { save: answer === 'save' });
    if (answer === 'discard') setTimeout(finishClosing, DISCARD_MILLISECONDS, true);
  }

  window.on('close', (event) => {
    if (!document.dirty) return;
    event.preventDefault();
    if (phase !== 'asking') void ask();
  });
  window.on('page-title-updated', (event) => event.preventDefault());

  function setDocument(state: DocumentState): undefined {
    document = state;
    window.setTitle(windowTitle(state));
    if (process.platform === 'darwin') window.setDocumentEdited(state.dirty);
  }

  return { setDocument, finishClosing };
}

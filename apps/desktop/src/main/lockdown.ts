import type { Session, WebContents, WebPreferences } from 'electron';
import { isOurs, ORIGIN } from './protocol.ts';

/** Most are Electron's defaults. They are written out so that a change of default cannot loosen them. */
export const WEB_PREFERENCES = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  nodeIntegrationInSubFrames: false,
  webSecurity: true,
  allowRunningInsecureContent: false,
  experimentalFeatures: false,
  webviewTag: false,
  spellcheck: false,
} satisfies WebPreferences;

export function lockSession(session: Session): void {
  session.setPermissionRequestHandler((_page, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // The spelling checker would download its dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    const isLocal = isOurs(url) || ['data:', `blob:${ORIGIN}/`, 'devtools://'].some((start) => url.startsWith(start));
    answer({ cancel: !isLocal });
  });
  // Files are written through the bridge alone.
  session.on('will-download', (event) => event.preventDefault());
}

export function lockPage(page: WebContents): void {
  page.on('will-frame-navigate', (event) => event.preventDefault());
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
}

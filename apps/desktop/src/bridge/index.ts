import { createBrowserHost } from './browser-host.ts';
import type { Shell } from './channels.ts';
import { createElectronHost } from './electron-host.ts';
import type { Host } from './host.ts';

export { COMMANDS, type Command } from './commands.ts';
export type * from './host.ts';

/** Call once. */
export function createHost(): Host {
  const { driftbound } = window as { driftbound?: Shell };
  return driftbound ? createElectronHost(driftbound) : createBrowserHost();
}

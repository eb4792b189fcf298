// Starts the desktop app, or the same app in a browser where Electron cannot run.
import { spawnSync } from 'node:child_process';
import { DESKTOP, ELECTRON_ENV, findElectron } from './scripts/electron.js';
import { build, CLI, node } from './scripts/workspace.js';

/** Why Electron did not run to its end, if it did not. */
function runElectron() {
  const { path, reason } = findElectron();
  if (!path) return reason;
  const { status, signal, error } = spawnSync(path, [DESKTOP, ...process.argv.slice(2)], {
    cwd: process.env.INIT_CWD,
    env: ELECTRON_ENV,
    stdio: 'inherit',
  });
  if (status === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return undefined;
  return `it stopped with ${error?.message ?? signal ?? `status ${status}`}`;
}

console.error('Building the app…');
build('@driftbound/desktop', '@driftbound/cli');
const reason = runElectron();
if (reason) {
  console.error(`Electron cannot run here: ${reason}. The same app runs in your browser instead.`);
  node([CLI, 'app']);
}

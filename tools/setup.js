// Installs what the workspace folders on the command line need, or what all of them do. Silent if it is there.
import { missingPackages } from './scripts/dependencies.js';
import { npm, ROOT } from './scripts/workspace.js';

const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major === 20 ? minor >= 19 : major === 22 ? minor >= 12 : major > 22)) {
  console.error(`Driftbound needs Node 20.19, or 22.12 or later, and this is ${process.version}.`);
  process.exit(1);
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : undefined;
if (missingPackages(ROOT, folders).length > 0) {
  console.error('Installing dependencies…');
  const scope = folders ? ['--include-workspace-root', ...folders.map((folder) => `--workspace=${folder}`)] : [];
  npm(['install', '--no-save', '--include=dev', '--no-audit', '--no-fund', ...scope], { quiet: true });
}

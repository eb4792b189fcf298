import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readJson } from '../scripts/workspace.js';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.md';

const packageFolderOf = (path) =>
  /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/.][^/]*)\//.exec(path.replaceAll('\\', '/'))?.[1];

function noticeOf(folder) {
  const { name, version, license, author } = readJson(folder, 'package.json');
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is in the bundle, and states no licence.`);
  const holder = author?.name ?? author ?? 'its authors';
  const text = texts.join('\n\n') || `Licensed by ${holder} under ${license}. The package holds no licence text.`;
  return `## ${name} ${version}${license ? ` (${license})` : ''}\n\n${text}\n`;
}

/**
 * A Vite plugin that writes the licence of every package in a bundle beside it. Vite's own `build.license` misses
 * workers and assets such as fonts. Give `forWorker` to `worker.plugins`.
 */
export function thirdPartyNotices() {
  const folders = new Set();
  let root = '';

  function collect(_options, bundle) {
    for (const output of Object.values(bundle)) {
      const paths =
        output.type === 'chunk' ? output.moduleIds : output.originalFileNames.map((name) => resolve(root, name));
      for (const folder of paths.map(packageFolderOf)) if (folder) folders.add(folder);
    }
  }

  return {
    name: 'third-party-notices',
    forWorker: { name: 'third-party-notices-of-worker', generateBundle: collect },
    configResolved(config) {
      root = config.root;
    },
    generateBundle(options, bundle) {
      collect(options, bundle);
      const notices = [...new Set([...folders].map(noticeOf))].sort();
      const source = ['# Third-party notices\n\nThis bundle holds parts of these packages.\n', ...notices].join('\n');
      this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source });
    },
  };
}

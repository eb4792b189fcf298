import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../chromium.js';
import { ROOT } from '../scripts/workspace.js';
import { run, whileServing } from '../testing/processes.js';

const VITE = [process.execPath, join(ROOT, 'node_modules/vite/bin/vite.js')];

/** The text that a page comes to show in an element. An uncaught error in the page is thrown here. */
export async function textAt(address, selector) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const failure = new Promise((_resolve, reject) => page.on('pageerror', reject));
    const text = page.goto(address).then(() => page.locator(selector).first().textContent({ timeout: 120_000 }));
    return await Promise.race([text, failure]);
  } finally {
    await browser.close();
  }
}

/** Builds a page with Vite, unconfigured, around a module that exports `result`, and reads that in Chromium. */
export async function runInVitePage(folder, source) {
  const show = "document.body.appendChild(document.createElement('output')).textContent = result;";
  writeFileSync(join(folder, 'page.js'), source);
  writeFileSync(
    join(folder, 'index.html'),
    `<script type="module">import { result } from './page.js'; ${show}</script>`,
  );
  await run(folder, [...VITE, 'build']);
  return whileServing(folder, [...VITE, 'preview', '--host', '127.0.0.1'], (address) => textAt(address, 'output'));
}

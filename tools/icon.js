// Draws the app's icon from its SVG. electron-builder makes each system's format from the PNG.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from './chromium.js';
import { DESKTOP } from './scripts/electron.js';

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
await page.setContent(`<body style="margin: 0">${readFileSync(join(DESKTOP, 'resources/icon.svg'), 'utf8')}</body>`);
await page.screenshot({ path: join(DESKTOP, 'resources/icon.png'), omitBackground: true });
await browser.close();

// Takes docs/images/app.png from the built app: npm run screenshot -w @driftbound/desktop
import { fileURLToPath } from 'node:url';
import { startSession } from './session.js';

const path = fileURLToPath(new URL('../../../docs/images/app.png', import.meta.url));
const session = await startSession();
try {
  const app = await session.open({ viewport: { width: 1360, height: 1000 }, deviceScaleFactor: 1.5 });
  await app.start();
  await app.press(/Real data/);
  await app.card('Certified').waitFor();
  await app.settle();
  const chart = await app.card('The tested rows').boundingBox();
  await app.page.setViewportSize({ width: 1360, height: Math.ceil(chart.y + chart.height) + 15 });
  await app.page.mouse.move(0, 0);
  await app.page.screenshot({ path });
} finally {
  await session.close();
}

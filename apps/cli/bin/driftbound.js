#!/usr/bin/env node
import { existsSync } from 'node:fs';

const bundle = new URL('../dist/main.js', import.meta.url);
if (existsSync(bundle)) {
  await import(bundle.href);
} else {
  console.error('Driftbound is not built yet.\n\nRun "npm run build" at the top of the repository.');
  process.exitCode = 2;
}

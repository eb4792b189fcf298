import { basename, dirname } from 'node:path';
import { defineConfig } from 'vitest/config';

// Each project runs this in its own folder. `--mode NAME` runs the slow or special `*.NAME.*` files instead.
export default defineConfig(({ mode }) => ({
  // Tests read the other packages' source, so they need no build but the core's WebAssembly.
  ssr: { resolve: { conditions: ['driftbound-source', 'module', 'node', 'import'] } },
  test: {
    include: [`**/*.${mode}.{js,ts}`],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Importing afresh for each file is slow, and only the apps' tests replace modules.
    isolate: basename(dirname(process.cwd())) === 'apps',
    reporters: ['default', ['json', { outputFile: `.reports/${mode}.json` }]],
  },
}));

import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests read the other packages' source, so they need no build but the core's WebAssembly.
  ssr: { resolve: { conditions: ['driftbound-source', 'module', 'node', 'import'] } },
  test: { testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: 2 },
});

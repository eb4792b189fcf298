import { defineConfig } from 'vite';
import { thirdPartyNotices } from '../../tools/bundling/notices.js';

export default defineConfig({
  plugins: [thirdPartyNotices()],
  // Without `browser` or `node`, so that the one bundle runs in both.
  resolve: { conditions: ['driftbound-source', 'module'], mainFields: ['module', 'main'] },
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    minify: false,
    // HiGHS finds its WebAssembly beside its own module.
    rolldownOptions: { external: [/^highs(\/|$)/] },
  },
});

import { thirdPartyNotices } from '@driftbound/tools/notices';
import { defineConfig } from 'vite';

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

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defaultServerConditions, defineConfig, type Plugin } from 'vite';
import { thirdPartyNotices } from '../../tools/bundling/notices.js';

/** HiGHS looks for its WebAssembly beside the chunk that holds it. */
const highsRuntime: Plugin = {
  name: 'highs-runtime',
  generateBundle() {
    const source = readFileSync(createRequire(import.meta.url).resolve('highs/runtime'));
    this.emitFile({ type: 'asset', fileName: 'highs.wasm', source });
  },
};

export default defineConfig({
  plugins: [highsRuntime, thirdPartyNotices()],
  ssr: { noExternal: true, resolve: { conditions: ['driftbound-source', ...defaultServerConditions] } },
  build: {
    ssr: true,
    target: 'node20.19',
    minify: true,
    reportCompressedSize: false,
    rolldownOptions: {
      input: ['src/main.ts', 'src/threads/command-thread.ts', 'src/threads/backtest-thread.ts'],
      // All in one folder, so that the threads, the WebAssembly and the renderer are found from any chunk.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});

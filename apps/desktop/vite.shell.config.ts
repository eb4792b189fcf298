import { defineConfig } from 'vite';
import { thirdPartyNotices } from '../../tools/bundling/notices.js';

/** One self-contained CommonJS file for each mode, `main` or `preload`. They must share no chunk. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  plugins: mode === 'main' ? [thirdPartyNotices()] : [],
  ssr: { noExternal: true, external: ['electron'] },
  build: {
    ssr: `src/${mode}/index.ts`,
    outDir: 'dist/shell',
    emptyOutDir: mode === 'main',
    rolldownOptions: { output: { format: 'cjs', entryFileNames: `${mode}.cjs` } },
  },
}));

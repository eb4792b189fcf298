import { SECURITY_HEADERS } from '@driftbound/shared/headers';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { fileURLToPath } from 'node:url';
import { defaultClientConditions, defineConfig } from 'vite';
import { thirdPartyNotices } from '../../tools/bundling/notices.js';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const notices = thirdPartyNotices();

export default defineConfig({
  root: here('src/renderer'),
  base: './',
  cacheDir: here('node_modules/.vite'),
  plugins: [svelte({ configFile: here('svelte.config.js') }), notices],
  resolve: { conditions: ['driftbound-source', ...defaultClientConditions] },
  worker: { format: 'es', plugins: () => [notices.forWorker] },
  build: {
    outDir: here('dist/renderer'),
    emptyOutDir: true,
    // The content security policy allows no fonts or WebAssembly in data: URLs.
    assetsInlineLimit: 0,
    // These have light-dark(), which must not be rewritten: the theme switch depends on it.
    cssTarget: ['chrome123', 'firefox125', 'safari17.5'],
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
  server: { headers: SECURITY_HEADERS },
  preview: { headers: SECURITY_HEADERS },
});

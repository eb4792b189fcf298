import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { CustomScheme } from 'electron';
import { lookup } from 'mrmime';
import { SECURITY_HEADERS } from '@driftbound/shared/headers';
import { isInside } from './disk.ts';

export const SCHEME = {
  scheme: 'app',
  // Standard: relative addresses, workers and IndexedDB. Secure: crypto.subtle. Fetch: WebAssembly and the examples.
  privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true },
} satisfies CustomScheme;

export const ORIGIN = `${SCHEME.scheme}://driftbound`;

export const isOurs = (url: string): boolean => url.startsWith(`${ORIGIN}/`);

/** Answers with a file of the renderer's bundle. Modules and WebAssembly load only under their proper types. */
export async function serveBundle(folder: string, { url, method }: Pick<Request, 'url' | 'method'>): Promise<Response> {
  const refuse = (status: number) => new Response(null, { status, headers: SECURITY_HEADERS });
  if (method !== 'GET') return refuse(405);
  try {
    const { pathname } = new URL(url);
    const path = join(folder, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    if (!isOurs(url) || !isInside(folder, path)) return refuse(404);
    const type = lookup(path) ?? 'application/octet-stream';
    return new Response(await readFile(path), { headers: { ...SECURITY_HEADERS, 'Content-Type': type } });
  } catch {
    return refuse(404);
  }
}

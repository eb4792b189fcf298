import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { SECURITY_HEADERS } from '@driftbound/shared/headers';
import { InputError } from '@driftbound/engine';
import sirv from 'sirv';
import { reasonOf } from '../files/faults.ts';
import type { Outcome } from '../outcome.ts';

export interface AppFlags {
  port?: number;
  open: boolean;
}

const HOST = '127.0.0.1';
/** A browser keeps recent files and recovered work by origin, so the port stays the same where it can. */
const USUAL_PORT = 41730;
const RENDERER = join(import.meta.dirname, '../../desktop/dist/renderer');
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** Leaves a server running until the process is interrupted. */
export async function appCommand({ port, open }: AppFlags): Promise<Outcome> {
  if (!existsSync(join(RENDERER, 'index.html'))) {
    throw new InputError('The app is not built yet.', 'Run "npm run build" at the top of the repository.');
  }
  const server = staticServer();
  const listening =
    port === undefined ? listen(server, USUAL_PORT).catch(() => listen(server, 0)) : listen(server, port);
  const address = await listening;
  if (open && process.stdout.isTTY) {
    const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true });
    // Without a browser to open, the printed address still serves.
    opener.on('error', () => undefined).unref();
  }
  const note = 'It computes in your browser, and your files stay on this computer. Press Ctrl-C to stop.';
  return { output: [{ text: `Driftbound is at ${address}`, note }] };
}

function staticServer(): Server {
  // In `dev` mode files are looked up on each request, so a rebuild does not break a running server.
  const serve = sirv(RENDERER, { dev: true, etag: true });
  return createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    if (request.method === 'GET' || request.method === 'HEAD') serve(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
}

async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    throw new InputError(`Port ${port} cannot be used: ${reasonOf(error)}.`, 'Choose another, or --port 0 for any.');
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}

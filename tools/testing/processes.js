import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import spawn from 'cross-spawn';

export const makeScratch = () => realpathSync(mkdtempSync(join(tmpdir(), 'driftbound-')));
export const removeScratch = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

/** As in a user's terminal: without the settings that npm, Nx and Vitest pass down to us. */
const USER_ENV = Object.fromEntries(
  Object.entries({ ...process.env, NO_COLOR: '1' }).filter(
    ([name]) =>
      !/^(npm_(command|lifecycle|package|config_(local_prefix|workspace))|NX_|VITEST|(NODE_ENV|FORCE_COLOR|INIT_CWD)$)/.test(
        name,
      ),
  ),
);

function start(cwd, [command, ...args], env, detached = false) {
  const child = spawn(command, args, {
    cwd,
    detached,
    env: { ...USER_ENV, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const printed = { stdout: '', output: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => {
    printed.stdout += text;
    printed.output += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.output += text));
  return { child, printed, closed: once(child, 'close') };
}

/** Runs a command to its end, and throws what it printed unless it exits as expected. */
export async function run(cwd, words, { exits = 0, env } = {}) {
  const { printed, closed } = start(cwd, words, env);
  const [status, signal] = await closed;
  if (status === exits) return printed;
  throw new Error(`${words.join(' ')}\nexited with ${status ?? signal} instead of ${exits}:\n\n${printed.output}`);
}

/** Starts a program, gives `use` the first local address that it prints, and then stops it. */
export async function whileServing(cwd, words, use, { env } = {}) {
  const isWindows = process.platform === 'win32';
  const { child, printed, closed } = start(cwd, words, env, !isWindows);
  const address = new Promise((resolve, reject) => {
    const look = () => {
      const found = /((?:http|ws):\/\/127\.0\.0\.1:\d+\S*)\s/.exec(printed.output);
      if (found) resolve(found[1].replace(/[.,]$/, ''));
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
    closed.then(() => reject(new Error(`${words.join(' ')}\nprinted no address:\n\n${printed.output}`)), reject);
  });
  try {
    return await use(await address, printed);
  } finally {
    // With all that it started: npm and npx run the server as a grandchild.
    if (isWindows) spawn.sync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    else if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await closed;
  }
}

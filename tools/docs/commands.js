import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'shell-quote';
import { CLI, readJson, ROOT } from '../scripts/workspace.js';
import { run, whileServing } from '../testing/processes.js';

/** These would clone, install or start the tests again. The install checks run them. */
const SET_UP = /^(git clone|cd driftbound$|npm (ci|install|pack|init)\b)/;

/** Runs the lines of an `sh` block, without a shell so that they mean the same on every system. */
export async function runCommands(text, place) {
  for (const line of text.replace(/\\\n/g, ' ').split('\n')) {
    const exits = Number(/# exits (\d+)/.exec(line)?.[1] ?? 0);
    // A placeholder such as <repository-url> is one word.
    const words = parse(line.replace(/<([\w-]+)>/g, '$1')).filter((word) => word.comment === undefined);
    if (words.length === 0) continue;
    const target = words.at(-2)?.op === '>' ? words.splice(-2)[1] : undefined;
    assert(
      words.every((word) => typeof word === 'string'),
      `${line}\nuses the shell for more than "> FILE".`,
    );
    const printed = await runCommand(words, place, exits);
    if (target) writeFileSync(join(place.folder, target), printed.stdout);
  }
}

async function runCommand(words, place, exits) {
  const line = words.join(' ');
  const [program, ...args] = words[0] === 'npx' ? words.slice(1) : words;
  if (SET_UP.test(line)) return;
  if (program === 'npm') return checkScript(args, line);
  if (program === 'driftbound') return runDriftbound(args, place.folder, exits);
  if (program === 'cd') {
    place.folder = resolve(place.folder, args[0]);
    return assert(existsSync(place.folder), `${line}\nnames no folder.`);
  }
  // What maintainers run in the checkout is only checked to exist.
  if (words[0] === 'npx')
    return assert(existsSync(join(ROOT, 'node_modules/.bin', program)), `${line}\nis not installed.`);
  const script = args.find((word) => !word.startsWith('-'));
  if (['node', 'bash'].includes(program) && existsSync(join(ROOT, script))) return;
  assert(program === 'node', `${line}\nis not a command that this test can run.`);
  return run(place.folder, [process.execPath, ...args], { exits });
}

function checkScript(args, line) {
  const name = args[0] === 'run' ? args.slice(1).find((word) => !word.startsWith('-')) : args[0];
  const workspace = /(?:-w|--workspace)[ =](\S+)/.exec(line)?.[1] ?? '';
  const folder = workspace.startsWith('@') ? join('node_modules', workspace) : workspace;
  assert(name in readJson(ROOT, folder, 'package.json').scripts, `${line}\nnames no script.`);
}

function runDriftbound(args, folder, exits) {
  const words = [process.execPath, CLI, ...args];
  if (args[0] !== 'app' || args.includes('--help')) return run(folder, words, { exits });
  // Any free port, so that the test passes beside a running app.
  return whileServing(folder, [...words, '--port', '0'], async (address) => {
    assert.match(await (await fetch(address)).text(), /<title>Driftbound/);
  });
}

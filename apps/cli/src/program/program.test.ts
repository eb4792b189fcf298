import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/run.ts';
import { createProgram } from './program.ts';

const READING = '--columns --time --sheet --encoding --separator --header-line --decimal --date-order';
const PROGRESS = '--progress --no-progress';

/** Scripts rely on these. One may be added, but none removed or renamed. */
const RELEASED = {
  app: '--port --no-open',
  init: `--out --template ${READING}`,
  inspect: `--metric --data --json ${READING}`,
  plan: '--data --json --risk --confidence --samples --share --theta --variables --ratio --size --beta --curve',
  solve: `--data --time-limit --out --json ${PROGRESS}`,
  verify: '--data --json',
  export: '--format --out --data',
  audit: '--decision --data --json',
  frontier: `--risks --multiples --time-limit --out --data --json ${PROGRESS}`,
  backtest: `--start --stride --max-origins --window --estimate --workers --data --json ${PROGRESS}`,
  simulate: `--runs --seed --scenarios --json ${PROGRESS}`,
};

test('the commands and flags are those that were released', () => {
  const flags = createProgram().commands.map((command) => [
    command.name(),
    command.options.map(({ long }) => long).join(' '),
  ]);
  expect(Object.fromEntries(flags)).toEqual(RELEASED);
});

test('the manual names every command and flag', () => {
  const manual = readFileSync(new URL('../../../../docs/command-line.md', import.meta.url), 'utf8');
  for (const [command, flags] of Object.entries(RELEASED)) {
    expect(manual).toContain(`## ${command}\n`);
    for (const flag of flags.split(' ')) expect(manual).toMatch(new RegExp(`\`${flag}[ \`]`));
  }
});

test.each([
  ['--version', /^\d+\.\d+\.\d+\n$/],
  ['--help', /driftbound init data\.csv[^]*Exit status/],
  ['help solve', /--time-limit <seconds>[^]*Examples:/],
])('%s succeeds', async (line, pattern) => {
  expect(await folderWith().run(...line.split(' '))).toEqual({
    code: 0,
    stdout: expect.stringMatching(pattern),
    stderr: '',
  });
});

test.each([
  ['', 'Usage:'],
  ['slove', 'Did you mean solve?'],
  ['solve', "missing required argument 'problem'"],
  ['solve a.yaml b.yaml', 'too many arguments'],
  ['solve a.yaml --time-limit 5s', 'Give a number above 0.'],
  ['plan --risk 5', 'such as 0.05 or 5%'],
  ['plan a.yaml --risk 5%', '--risk applies only without a problem'],
  ['frontier a.yaml --multiples 1,,2', 'Give a number of 0 or more.'],
  ['export a.json', 'say what to export'],
])('"%s" is bad usage', async (line, message) => {
  const result = await folderWith().run(...line.split(' ').filter(Boolean));
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('a reader that stops early is no error', async () => {
  const { child, done } = folderWith().start('--help');
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 0, stderr: '' });
});

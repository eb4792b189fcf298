import { expect, test } from 'vitest';
import { capacityFiles, demandCsv, UNCERTIFIED } from '../testing/problems.ts';
import { folderWith } from '../testing/run.ts';

test('init writes a problem that names its data from its own folder and solves, and never replaces it', async () => {
  const folder = folderWith({ 'data/demand.csv': demandCsv(), 'plans/notes.txt': '' });
  const init = () => folder.run('init', 'data/demand.csv', '--out', 'plans/june.yaml');
  expect((await init()).code).toBe(0);
  expect(folder.read('plans/june.yaml')).toContain('file: ../data/demand.csv');
  expect((await folder.run('solve', 'plans/june.yaml')).code).toBe(0);

  folder.write('plans/june.yaml', 'edited');
  expect(await init()).toMatchObject({ code: 2, stderr: expect.stringContaining('never replaces') });
  expect(folder.read('plans/june.yaml')).toBe('edited');
});

test('init passes its reading flags on, and warns of what it had to assume', async () => {
  const folder = folderWith({ 'a.csv': 'day;north;south\n01/02/2020;1,5;1\n01/03/2020;2,5;1\n01/04/2020;2;1\n' });
  const flags = ['--date-order', 'mdy', '--time', 'day', '--columns', 'north', '--out', '-'];
  const { code, stdout, stderr } = await folder.run('init', 'a.csv', ...flags);
  expect(code).toBe(0);
  expect(stdout).toMatch(/dateOrder: mdy/);
  expect(stdout).not.toMatch(/>= south/);
  expect(stderr).toMatch(/^Warning: There are too few rows/);
});

test('init does not guess between two readings, and names the flag that settles them', async () => {
  const folder = folderWith({ 'a.csv': 'day,north\n01/02/2020,1\n02/01/2020,2\n' });
  expect(await folder.run('init', 'a.csv')).toMatchObject({ code: 2, stderr: expect.stringContaining('--date-order') });
});

test('inspect takes a data file or a problem, and ends with a budget to paste', async () => {
  const folder = folderWith(capacityFiles(undefined, 600));
  folder.write('problem.json', folder.read('problem.yaml'));
  const [data, problem] = await Promise.all([
    folder.run('inspect', 'data.csv', '--metric', 'w2'),
    folder.run('inspect', 'problem.json', '--json'),
  ]);
  expect(data.stdout).toMatch(/^How the file was read\n[^]*\ndrift:\n {2}metric: w2\n[^]*estimatedUntil/);
  expect(JSON.parse(problem.stdout)).toMatchObject({ rows: 600, declared: { metric: 'winf' } });
});

test('plan gives the closed-form number of rows where none may be violated', async () => {
  const { stdout } = await folderWith().run('plan', '--risk', '7%', '--share', '0', '--json');
  const { question, bounds } = JSON.parse(stdout);
  expect(question.risk).toBe(0.07);
  expect(bounds.find(({ name }) => name === 'single').samplesNeeded).toBe(Math.ceil(Math.log(0.01) / Math.log(0.93)));
});

test('plan lists the bounds side by side, and their curve', async () => {
  const { stdout } = await folderWith().run('plan', '--samples', '2000', '--curve');
  expect(stdout).toMatch(/Rows needed +Chance of error at 2,000 +Smallest risk\n[^]*Rows +Covering +Luedtke–Ahmed\n/);
});

test('plan exits 1 for a problem that cannot be certified', async () => {
  const { code, stdout } = await folderWith(capacityFiles(UNCERTIFIED)).run('plan', 'problem.yaml');
  expect(code).toBe(1);
  expect(stdout).toMatch(/cannot certify[^]*20 of 300 rows/);
});

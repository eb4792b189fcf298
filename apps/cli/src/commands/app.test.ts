import { once } from 'node:events';
import { get } from 'node:http';
import { SECURITY_HEADERS } from '@driftbound/shared/headers';
import { beforeAll, expect, test } from 'vitest';
import { folderWith } from '../testing/run.ts';

const folder = folderWith({ 'notes.txt': 'private' });
let address;
beforeAll(async () => {
  address = await folder.start('app', '--port', '0').until('stdout', /http:\/\/127\.0\.0\.1:\d+\//);
});

test('the page and its script come with the app’s policy and their types', async () => {
  const page = await fetch(address);
  const [, source] = (await page.text()).match(/<script[^>]* src="(.*?)"/);
  const script = await fetch(new URL(source, address));
  expect(page.headers.get('content-type')).toMatch('text/html');
  expect(script.headers.get('content-type')).toMatch('text/javascript');
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) {
    expect([page.headers.get(name), script.headers.get(name)]).toEqual([value, value]);
  }
});

test('nothing but the app’s own files is served', async () => {
  for (const path of ['/notes.txt', '/../../package.json', '/..%2f..%2fpackage.json', '/%', '/%00']) {
    const [response] = await once(get(address, { path }), 'response');
    expect(response.resume().statusCode, path).toBe(404);
  }
  expect((await fetch(address, { method: 'POST' })).status).toBe(405);
});

test('a port that is taken is bad input', async () => {
  const { code, stderr } = await folder.run('app', '--port', new URL(address).port);
  expect(code).toBe(2);
  expect(stderr).toContain('already in use');
});

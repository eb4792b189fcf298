import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../scripts/workspace.js';
import { brokenLinksOf, linksOf, MANUAL, PAGES, samplesOf } from './pages.js';
import { runSamples } from './samples.js';

const PAGE_MILLISECONDS = 300_000;

describe.each(PAGES)('%s', (page) => {
  test('has no broken link', () => expect(brokenLinksOf(join(ROOT, page))).toEqual([]));
  test('has samples that run', () => runSamples(samplesOf(join(ROOT, page))), PAGE_MILLISECONDS);
});

test('the README leads to every page', () => {
  const linked = linksOf(join(ROOT, 'README.md')).map((href) => href.split('#')[0]);
  expect(MANUAL.filter((page) => !linked.includes(page))).toEqual([]);
});

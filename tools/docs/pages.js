import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import Slugger from 'github-slugger';
import { marked } from 'marked';
import { ROOT } from '../scripts/workspace.js';

/** From the root. */
export const MANUAL = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const PAGES = ['README.md', 'packages/core/README.md', ...MANUAL];

function tokensOf(path, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(path, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** The fenced blocks of a page. An info string such as `yaml file=a.yaml` gives the language and the file. */
export const samplesOf = (path) =>
  tokensOf(path, 'code').map(({ lang = '', text }) => ({
    language: lang.split(' ')[0],
    file: /\bfile=(\S+)/.exec(lang)?.[1],
    text,
  }));

const plainText = (token) => token.tokens?.map(plainText).join('') ?? token.text;

function anchorsOf(path) {
  const slugger = new Slugger();
  return tokensOf(path, 'heading').map((heading) => slugger.slug(plainText(heading)));
}

export const linksOf = (path) =>
  tokensOf(path, 'link', 'image', 'html')
    .flatMap(({ href, raw }) => href ?? [...raw.matchAll(/\b(?:href|src|srcset)="([^"]+)"/g)].map((match) => match[1]))
    .filter((href) => !/^[a-z]+:/.test(href));

export const brokenLinksOf = (path) =>
  linksOf(path).filter((href) => {
    const [file, anchor] = decodeURI(href).split('#');
    const target = file ? resolve(dirname(path), file) : path;
    return !existsSync(target) || (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor));
  });

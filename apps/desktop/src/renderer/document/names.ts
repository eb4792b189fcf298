import { quoteName } from '@driftbound/engine';

/** Numbers come first, so that the e of 1e3 is no name. An unclosed backtick is a name being typed. */
const WORD = /(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|[\p{L}_][\p{L}\p{M}\p{N}_]*|`(?<quoted>(?:[^`\n]|``)*)`?/giu;

export interface Word {
  from: number;
  to: number;
  /** Null for a number. */
  name: string | null;
}

/** The numbers and names in an expression. Unlike the engine's parser this takes any text, however unfinished. */
export function wordsIn(text: string): Word[] {
  return [...text.matchAll(WORD)].map(({ 0: whole, index, groups }) => {
    const { number, quoted } = groups as Partial<Record<string, string>>;
    return { from: index, to: index + whole.length, name: number ? null : (quoted?.replaceAll('``', '`') ?? whole) };
  });
}

export function renameIn(expression: string, old: string, name: string): string {
  return wordsIn(expression)
    .filter((word) => word.name === old)
    .reduceRight((text, { from, to }) => {
      // Without the space, 2x renamed to e3 would become the number 2e3.
      const gap = /[\p{L}\p{N}_.`]/u.test(text.charAt(from - 1)) ? ' ' : '';
      return text.slice(0, from) + gap + quoteName(name) + text.slice(to);
    }, expression);
}

/** `stem`, or else the first of `stem_2`, `stem_3` and so on that is free. */
export function freeName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem}_${count}`;
  return name;
}

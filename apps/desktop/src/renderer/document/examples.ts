import type { KeptFile } from '../../bridge/index.ts';
import { Draft } from './draft.ts';

const problems = import.meta.glob<string>('../../../../../examples/*/problem.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const addresses = import.meta.glob<string>('../../../../../examples/*/data.csv', {
  query: '?url',
  import: 'default',
  eager: true,
});

export interface Example {
  name: string;
  title: string;
  /** The first line of the file's opening comment. */
  question: string;
  realData: boolean;
  text: string;
  loadData: () => Promise<KeptFile>;
}

/** Those on real data come first. */
export const EXAMPLES: Example[] = Object.entries(problems)
  .map(([path, text]) => {
    const name = path.split('/').at(-2) ?? path;
    return {
      name,
      title: new Draft(text).text(['title']) ?? name,
      question: /^# (.*)/.exec(text)?.[1] ?? '',
      realData: /^# Real data/m.test(text),
      text,
      async loadData(): Promise<KeptFile> {
        const response = await fetch(addresses[path.replace(/problem\.yaml$/, 'data.csv')]);
        if (!response.ok) throw new Error('The example’s data cannot be read.\n\nStart Driftbound again.');
        return { name: 'data.csv', kind: 'data', bytes: new Uint8Array(await response.arrayBuffer()) };
      },
    };
  })
  .sort((a, b) => Number(b.realData) - Number(a.realData));

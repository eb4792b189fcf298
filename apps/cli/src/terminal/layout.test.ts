import { tableOf } from '@driftbound/report';
import { expect, test } from 'vitest';
import { layOut } from './layout.ts';

test('on a narrow terminal text wraps under its own start, and numbers and code do not', () => {
  const long = 'one two three four five six seven';
  const blocks = [
    { verdict: { tone: 'caution', headline: 'Not certified', statement: long } },
    { heading: 'Facts', facts: [{ label: 'Why', value: long }], list: [long], code: long },
    { table: tableOf(['Name', 'Value'], [['gas', '1,200']]) },
  ];
  expect(layOut(blocks, { width: 28, paint: (style, text) => `<${style}>${text}` }).split('\n')).toEqual([
    '<bold,yellow>NOT CERTIFIED',
    'one two three four five six',
    'seven',
    '',
    '<bold>Facts',
    '  Why  one two three four',
    '       five six seven',
    '  - one two three four five',
    '    six seven',
    long,
    '',
    '<dim>  Name  Value',
    '  gas   1,200',
    '',
  ]);
});

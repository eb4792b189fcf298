import { expect, test } from 'vitest';
import { asList, asNumber, asPercent } from './typed-values.ts';

test.each([
  ['7', 0.07],
  ['29', 0.29],
  ['99.9', 0.999],
  ['1e-7', 1e-9],
])('%s percent is exactly %s, both ways', (text, value) => {
  expect(asPercent.read(text)).toBe(value);
  expect(asPercent.read(`${text} %`)).toBe(value);
  expect(asPercent.show(value)).toBe(text);
});

test.each(['1,5', '1 000', '0x10', '1e999', 'Infinity', '-'])(
  '%j is kept as text, never misread as a number',
  (text) => {
    expect(asNumber.read(text)).toBe(text);
  },
);

test('a blank field leaves the setting out, and is not zero', () => {
  expect([asNumber, asPercent, asList].map(({ read }) => read(' '))).toEqual([undefined, undefined, undefined]);
});

test('a list holds numbers and text', () => {
  expect(asList.read('-999, Ice,')).toEqual([-999, 'Ice']);
});

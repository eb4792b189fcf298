import { InvalidArgumentError } from 'commander';
import { plainNumber } from '../plain-number.ts';

type Reader<Value> = (text: string) => Value;

function numberWhere(fits: (value: number) => boolean, wanted: string, read = plainNumber): Reader<number> {
  return (text) => {
    const value = read(text);
    if (!Number.isFinite(value) || !fits(value)) throw new InvalidArgumentError(`Give ${wanted}.`);
    return value;
  };
}

/** Moving the point, unlike dividing by 100, gives the same number as writing 0.07. */
function fractionOrPercent(text: string): number {
  return plainNumber(text.replace(/%$/, 'e-2'));
}

export const positive = numberWhere((value) => value > 0, 'a number above 0');
export const nonNegative = numberWhere((value) => value >= 0, 'a number of 0 or more');
export const probability = numberWhere(
  (p) => p > 0 && p < 1,
  'a number between 0 and 1, such as 0.05 or 5%',
  fractionOrPercent,
);
export const share = numberWhere(
  (p) => p >= 0 && p < 1,
  'a number from 0 to below 1, such as 0.05 or 5%',
  fractionOrPercent,
);

export function whole(least: number, most = Number.MAX_SAFE_INTEGER): Reader<number> {
  const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of ${least} or more`;
  return numberWhere((value) => Number.isInteger(value) && value >= least && value <= most, `a whole number ${range}`);
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): Reader<Choice> {
  return (text) => {
    const choice = choices.find((known) => known === text);
    if (!choice) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
    return choice;
  };
}

/** Values between commas. A flag that is given again adds to them. */
export function listOf<Value>(read: Reader<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map((item) => read(item.trim()))];
}

export function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give a name.');
  return text;
}

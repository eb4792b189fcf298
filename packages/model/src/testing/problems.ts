import { compileModel, InputError, locateError, parseProblem } from '../index.ts';

export const PLANT = `format: 1
variables:
  gas: { min: 0, max: 400 }
  units: { type: integer, min: 0, max: 8 }
minimize: 30 gas + 900 units
constraints:
  - gas <= 200 + 25 * units
chance:
  - risk: 0.05
    constraints:
      - gas + 50 units >= load - wind
drift:
  budget: { rate: 0.01 }
`;

/** The plant problem with one piece of its text replaced. */
export function edited(from, to) {
  if (!PLANT.includes(from)) throw new Error(`The plant problem has no "${from}".`);
  return PLANT.replace(from, () => to);
}

export function compileText(text, names = ['load', 'wind']) {
  const problem = parseProblem(text, 'plant.yaml');
  try {
    return compileModel(problem, { names, has: (name) => names.includes(name) });
  } catch (error) {
    throw locateError(error, text, 'plant.yaml');
  }
}

/** The InputError that an action must end in. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** The text from the place that an error points at to the end of that line. */
export function pointedAt(text, { place }) {
  return text.split(/\r?\n/)[place.line - 1].slice(place.column - 1);
}

/** Throws a RangeError that names the argument, its value and what it must be. */
export function demand(holds: boolean, name: string, value: unknown, wanted: string): asserts holds {
  if (!holds) throw new RangeError(`${name} is ${String(value)}, but must be ${wanted}.`);
}

export function demandProbability(name: string, value: number): void {
  demand(value >= 0 && value <= 1, name, value, 'between 0 and 1');
}

export function demandCount(name: string, value: number): void {
  demand(Number.isSafeInteger(value) && value >= 0, name, value, 'a whole number, at least 0');
}

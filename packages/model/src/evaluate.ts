import type { Affine, ChanceRow, Model, Objective } from './model.ts';

/** A deterministic constraint holds if its excess is at most this share of the size of its terms. */
export const CONSTRAINT_TOLERANCE = 1e-9;

export function affineValue({ constant, variables, coefficients }: Affine, x: ArrayLike<number>): number {
  let value = constant;
  for (let t = 0; t < variables.length; t++) value += coefficients[t] * x[variables[t]];
  return value;
}

/** The sum of the terms' magnitudes, which rounding errors are proportional to. */
export function affineSize({ constant, variables, coefficients }: Affine, x: ArrayLike<number>): number {
  let size = Math.abs(constant);
  for (let t = 0; t < variables.length; t++) size += Math.abs(coefficients[t] * x[variables[t]]);
  return size;
}

export function objectiveValue({ linear, quadratic }: Objective, x: ArrayLike<number>): number {
  return quadratic.reduce(
    (sum, term) => sum + term.coefficient * x[term.first] * x[term.second],
    affineValue(linear, x),
  );
}

/** The objective as something to minimise. */
export function costOf(objective: Objective, x: ArrayLike<number>): number {
  return (objective.sense === 'minimize' ? 1 : -1) * objectiveValue(objective, x);
}

/** Whether no column multiplies a variable. */
export function hasFixedSlopes(row: ChanceRow): boolean {
  return row.slopes.every((slope) => slope.variables.length === 0);
}

/** The first variable that is out of its bounds or not whole, in words. Both must hold exactly. */
export function boundFault(model: Model, x: ArrayLike<number>): string | undefined {
  for (const [j, { name, integer, lower, upper }] of model.variables.entries()) {
    if (!Number.isFinite(x[j])) return `${name} is not a finite number`;
    if (x[j] < lower) return `${name} = ${x[j]} is below its minimum ${lower}`;
    if (x[j] > upper) return `${name} = ${x[j]} is above its maximum ${upper}`;
    if (integer && !Number.isInteger(x[j])) return `${name} = ${x[j]} is not whole`;
  }
  return undefined;
}

/** The first deterministic constraint that does not hold, in words. */
export function constraintFault(model: Model, x: ArrayLike<number>): string | undefined {
  for (const { text, terms, equality } of model.constraints) {
    const value = affineValue(terms, x);
    const excess = equality ? Math.abs(value) : value;
    if (!(excess <= CONSTRAINT_TOLERANCE * affineSize(terms, x))) return `"${text}" is off by ${excess}`;
  }
  return undefined;
}

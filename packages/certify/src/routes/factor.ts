import type { ChanceGroup, Model, Route, Variable } from '@driftbound/model';
import { enclosingBox, lipschitzConstant } from './lipschitz.ts';

/** Covers the rounding of a sum of up to a million logarithms. */
const UP = 1 + 2 ** -32;

/** The variables that a group's rows depend on. */
export function variablesOf(model: Model, { rows }: ChanceGroup): Variable[] {
  const used = new Set(rows.flatMap(({ offset, slopes }) => [offset, ...slopes]).flatMap((part) => part.variables));
  return [...used].map((j) => model.variables[j]);
}

/** L·D: the most that any of the group's rows can change between two decisions. */
export function coveringSpan(model: Model, group: ChanceGroup): number {
  const box = enclosingBox(model.support);
  const lipschitz = group.rows.reduce((most, row) => Math.max(most, lipschitzConstant(row, box)), 0);
  return lipschitz * variablesOf(model, group).reduce((most, { lower, upper }) => Math.max(most, upper - lower), 0);
}

/** ln of how many decisions the route's union bound runs over, rounded up. The route must apply. */
export function logFactorOf(model: Model, group: ChanceGroup, route: Route, margin: number): number {
  if (route === 'finite') {
    return UP * variablesOf(model, group).reduce((sum, { lower, upper }) => sum + Math.log1p(upper - lower), 0);
  }
  if (route === 'covering')
    return UP * variablesOf(model, group).length * Math.log1p(coveringSpan(model, group) / margin);
  return 0;
}

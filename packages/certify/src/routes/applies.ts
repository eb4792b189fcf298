import { hasFixedSlopes, type ChanceGroup, type Model, type Route } from '@driftbound/model';
import { coveringSpan, variablesOf } from './factor.ts';

/** Why the route's bound does not hold for the model, if it does not. `margin` is left out while it is still free. */
export function routeFault(model: Model, route: Route, margin?: number): string | undefined {
  if (route === 'covering' && margin === 0) return 'it needs a margin above 0';
  for (const group of model.groups) {
    const fault = groupFault(model, group, route);
    if (fault) return fault;
  }
  return undefined;
}

function groupFault(model: Model, group: ChanceGroup, route: Route): string | undefined {
  if (route === 'holdout' || route === 'none') return undefined;
  if (route === 'threshold') {
    if (group.rows.length > 1) return `it needs one constraint in each group, and one group has ${group.rows.length}`;
    return hasFixedSlopes(group.rows[0]) ? undefined : `a column multiplies a variable in "${group.rows[0].text}"`;
  }
  const variables = variablesOf(model, group);
  const continuous = variables.find(({ integer }) => !integer);
  if (route === 'finite' && continuous) return `the variable "${continuous.name}" is continuous`;
  const unbounded = variables.find(({ lower, upper }) => !Number.isFinite(upper - lower));
  if (unbounded) return `the variable "${unbounded.name}" lacks a min or a max`;
  if (route === 'covering' && !Number.isFinite(coveringSpan(model, group))) {
    return 'a column that multiplies a variable has no min and max under support.bounds';
  }
  return undefined;
}

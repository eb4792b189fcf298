import type { Model } from '@driftbound/model';
import { constantTerm } from '../program/affine.ts';

/** One thing that a model asks for. `index` is a constraint's, a variable's or, within `group`, a chance row's. */
export interface Requirement {
  readonly kind: 'constraint' | 'chance' | 'lower' | 'upper' | 'whole';
  readonly index: number;
  readonly group?: number;
}

/** Must be true only on proof. The model has no objective, and its groups may have no rows. */
export type InfeasibilityTest = (model: Model) => boolean;

/**
 * Requirements of an infeasible model that conflict by themselves. It drops ever smaller runs of them while the rest
 * stay infeasible, so each one left is needed unless the test gave up.
 */
export function findConflict(model: Model, isInfeasible: InfeasibilityTest): Requirement[] {
  let kept = requirementsOf(model);
  for (let run = Math.ceil(kept.length / 2); ; run = Math.ceil(run / 2)) {
    for (let start = 0; start < kept.length;) {
      const rest = kept.toSpliced(start, run);
      if (rest.length > 0 && isInfeasible(restrict(model, rest))) kept = rest;
      else start += run;
    }
    if (run <= 1) return kept;
  }
}

export function withoutObjective(model: Model): Model {
  return { ...model, objective: { sense: 'minimize', linear: constantTerm(0), quadratic: [] } };
}

export function withoutChanceRows(model: Model): Model {
  return { ...model, groups: model.groups.map((group) => ({ ...group, rows: [] })) };
}

function requirementsOf({ variables, constraints, groups }: Model): Requirement[] {
  const ofVariables = (kind: Requirement['kind'], applies: (variable: Model['variables'][number]) => boolean) =>
    variables.flatMap((variable, index) => (applies(variable) ? [{ kind, index }] : []));
  return [
    ...ofVariables('whole', ({ integer }) => integer),
    ...groups.flatMap(({ rows }, group) => rows.map((_, index) => ({ kind: 'chance' as const, index, group }))),
    ...constraints.map((_, index) => ({ kind: 'constraint' as const, index })),
    ...ofVariables('lower', ({ lower }) => lower > -Infinity),
    ...ofVariables('upper', ({ upper }) => upper < Infinity),
  ];
}

function restrict(model: Model, requirements: readonly Requirement[]): Model {
  const keyOf = ({ kind, index, group }: Requirement) => `${kind} ${index} ${group ?? ''}`;
  const keys = new Set(requirements.map(keyOf));
  const has = (kind: Requirement['kind'], index: number, group?: number) => keys.has(keyOf({ kind, index, group }));
  return {
    ...withoutObjective(model),
    variables: model.variables.map(({ name, lower, upper }, j) => ({
      name,
      integer: has('whole', j),
      lower: has('lower', j) ? lower : -Infinity,
      upper: has('upper', j) ? upper : Infinity,
    })),
    constraints: model.constraints.filter((_, c) => has('constraint', c)),
    groups: model.groups.map((group, g) => ({ ...group, rows: group.rows.filter((_, r) => has('chance', r, g)) })),
  };
}

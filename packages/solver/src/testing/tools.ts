import { loadCore } from '@driftbound/core';
import { compileModel, type Model, type Problem } from '@driftbound/model';
import { loadHighs } from '../program/highs.ts';

export const tools = { core: await loadCore(), highs: await loadHighs() };

/** A model with one chance group for each list of rows. */
export function modelOf(problem: Partial<Problem>, ...groups: string[][]): Model {
  const chance = groups.map((constraints) => ({ risk: 0.1, constraints }));
  return compileModel({ format: 1, drift: 'none', chance, ...problem } as Problem);
}

/** Every group on the same rows, given by column name. */
export function problemOf(model: Model, data: Record<string, number[]>, allowed: number, radius = 0, margin = 0) {
  const rows = Object.values(data)[0].map((_, i) => model.columns.map((name) => data[name][i]));
  const samples = {
    values: Float64Array.from(rows.flat()),
    radii: Float64Array.from(rows, () => radius),
    margin,
    allowed,
  };
  return { model, groups: model.groups.map(() => samples) };
}

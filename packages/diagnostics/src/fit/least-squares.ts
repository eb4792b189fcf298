import { dot } from '../statistics.ts';
import type { Bins } from './bins.ts';
import { shapeAt, type Shape } from './shapes.ts';

/** A vector that keeps less than this share of its square once the basis is taken out adds nothing. */
export const DEPENDENT = 1e-8;

/** Bins fitted by shapes. Every vector is multiplied by √count, so that plain dot products weigh rows equally. */
export interface Fit {
  readonly bins: Bins;
  readonly roots: Float64Array;
  readonly shapes: readonly Shape[];
  /** Orthonormal: the first j vectors span the first j shapes. */
  readonly basis: readonly Float64Array[];
  readonly residuals: Float64Array;
}

export function fitOf(bins: Bins, shapes: readonly Shape[]): Fit {
  const roots = bins.counts.map(Math.sqrt);
  const empty: Fit = { bins, roots, shapes: [], basis: [], residuals: bins.means.map((mean, b) => mean * roots[b]) };
  return [{ kind: 'constant' } as const, ...shapes].reduce(extended, empty);
}

export function extended(fit: Fit, shape: Shape): Fit {
  const direction = newDirection(vectorOf(fit, shape), fit.basis);
  if (!direction) return fit;
  const along = dot(direction, fit.residuals);
  const residuals = fit.residuals.map((residual, b) => residual - along * direction[b]);
  return { ...fit, shapes: [...fit.shapes, shape], basis: [...fit.basis, direction], residuals };
}

function vectorOf({ bins, roots }: Fit, shape: Shape): Float64Array {
  const vector = new Float64Array(roots.length);
  for (let b = 0; b < vector.length; b++) vector[b] = roots[b] * shapeAt(shape, bins.times[b]);
  return vector;
}

/** The unit vector along what the basis leaves of `vector`, which is overwritten. */
function newDirection(vector: Float64Array, basis: readonly Float64Array[]): Float64Array | undefined {
  const before = dot(vector, vector);
  for (const unit of basis) {
    const along = dot(unit, vector);
    for (let b = 0; b < vector.length; b++) vector[b] -= along * unit[b];
  }
  const after = dot(vector, vector);
  if (!(after > DEPENDENT * before)) return undefined;
  const length = Math.sqrt(after);
  for (let b = 0; b < vector.length; b++) vector[b] /= length;
  return vector;
}

/** Each shape's least-squares weight, by back substitution. */
export function weightsOf(fit: Fit): number[] {
  const left = fit.bins.means.map((mean, b) => mean * fit.roots[b]);
  const weights = fit.shapes.map(() => 0);
  for (let j = fit.shapes.length - 1; j >= 0; j--) {
    const vector = vectorOf(fit, fit.shapes[j]);
    weights[j] = dot(fit.basis[j], left) / dot(fit.basis[j], vector);
    for (let b = 0; b < left.length; b++) left[b] -= weights[j] * vector[b];
  }
  return weights;
}

/** The sum of the rows' squared residuals. */
export function squaredError({ bins, residuals }: Fit): number {
  return bins.scatters.reduce((sum, scatter) => sum + scatter, dot(residuals, residuals));
}

/**
 * The squared t statistic of the shape that `after` adds to `before`. Its variance is the larger of the usual one and
 * White's, both from the residuals without the shape, so neither an outlier nor a noisy stretch passes for drift.
 */
export function strengthOf(before: Fit, after: Fit): number {
  if (after === before) return 0;
  const { bins, residuals } = before;
  const direction = after.basis[after.basis.length - 1];
  let [local, rows] = [0, 0];
  for (let b = 0; b < residuals.length; b++) {
    local += (direction[b] ** 2 * (bins.scatters[b] + residuals[b] ** 2)) / bins.counts[b];
    rows += bins.counts[b];
  }
  return dot(direction, residuals) ** 2 / Math.max(local, squaredError(before) / rows);
}

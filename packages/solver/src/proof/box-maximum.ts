/** An affine function, densely: one coefficient for each variable of a box, then the constant. */
export type Form = Float64Array;

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Stands in for an infinite bound while a multiplier is chosen. Any multiplier gives a valid result. */
const HUGE = 1e100;
/** A coefficient that cancels to this share is 0, as it is for the multiplier's unrounded value. */
const CANCELLED = 1e-14;

/** The largest value of form − multiplier·other on the box, which may be Infinity. */
export function boxMaximum(form: Form, other: Form, multiplier: number, { lower, upper }: Box): number {
  const count = lower.length;
  let total = form[count] - multiplier * other[count];
  for (let j = 0; j < count; j++) {
    const coefficient = form[j] - multiplier * other[j];
    if (Math.abs(coefficient) > CANCELLED * Math.abs(form[j]))
      total += coefficient * (coefficient > 0 ? upper[j] : lower[j]);
  }
  return total;
}

/**
 * The multiplier at which `boxMaximum` is least, and so equals the most that `form` can be on the box where
 * other ≤ 0 (or = 0): a continuous knapsack. That function is convex, with a corner wherever a coefficient
 * cancels, so the corners are halved as in quickselect. Expected time n·log n.
 */
export function bestMultiplier(form: Form, other: Form, { lower, upper }: Box, equality = false): number {
  const count = lower.length;
  /** `other` where the maximum is reached just above this multiplier. While it is positive, more is better. */
  const excessAbove = (multiplier: number) => {
    let excess = other[count];
    for (let j = 0; j < count; j++) {
      if (other[j] === 0) continue;
      const isHigh = form[j] / other[j] > multiplier === other[j] > 0;
      excess += other[j] * (isHigh ? Math.min(upper[j], HUGE) : Math.max(lower[j], -HUGE));
    }
    return excess;
  };
  if (!equality && excessAbove(0) <= 0) return 0;
  let [low, high] = [equality ? -Infinity : 0, Infinity];
  for (let j = 0; j < count; j++) {
    const corner = form[j] / other[j];
    if (!(corner > low && corner < high)) continue;
    if (excessAbove(corner) > 0) low = corner;
    else high = corner;
  }
  return high < Infinity ? high : low > -Infinity ? low : 0;
}

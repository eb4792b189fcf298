import type { Model } from '@driftbound/model';

/** Writes the point of ball ∩ box where slope·u is largest. In floating point: it guides searches and proves nothing. */
export function findWorstPoint(
  { norm, scales, support: { lower, upper } }: Model,
  slope: ArrayLike<number>,
  centre: Float64Array,
  radius: number,
  out: Float64Array,
): Float64Array {
  out.set(centre);
  if (radius === 0) return out;
  const weight = (c: number) => Math.abs(slope[c]) * scales[c];
  const room = (c: number) => Math.max(0, slope[c] > 0 ? upper[c] - centre[c] : centre[c] - lower[c]) / scales[c];
  const move = (c: number, distance: number) => {
    if (distance < room(c)) out[c] += Math.sign(slope[c]) * distance * scales[c];
    else if (room(c) > 0) out[c] = slope[c] > 0 ? upper[c] : lower[c];
  };
  const moving: number[] = [];
  for (let c = 0; c < centre.length; c++) if (weight(c) > 0) moving.push(c);

  if (norm === 'linf') {
    for (const c of moving) move(c, radius);
  } else if (norm === 'l1') {
    let left = radius;
    for (const c of moving.sort((a, b) => weight(b) - weight(a))) {
      move(c, left);
      left -= room(c);
      if (left <= 0) break;
    }
  } else {
    // In order of meeting the box, each column takes its share of the radius that the earlier ones left.
    moving.sort((a, b) => room(a) / weight(a) - room(b) / weight(b) || 0);
    const lengths = new Float64Array(moving.length + 1);
    for (let t = moving.length - 1; t >= 0; t--) lengths[t] = Math.hypot(lengths[t + 1], weight(moving[t]));
    let left = radius;
    moving.forEach((c, t) => {
      const share = left * (weight(c) / lengths[t]);
      move(c, share);
      left = share < room(c) ? left * (lengths[t + 1] / lengths[t]) : Math.sqrt((left - room(c)) * (left + room(c)));
    });
  }
  return out;
}

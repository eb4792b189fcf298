const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

export function normalDensity(score: number): number {
  return Math.exp((-score * score) / 2 - LOG_ROOT_TWO_PI);
}

/** P(Z > score) for a standard normal, to 1.2% however deep the tail. Enough to order candidates; no bound rests on it. */
export function normalTail(score: number): number {
  return score < 0 ? 1 - normalTail(-score) : normalDensity(score) / hazard(score);
}

/** The inverse of `normalTail`, by Newton's method on its logarithm. */
export function normalScore(tail: number): number {
  if (tail > 0.5) return -normalScore(1 - tail);
  const logTail = Math.log(Math.max(tail, 1e-300));
  let score = Math.sqrt(Math.max(0, -2 * (logTail + Math.LN2))) * 0.85;
  for (let step = 0; step < 4; step++) score += (Math.log(normalTail(score)) - logTail) / hazard(score);
  return score;
}

/** Density over tail, for score ≥ 0. It is exact at 0 and in the limit. */
function hazard(score: number): number {
  return ((Math.PI - 1) * score + Math.sqrt(score * score + 2 * Math.PI)) / Math.PI;
}

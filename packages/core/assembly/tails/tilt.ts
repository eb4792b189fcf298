import { add, divide, LANE_BYTES, multiply, read, splat, subtract, write } from '../lanes';
import { meanCount, openTrials, probabilities, trialsEnd } from './trials';

/** Two partial sums of the mean, then two of the variance. */
const SUMS = memory.data(32, 16);

/** At this tilt even 2^31 trials of the largest odds, 2^53, have a mean below ½. */
const LOWEST_LOG_TILT: f64 = -60;

/**
 * The t ≤ 1 that, multiplied into every trial's odds, brings the mean count down to about `target`.
 * Any t gives a valid tail; this one keeps the mass where the tail is. Newton's method on the log-odds of the mean
 * inside a bracket, exact at once for equal trials. Cost: O(n) a step, and usually one or two steps.
 */
export function findTilt(target: f64): f64 {
  if (meanCount <= target) return 1;
  const n = f64(openTrials);
  let low = LOWEST_LOG_TILT;
  let high: f64 = 0;
  let logTilt = logOdds(target, n) - logOdds(meanCount, n);
  for (let step = 0; step < 100; step++) {
    // Every fourth step bisects, so that the bracket shrinks however Newton fares.
    if (!(logTilt > low && logTilt < high) || step % 4 === 3) logTilt = (low + high) / 2;
    sumMoments(Math.exp(logTilt));
    const mean = load<f64>(SUMS) + load<f64>(SUMS, 8);
    const variance = load<f64>(SUMS, 16) + load<f64>(SUMS, 24);
    if (abs(mean - target) <= 0.1 + 0.5 * sqrt(variance)) break;
    if (mean > target) high = logTilt;
    else low = logTilt;
    logTilt += ((logOdds(target, n) - logOdds(mean, n)) * mean * (n - mean)) / (n * variance);
  }
  return Math.exp(logTilt);
}

function logOdds(count: f64, n: f64): f64 {
  return Math.log(count / (n - count));
}

function sumMoments(tilt: f64): void {
  const end = trialsEnd();
  const one = splat(1);
  const factor = splat(tilt);
  for (let lane: usize = 0; lane < 16; lane += LANE_BYTES) {
    let mean = splat(0);
    let variance = splat(0);
    for (let at = probabilities + lane; at < end; at += 16) {
      const p = read(at);
      const hit = multiply(p, factor);
      const tilted = divide(hit, add(subtract(one, p), hit));
      mean = add(mean, tilted);
      variance = add(variance, multiply(tilted, subtract(one, tilted)));
    }
    write(SUMS + lane, mean);
    write(SUMS + 16 + lane, variance);
  }
}

// The trials that the next tails are about. In memory: their probabilities, zeros up to a whole block, then a stack.

/** Trials are multiplied out in blocks of this many. */
export const BLOCK_TRIALS: i32 = 64;

export let probabilities: usize = 0;
export let blockCount: i32 = 0;
/** Trials with 0 < p < 1. Only they are kept. */
export let openTrials: i32 = 0;
/** Trials with p = 1. */
export let certainTrials: i32 = 0;
export let meanCount: f64 = 0;
let sumOfSquares: f64 = 0;

/** The stack never holds more than two coefficients for each trial, and some padding for each level of the tree. */
export function trialBytes(count: i32): f64 {
  return 8 * (3 * f64(count) + 4096);
}

/** Takes over `trialBytes(count)` bytes that start with probabilities. Returns the first one outside [0, 1], or −1. */
export function prepareTrials(address: usize, count: i32): i32 {
  let end = address;
  let sum: f64 = 0;
  let squares: f64 = 0;
  certainTrials = 0;
  for (let i = 0; i < count; i++) {
    const p = load<f64>(address + 8 * usize(i));
    if (p > 0 && p < 1) {
      store<f64>(end, p);
      end += 8;
      sum += p;
      squares += p * p;
    } else if (p === 1) certainTrials++;
    else if (p !== 0) return i;
  }
  memory.fill(end, 0, 8 * BLOCK_TRIALS);
  probabilities = address;
  openTrials = i32((end - address) / 8);
  blockCount = (openTrials + BLOCK_TRIALS - 1) / BLOCK_TRIALS;
  meanCount = sum;
  sumOfSquares = squares;
  return -1;
}

export function trialsEnd(): usize {
  return probabilities + 8 * usize(BLOCK_TRIALS * blockCount);
}

/** With `matchedTrials`, the binomial that has the open trials' mean and variance. */
export function matchedProbability(): f64 {
  return sumOfSquares / meanCount;
}

export function matchedTrials(): f64 {
  return meanCount / matchedProbability();
}

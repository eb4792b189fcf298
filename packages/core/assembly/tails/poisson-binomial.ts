import { add, LANE_BYTES, multiply, read, splat, subtract, write } from '../lanes';
import {
  coefficientsOf,
  endOf,
  exponent,
  lengthOf,
  lowestPower,
  massOf,
  multiplyTopTwo,
  resetTallies,
  roundings,
  storeTrimmed,
  trimmedShare,
} from './polynomial';
import { findTilt } from './tilt';
import { BLOCK_TRIALS, blockCount, certainTrials, openTrials, probabilities, trialsEnd } from './trials';

const LEAF_TRIALS: i32 = BLOCK_TRIALS / 2;

/** A block's two leaves, interleaved: the coefficients of its even trials and of its odd ones. */
const LEAVES = memory.data(16 * (LEAF_TRIALS + 1), 16);
const LEAF_MASSES = memory.data(16, 16);

/** Leaves start at 2^1000. Each trial keeps at least 2^−53 of the mass, so 32 of them leave it far from underflow. */
const LEAF_EXPONENT: i64 = 1000;

/**
 * ln P(count ≤ k) for the prepared trials; with `upper`, a value that is never below it.
 *
 * For any t > 0 let Q(z) = Π (1 − p + p·t·z). Then P(count ≤ k) = t^−k · Σ_{j ≤ k} Q_j·t^(k − j). The tilt t ≤ 1 puts
 * the bulk of Q at k, so the sum is at least about Q(1)/(3σ + 3) however deep the tail is, σ being Q's spread.
 * Q is multiplied up a balanced tree whose nodes drop their negligible ends. Cost: O(n log n).
 *
 * Error, with u = 2^−53. Nothing is subtracted but 1 − p, so errors stay relative.
 * - A term of the sum passes R roundings: at most 4 a trial in the leaves, the shorter factor's length in each
 *   convolution, and 2 a step of Horner's rule. That moves the logarithm by at most 2uR.
 * - Trimming loses at most the sum of the trimmed shares of Q(1), and t^(k − j) ≤ 1, so the upper value adds it back.
 *   It adds twice that, for the rounding of the shares and masses, and 2^−200 for coefficients that underflow.
 * - The three logarithms are good to 1 ulp each; with their products and sums that is under 8u of their magnitudes.
 * The upper value exceeds the truth by about 2e-15·(n + |result| + k·|ln t|). For a million trials that is typically
 * 2e-9, and some 6e-8 where nearly all of them are within an ulp of certain.
 */
export function logPoissonBinomialCdf(allowed: f64, upper: bool): f64 {
  const k = allowed - f64(certainTrials);
  if (k < 0) return -Infinity;
  if (k >= f64(openTrials)) return 0;

  const tilt = findTilt(max(k, 0.5));
  const root = trialsEnd();
  resetTallies(-2 * f64(blockCount) * f64(LEAF_EXPONENT));
  multiplyBlocks(probabilities, blockCount, tilt, root);

  const terms = i32(k) - lowestPower(root) + 1;
  let sum: f64 = 0;
  for (let j = 0; j < terms; j++) {
    sum = sum * tilt + (usize(j) < lengthOf(root) ? load<f64>(coefficientsOf(root) + 8 * usize(j)) : 0);
  }
  if (upper) sum += (2 * trimmedShare + 6.3e-61) * massOf(root);

  const logScale = exponent * Math.LN2;
  const logUntilt = -k * Math.log(tilt);
  const logSum = Math.log(sum);
  const nearest = logScale + logUntilt + logSum;
  if (!upper) return min(nearest, 0);
  const allRoundings = 4 * f64(openTrials) + roundings + 2 * f64(max(terms, 0)) + 8;
  return min(nearest + f64.EPSILON * (allRoundings + 4 * (abs(logScale) + logUntilt + abs(logSum))), 0);
}

/** Puts the product of `count` blocks on the stack at `target`. */
function multiplyBlocks(first: usize, count: i32, tilt: f64, target: usize): void {
  if (count === 1) {
    expandLeaves(first, tilt);
    storeLeaf(target, 0);
    storeLeaf(endOf(target), 8);
  } else {
    const half = count / 2;
    multiplyBlocks(first, half, tilt, target);
    multiplyBlocks(first + 8 * usize(BLOCK_TRIALS * half), count - half, tilt, endOf(target));
  }
  multiplyTopTwo(target, BLOCK_TRIALS * count);
}

function storeLeaf(target: usize, lane: usize): void {
  const first = LEAVES + lane;
  storeTrimmed(target, first, first + 16 * LEAF_TRIALS, 16, 0, load<f64>(LEAF_MASSES + lane), LEAF_TRIALS);
}

/** Multiplies in two trials at a time: Q_j ← none·Q_j + one·Q_(j−1) + both·Q_(j−2). */
function expandLeaves(block: usize, tilt: f64): void {
  for (let lane: usize = 0; lane < 16; lane += LANE_BYTES) {
    const leaf = LEAVES + lane;
    let mass = splat(reinterpret<f64>((1023 + LEAF_EXPONENT) << 52));
    write(leaf, mass);
    for (let done: usize = 0; done < 16 * LEAF_TRIALS; done += 32) {
      const p = read(block + lane + done);
      const q = read(block + lane + done + 16);
      const missP = subtract(splat(1), p);
      const missQ = subtract(splat(1), q);
      const hitP = multiply(p, splat(tilt));
      const hitQ = multiply(q, splat(tilt));
      const none = multiply(missP, missQ);
      const one = add(multiply(missP, hitQ), multiply(hitP, missQ));
      const both = multiply(hitP, hitQ);
      mass = multiply(mass, add(add(none, one), both));

      let next = splat(0);
      let afterNext = splat(0);
      let at = leaf;
      do {
        const coefficient = read(at);
        write(at, add(multiply(none, coefficient), next));
        next = add(multiply(one, coefficient), afterNext);
        afterNext = multiply(both, coefficient);
        at += 16;
      } while (at <= leaf + done);
      write(at, next);
      write(at + 16, afterNext);
    }
    write(LEAF_MASSES + lane, mass);
  }
}

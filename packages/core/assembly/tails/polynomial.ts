// Polynomials with no negative coefficient, on a stack. In memory: this header, GUARD zeros, the coefficients,
// GUARD zeros. The zeros let the convolution read whole strips past either end.
import { add, LANE_BYTES, multiply, read, readOne, splat, write } from '../lanes';

const HEADER_BYTES: usize = 32;
const GUARD_BYTES: usize = 64;

/** A polynomial of m trials may lose m times this share of its mass at each end: 2^−62. */
const TRIM_SHARE: f64 = 2.168404344971009e-19;

/** The sum of the shares of mass that were trimmed. */
export let trimmedShare: f64 = 0;
/** No coefficient has been through more roundings than this in convolutions. */
export let roundings: f64 = 0;
/** The true product is 2^exponent times the stored one. */
export let exponent: f64 = 0;

export function resetTallies(startingExponent: f64): void {
  trimmedShare = 0;
  roundings = 0;
  exponent = startingExponent;
}

export function lengthOf(polynomial: usize): usize {
  return load<usize>(polynomial);
}

/** The power of z that the first coefficient belongs to. */
export function lowestPower(polynomial: usize): i32 {
  return load<i32>(polynomial, 4);
}

/** The sum of the coefficients, had nothing been trimmed. In [1, 2). */
export function massOf(polynomial: usize): f64 {
  return load<f64>(polynomial, 8);
}

export function coefficientsOf(polynomial: usize): usize {
  return polynomial + HEADER_BYTES + GUARD_BYTES;
}

export function endOf(polynomial: usize): usize {
  return coefficientsOf(polynomial) + 8 * lengthOf(polynomial) + GUARD_BYTES;
}

/**
 * Makes `target` the polynomial whose coefficients run from `first` to `last`, `stride` bytes apart, without its
 * negligible ends and scaled by a power of two, which is exact. The source may overlap the target from above.
 */
export function storeTrimmed(
  target: usize,
  first: usize,
  last: usize,
  stride: usize,
  power: i32,
  mass: f64,
  trials: i32,
): void {
  const allowance = TRIM_SHARE * f64(trials) * mass;
  let below: f64 = 0;
  for (; first < last && below + load<f64>(first) <= allowance; first += stride, power++) below += load<f64>(first);
  let above: f64 = 0;
  for (; first < last && above + load<f64>(last) <= allowance; last -= stride) above += load<f64>(last);
  trimmedShare += (below + above) / mass;

  const shift = (reinterpret<i64>(mass) >> 52) - 1023;
  const scale = reinterpret<f64>((1023 - shift) << 52);
  exponent += f64(shift);

  const start = coefficientsOf(target);
  let end = start;
  for (let at = first; at <= last; at += stride, end += 8) store<f64>(end, scale * load<f64>(at));
  for (let offset: usize = 0; offset < GUARD_BYTES; offset += LANE_BYTES) {
    write(start - GUARD_BYTES + offset, splat(0));
    write(end + offset, splat(0));
  }
  store<usize>(target, (end - start) / 8);
  store<i32>(target, power, 4);
  store<f64>(target, scale * mass, 8);
}

/** Replaces `left` and the polynomial just above it on the stack by their product, which covers `trials` trials. */
export function multiplyTopTwo(left: usize, trials: i32): void {
  const right = endOf(left);
  const product = endOf(right);
  const leftBytes = 8 * lengthOf(left);
  const rightBytes = 8 * lengthOf(right);
  convolve(coefficientsOf(left), leftBytes, coefficientsOf(right), rightBytes, product);
  roundings += f64(min(lengthOf(left), lengthOf(right)));
  const last = product + leftBytes + rightBytes - 16;
  storeTrimmed(left, product, last, 8, lowestPower(left) + lowestPower(right), massOf(left) * massOf(right), trials);
}

/** out[j] = Σ a[i]·b[j − i] in order of i, for a strip of four registers of j at a time. */
function convolve(a: usize, aBytes: usize, b: usize, bBytes: usize, out: usize): void {
  const strip = 4 * LANE_BYTES;
  for (let j: usize = 0; j < aBytes + bBytes - 8; j += strip) {
    const first = j < bBytes ? 0 : j - bBytes + 8;
    const end = a + min(aBytes, j + strip);
    let sum0 = splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let window = b + j - first;
    let at = a + first;
    do {
      const factor = readOne(at);
      sum0 = add(sum0, multiply(factor, read(window)));
      sum1 = add(sum1, multiply(factor, read(window + LANE_BYTES)));
      sum2 = add(sum2, multiply(factor, read(window + 2 * LANE_BYTES)));
      sum3 = add(sum3, multiply(factor, read(window + 3 * LANE_BYTES)));
      window -= 8;
      at += 8;
    } while (at < end);
    write(out + j, sum0);
    write(out + j + LANE_BYTES, sum1);
    write(out + j + 2 * LANE_BYTES, sum2);
    write(out + j + 3 * LANE_BYTES, sum3);
  }
}

// Tails in whole numbers, with no rounding until the last logarithm.

/** A probability as hit / 2^bits, and its complement. */
function odds(probability: number) {
  let bits = 0;
  for (; !Number.isInteger(probability); bits++) probability *= 2;
  const hit = BigInt(probability);
  return { hit, miss: (1n << BigInt(bits)) - hit, bits };
}

/** ln(whole / 2^bits), to a few ulps of the larger of 1 and the result. */
function logOf(whole: bigint, bits: number) {
  if (whole === 0n) return -Infinity;
  const length = whole.toString(2).length;
  const fraction = Number((whole << 64n) >> BigInt(length)) / 2 ** 64;
  return Math.log(fraction) + (length - bits) * Math.LN2;
}

/** ln P(count ≤ k) for each k from 0 to `most`. */
export function exactLogTails(probabilities: Iterable<number>, most: number) {
  const masses = [1n, ...Array<bigint>(most).fill(0n)];
  let allBits = 0;
  for (const probability of probabilities) {
    const { hit, miss, bits } = odds(probability);
    for (let j = most; j >= 0; j--) masses[j] = masses[j] * miss + (j > 0 ? masses[j - 1] * hit : 0n);
    allBits += bits;
  }
  let sum = 0n;
  return masses.map((mass) => logOf((sum += mass), allBits));
}

/** For 0 ≤ p < 1 and 0 ≤ k ≤ trials. */
export function exactLogBinomialTail(k: number, trials: number, probability: number) {
  const { hit, miss, bits } = odds(probability);
  let [term, sum] = [1n, 1n];
  for (let j = 1; j <= k; j++) {
    term = (term * hit * BigInt(trials - j + 1)) / BigInt(j);
    sum = sum * miss + term;
  }
  return logOf(sum * miss ** BigInt(trials - k), bits * trials);
}

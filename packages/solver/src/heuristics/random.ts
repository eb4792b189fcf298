/** Uniform numbers in [0, 1) from a fixed seed (xorshift), so that a search repeats itself. */
export function createRandom(seed = 1): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** from, from + 1, …, to − 1. */
export function range(from: number, to: number): Uint32Array {
  const numbers = new Uint32Array(Math.max(0, to - from));
  for (let i = 0; i < numbers.length; i++) numbers[i] = from + i;
  return numbers;
}

/** The positions below `length` that pass the test. */
export function positionsWhere(length: number, test: (position: number) => boolean): Uint32Array {
  const positions = new Uint32Array(length);
  let found = 0;
  for (let i = 0; i < length; i++) if (test(i)) positions[found++] = i;
  return positions.subarray(0, found);
}

export function gather(values: ArrayLike<number>, positions: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i++) gathered[i] = values[positions[i]];
  return gathered;
}

/** At most `most` positions below `length`: the first half of them in a run from 0, the others evenly spread. */
export function samplePositions(length: number, most: number): Uint32Array {
  if (length <= most) return range(0, length);
  const half = most >> 1;
  const stride = (length - half) / (most - half);
  return range(0, most).map((i) => (i < half ? i : half + Math.floor((i - half) * stride)));
}

/** The commonest value. Of equally common ones, that which occurs last. */
export function commonest<Value>(values: Iterable<Value>): Value | undefined {
  const counts = new Map<Value, number>();
  let [best, most]: [Value | undefined, number] = [undefined, 0];
  for (const value of values) {
    const times = (counts.get(value) ?? 0) + 1;
    counts.set(value, times);
    if (times >= most) [best, most] = [value, times];
  }
  return best;
}

/** Of two middle values, the lesser. Sorts its argument. */
export function lowerMedian(values: Float64Array): number {
  return values.sort()[(values.length - 1) >> 1];
}

/** Computes on the first call, and remembers. */
export function once<Value>(compute: () => Value): () => Value {
  let computed: { value: Value } | undefined;
  return () => (computed ??= { value: compute() }).value;
}

/**
 * The ascending positions worth drawing: both ends, and the lowest and highest value of each of `buckets` runs.
 * So no spike is lost, and there are at most 2·buckets + 2.
 */
export function thinPositions(values: ArrayLike<number>, buckets: number): number[] {
  const { length } = values;
  const runs = Math.max(1, Math.floor(buckets));
  if (length <= 2 * runs + 2) return Array.from({ length }, (_, position) => position);
  const kept = new Set([0]);
  for (let run = 0; run < runs; run++) {
    const [start, end] = [Math.floor((run * length) / runs), Math.floor(((run + 1) * length) / runs)];
    let [low, high] = [start, start];
    for (let i = start + 1; i < end; i++) {
      if (values[i] < values[low] || Number.isNaN(values[low])) low = i;
      if (values[i] > values[high] || Number.isNaN(values[high])) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(length - 1)];
}

export function thin<Item>(items: readonly Item[], value: (item: Item) => number, buckets: number): Item[] {
  return thinPositions(items.map(value), buckets).map((position) => items[position]);
}

import type { Files } from '../workers/client.ts';

const numbers = new WeakMap<Uint8Array, number>();
let count = 0;

/** Tells files apart without reading them. */
export function identityOf({ data, model }: Files): string {
  return [data, model]
    .map((file) => {
      if (file && !numbers.has(file.bytes)) numbers.set(file.bytes, ++count);
      return file && numbers.get(file.bytes);
    })
    .join();
}

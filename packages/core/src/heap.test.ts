import { expect, it } from 'vitest';
import { Heap } from './heap.ts';
import { loadKernels } from './kernels.ts';

it('reuses what was released, and keeps its scratch space', async () => {
  const heap = new Heap(await loadKernels(true));
  const churn = () => {
    heap.release(heap.allocate(1e6));
    heap.scratch(1e6);
    return heap.doubles.length;
  };
  churn();
  const settled = churn();
  for (let round = 0; round < 100; round++) expect(churn()).toBe(settled);
});

it('refuses a block that it cannot hold, and still works afterwards', async () => {
  const heap = new Heap(await loadKernels(true));
  expect(() => heap.scratch(2 ** 32 + 8)).toThrow('Use fewer samples or columns');
  expect(heap.scratch(64) + 64).toBeLessThanOrEqual(heap.doubles.byteLength);
});

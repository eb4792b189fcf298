import type { Kernels } from './kernels.ts';

/** The largest block that the AssemblyScript allocator hands out, less its own overhead. */
const LARGEST_BLOCK = 2 ** 30 - 1024;

/** The kernels' memory. Growing it detaches every view, so take views only after the last allocation. */
export class Heap {
  readonly #kernels: Kernels;
  #doubles = new Float64Array(0);
  #words = new Uint32Array(0);
  #scratch = { address: 0, bytes: 0 };

  constructor(kernels: Kernels) {
    this.#kernels = kernels;
  }

  get doubles(): Float64Array {
    if (this.#doubles.length === 0) this.#doubles = new Float64Array(this.#kernels.memory.buffer);
    return this.#doubles;
  }

  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.#kernels.memory.buffer);
    return this.#words;
  }

  allocate(bytes: number): number {
    const refusal = `The core cannot hold another ${Math.ceil(bytes / 2 ** 20)} MB (at most 1 GB at once and 4 GB in all). Use fewer samples or columns.`;
    if (bytes > LARGEST_BLOCK) throw new RangeError(refusal);
    try {
      return this.#kernels.allocate(bytes) >>> 0;
    } catch (cause) {
      throw new RangeError(refusal, { cause });
    }
  }

  release(address: number): void {
    this.#kernels.release(address);
  }

  /** Working space for one call. It is kept for the next, so that repeated calls allocate nothing. */
  scratch(bytes: number): number {
    if (bytes > this.#scratch.bytes) {
      const roomy = Math.max(bytes, Math.min(2 * this.#scratch.bytes, LARGEST_BLOCK));
      const address = this.allocate(roomy);
      if (this.#scratch.bytes > 0) this.release(this.#scratch.address);
      this.#scratch = { address, bytes: roomy };
    }
    return this.#scratch.address;
  }
}

import { demand, demandCount } from './demand.ts';
import type { Heap } from './heap.ts';
import type { Kernels } from './kernels.ts';
import { type Geometry, LINE_BYTES, packedBytes, packRows } from './pack-rows.ts';
import { type Row, type SampleSet, type SampleSetInput, Verdict } from './types.ts';

const TILE_SAMPLES = 8;

/** Frees the samples of a set that was dropped without `dispose`. */
const forgotten = new FinalizationRegistry<{ heap: Heap; block: number }>(({ heap, block }) => heap.release(block));

export class TiledSamples implements SampleSet {
  readonly sampleCount: number;
  readonly #kernels: Kernels;
  readonly #heap: Heap;
  readonly #geometry: Geometry;
  readonly #tileCount: number;
  readonly #tileBytes: number;
  readonly #tiles: number;
  #block: number | undefined;

  constructor(kernels: Kernels, heap: Heap, input: SampleSetInput) {
    this.#geometry = checkedGeometry(input);
    this.#kernels = kernels;
    this.#heap = heap;
    this.sampleCount = input.radii.length;
    this.#tileCount = Math.ceil(this.sampleCount / TILE_SAMPLES);
    this.#tileBytes = LINE_BYTES * (input.columnCount + 1);
    this.#block = heap.allocate(this.#tileCount * this.#tileBytes + LINE_BYTES);
    this.#tiles = Math.ceil(this.#block / LINE_BYTES) * LINE_BYTES;
    forgotten.register(this, { heap, block: this.#block }, this);
    const start = this.#tiles / 8;
    writeTiles(heap.doubles.subarray(start, start + (this.#tileCount * this.#tileBytes) / 8), input);
  }

  worstValues(rows: readonly Row[], margin = 0, out: Float64Array = new Float64Array(this.sampleCount)): Float64Array {
    demand(out.length >= this.sampleCount, 'The length of out', out.length, 'at least the number of samples');
    const start = this.#run(this.#kernels.worstValues, rows, margin) / 8;
    out.set(this.#heap.doubles.subarray(start, start + this.sampleCount));
    return out;
  }

  screen(rows: readonly Row[], margin = 0): Uint8Array {
    return this.#verdicts(rows, margin).slice();
  }

  countViolations(rows: readonly Row[], margin = 0): number {
    const verdicts = this.#verdicts(rows, margin);
    let count = 0;
    for (let i = 0; i < verdicts.length; i++) count += Number(verdicts[i] !== Verdict.clear);
    return count;
  }

  dispose(): void {
    if (this.#block === undefined) return;
    forgotten.unregister(this);
    this.#heap.release(this.#block);
    this.#block = undefined;
  }

  #verdicts(rows: readonly Row[], margin: number): Uint8Array {
    const address = this.#run(this.#kernels.screenSamples, rows, margin);
    return new Uint8Array(this.#heap.doubles.buffer, address, this.sampleCount);
  }

  /** Returns the address of the kernel's output. */
  #run(kernel: Kernels['worstValues'], rows: readonly Row[], margin: number): number {
    if (this.#block === undefined) throw new Error('This sample set has been disposed.');
    const outBytes = LINE_BYTES * this.#tileCount;
    const out = this.#heap.scratch(outBytes + packedBytes(rows));
    const rowsEnd = packRows(this.#heap, out + outBytes, this.#geometry, rows, margin);
    kernel(this.#tiles, this.#tiles + this.#tileCount * this.#tileBytes, this.#tileBytes, out + outBytes, rowsEnd, out);
    return out;
  }
}

function checkedGeometry({ values, columnCount, radii, norm, scales, lower, upper }: SampleSetInput): Geometry {
  demandCount('columnCount', columnCount);
  demand(['linf', 'l1', 'l2'].includes(norm), 'norm', norm, 'linf, l1 or l2');
  const size = radii.length * columnCount;
  demand(values.length === size, 'The number of values', values.length, `${size}: a row for each radius`);
  for (let i = 0; i < radii.length; i++) demand(!(radii[i] < 0), 'A radius', radii[i], 'at least 0');

  const perColumn = (name: string, given: ArrayLike<number> | undefined, otherwise: number) => {
    if (!given) return new Float64Array(columnCount).fill(otherwise);
    demand(given.length === columnCount, `The length of ${name}`, given.length, 'the number of columns');
    return Float64Array.from(given);
  };
  const geometry = {
    norm,
    scales: perColumn('scales', scales, 1),
    lower: perColumn('lower', lower, -Infinity),
    upper: perColumn('upper', upper, Infinity),
  };
  geometry.scales.forEach((scale, c) => {
    demand(scale > 0 && scale < Infinity, `scales[${c}]`, scale, 'positive and finite');
    demand(geometry.lower[c] <= geometry.upper[c], `lower[${c}]`, geometry.lower[c], `at most upper[${c}]`);
  });
  return geometry;
}

function writeTiles(tiles: Float64Array, { values, columnCount, radii }: SampleSetInput): void {
  const tileSize = TILE_SAMPLES * (columnCount + 1);
  tiles.fill(0, -tileSize);
  for (let i = 0; i < radii.length; i++) {
    const start = Math.floor(i / TILE_SAMPLES) * tileSize + (i % TILE_SAMPLES);
    // A value that is not finite turns the radius into NaN, so the sample is violated even where its slope is 0.
    let poison = 0;
    for (let c = 0; c < columnCount; c++) {
      const value = values[i * columnCount + c];
      tiles[start + TILE_SAMPLES * (c + 1)] = value;
      poison += value - value;
    }
    tiles[start] = radii[i] + poison;
  }
}

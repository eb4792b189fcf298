/** The rows that one chance group is tested on. */
export interface PaddedSamples {
  /** Row-major over all the model's columns. */
  readonly values: Float64Array;
  readonly radii: Float64Array;
  readonly margin: number;
}

/** λ ≥ 0, one entry for each facet of the support, that bounds one row's worst case on one sample's ball. */
export interface Multiplier {
  readonly row: number;
  /** The position among the padded samples. */
  readonly sample: number;
  readonly values: readonly number[];
}

/**
 * Offers multipliers to try, lazily, for a row that ball and box alone do not clear.
 * `slope` is the row's c(x) over all columns. Whatever it offers, the count stays an upper bound.
 */
export type MultiplierSource = (row: number, sample: number, slope: Float64Array) => Iterable<readonly number[]>;

export interface Violations {
  /** Positions among the padded samples, ascending. */
  readonly violated: Int32Array;
  /** The multipliers that cleared a row. */
  readonly multipliers: readonly Multiplier[];
}

/** One group of a model on its padded samples. */
export interface Evaluator {
  readonly sampleCount: number;
  /** For each sample, margin + the worst value of any row on ball and box. Facets are ignored. For searching. */
  worstValues(x: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** The same for one row. */
  rowValues(x: ArrayLike<number>, row: number, out?: Float64Array): Float64Array;
  /** The point of a sample's ball and box where slope·u is largest. Both are over all columns. */
  worstPoint(slope: ArrayLike<number>, sample: number, out?: Float64Array): Float64Array;
  /**
   * The count that certificates rest on: it holds every sample that is violated in exact arithmetic on these
   * doubles. A value of exactly 0 is no violation, so a whole capacity covers an equal whole demand.
   */
  violations(x: ArrayLike<number>, source?: MultiplierSource): Violations;
  dispose(): void;
}

/** The largest size of a value, scale, radius, margin or chance coefficient. A product of three can still be squared. */
export const LARGEST_VALUE = 1e50;

/** Something that may make a result mislead. It alters neither plan nor status. */
export interface Warning {
  /** A stable kebab-case name, such as `serial-dependence`. */
  readonly code: string;
  readonly message: string;
}

/** Finite numbers, oldest row first. Plain data, so it can be sent to a worker. */
export interface Samples {
  readonly columns: readonly string[];
  readonly rowCount: number;
  /** Row-major: column c of row i is values[i·columns.length + c]. */
  readonly values: Float64Array;
  /** (time − first time) / step for each row, never decreasing. */
  readonly steps: Float64Array;
}

/** The chosen rows' values, row-major, in the order given. */
export function gatherRows(samples: Samples, rows: ArrayLike<number>): Float64Array {
  const width = samples.columns.length;
  const gathered = new Float64Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    const start = rows[i] * width;
    for (let c = 0; c < width; c++) gathered[i * width + c] = samples.values[start + c];
  }
  return gathered;
}

/** The oldest `rowCount` rows, without copying. */
export function oldestRows(samples: Samples, rowCount: number): Samples {
  return {
    columns: samples.columns,
    rowCount,
    values: samples.values.subarray(0, rowCount * samples.columns.length),
    steps: samples.steps.subarray(0, rowCount),
  };
}

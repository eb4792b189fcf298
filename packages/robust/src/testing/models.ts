import type { Affine, ChanceRow, Model } from '@driftbound/model';

/** constant + Σ coefficients[j]·x[j]. */
export function affine(constant: number, ...coefficients: number[]): Affine {
  const variables = [...coefficients.keys()].filter((j) => coefficients[j] !== 0);
  return { constant, variables, coefficients: variables.map((j) => coefficients[j]) };
}

/** A row over the first columns. */
export function row(offset: Affine, ...slopes: Affine[]): ChanceRow {
  return { text: '', offset, columns: [...slopes.keys()], slopes };
}

/** One group. Variables and objective play no part in evaluation. */
export function modelOf(rows: ChanceRow[], { norm = 'linf', scales, lower, upper, facets = [] } = {}): Model {
  const columns = rows[0].columns.map((c) => `column_${c}`);
  return {
    variables: [],
    objective: { sense: 'minimize', linear: affine(0), quadratic: [] },
    constraints: [],
    groups: [{ name: '', risk: 0.1, rows }],
    columns,
    norm,
    scales: scales ?? columns.map(() => 1),
    support: { lower: lower ?? columns.map(() => -Infinity), upper: upper ?? columns.map(() => Infinity), facets },
  };
}

export function padded(samples: number[][], radii: number | number[] = 0, margin = 0) {
  return {
    values: Float64Array.from(samples.flat()),
    radii: Float64Array.from(samples, (_, i) => (typeof radii === 'number' ? radii : radii[i])),
    margin,
  };
}

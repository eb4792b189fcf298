import type { ChanceRow, Support } from '@driftbound/model';

const PROPAGATION_PASSES = 8;
/** Far above the rounding of any sum here, relative to the size of its terms. */
const OUTWARD = 1e-10;

export type Box = Pick<Support, 'lower' | 'upper'>;

/** A box that holds the support: the declared one, narrowed by what each facet implies given the others' bounds. */
export function enclosingBox(support: Support): Box {
  const [lower, upper] = [[...support.lower], [...support.upper]];
  for (let pass = 0; pass < PROPAGATION_PASSES; pass++) {
    for (const { normal, bound } of support.facets) {
      const least = normal.map((a, c) => (a === 0 ? 0 : a * (a > 0 ? lower[c] : upper[c])));
      for (const [c, a] of normal.entries()) {
        if (a === 0) continue;
        const room = least.reduce(
          (rest, term, other) => (other === c ? rest : rest - term + OUTWARD * Math.abs(term)),
          bound + OUTWARD * Math.abs(bound),
        );
        if (a > 0) upper[c] = Math.min(upper[c], room / a);
        else lower[c] = Math.max(lower[c], room / a);
      }
    }
  }
  return { lower, upper };
}

/**
 * Bounds the 1-norm of the row's gradient in x over the box, by Σ_j max_u |∂g/∂x_j|.
 * Infinite if a column that multiplies a variable is unbounded. Linear in the row's terms.
 */
export function lipschitzConstant({ offset, columns, slopes }: ChanceRow, { lower, upper }: Box): number {
  const ranges = new Map(
    offset.variables.map((j, t) => [j, { least: offset.coefficients[t], most: offset.coefficients[t] }]),
  );
  for (const [t, slope] of slopes.entries()) {
    for (const [s, j] of slope.variables.entries()) {
      const ends = [lower[columns[t]], upper[columns[t]]].map((end) => slope.coefficients[s] * end);
      const { least, most } = ranges.get(j) ?? { least: 0, most: 0 };
      const slack = OUTWARD * (Math.abs(ends[0]) + Math.abs(ends[1]));
      ranges.set(j, { least: least + Math.min(...ends) - slack, most: most + Math.max(...ends) + slack });
    }
  }
  return [...ranges.values()].reduce((sum, { least, most }) => sum + Math.max(-least, most), 0);
}

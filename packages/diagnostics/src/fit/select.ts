import { dot, greatest } from '../statistics.ts';
import type { Bins } from './bins.ts';
import { extended, fitOf, squaredError, strengthOf, weightsOf, type Fit } from './least-squares.ts';
import type { Search } from './searches.ts';
import type { Path, Shape } from './shapes.ts';

const MOST_SHAPES = 8;
const ROUNDS = 2;
/** A squared error that is this small a share of the first one is rounding. */
const EXACT = 1e-20;

export interface Selection {
  readonly path: Path;
  /** The misfit plus the price of each shape. Of two selections from the same bins, the lower is the better. */
  readonly cost: number;
}

/**
 * The few shapes that stand out from the noise, by stepwise regression: add the best while one clears its hurdle,
 * then choose each again given the others, as an early choice often stands in for two later ones.
 * `inflation` is how much serial dependence adds to the variance of a mean.
 */
export function selectPath(bins: Bins, searches: readonly Search[], inflation: number): Selection {
  let fit = fitOf(bins, []);
  const floor = Math.max(EXACT * squaredError(fit), Number.MIN_VALUE);
  const rowCount = dot(fit.roots, fit.roots);
  const misfit = (tried: Fit) => (rowCount * Math.log(Math.max(floor, squaredError(tried)))) / inflation;
  const offered = new Map<Shape, { strength: number; price: number }>();

  const improved = (before: Fit): Fit => {
    if (squaredError(before) <= floor) return before;
    const offers = searches.flatMap(({ best, hurdle, price }) => {
      const shape = best(before);
      if (!shape) return [];
      const after = extended(before, shape);
      const strength = strengthOf(before, after) / inflation;
      offered.set(shape, { strength, price });
      return strength > hurdle ? [{ after, merit: -misfit(after) - price }] : [];
    });
    return greatest(offers, ({ merit }) => merit)?.after ?? before;
  };

  for (let round = 0; round < ROUNDS; round++) {
    while (fit.shapes.length <= MOST_SHAPES) {
      const next = improved(fit);
      if (next === fit) break;
      fit = next;
    }
    if (fit.shapes.length <= 2) break;
    for (const shape of fit.shapes.slice(1)) {
      const others = fit.shapes.slice(1).filter((other) => other !== shape);
      fit = improved(fitOf(bins, others));
    }
  }
  const { shapes } = fit;
  return {
    path: weightsOf(fit).map((weight, j) => ({
      shape: shapes[j],
      weight,
      strength: offered.get(shapes[j])?.strength ?? 0,
    })),
    cost: shapes.reduce((cost, shape) => cost + (offered.get(shape)?.price ?? 0), misfit(fit)),
  };
}

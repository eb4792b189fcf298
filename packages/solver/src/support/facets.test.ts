import { expect, it } from 'vitest';
import { createRandom } from '../heuristics/random.ts';
import { worstPoint } from '../testing/brute-force.ts';
import { modelOf, problemOf, tools } from '../testing/tools.ts';
import { Facets } from './facets.ts';

const DUAL_NORMS = {
  linf: (p, q) => Math.abs(p) + Math.abs(q),
  l1: (p, q) => Math.max(Math.abs(p), Math.abs(q)),
  l2: Math.hypot,
};

it.each(['linf', 'l1', 'l2'])('finds the worst point of a cut %s ball, and multipliers that prove it', (norm) => {
  const model = modelOf(
    {
      variables: { x: {} },
      minimize: 'x',
      drift: { norm, budget: { rate: 1 }, scale: { a: 2 } },
      support: { constraints: ['a + b <= 1', 'b - 2 * a <= 1.5'] },
    },
    ['x >= a + b'],
  );
  const centre = [0.1, 0.6];
  const facets = new Facets(tools.highs, model, problemOf(model, { a: [centre[0]], b: [centre[1]] }, 0, 0.8).groups[0]);
  const random = createRandom();
  for (let trial = 0; trial < 20; trial++) {
    const slope = Float64Array.of(4 * random() - 2, 2 * random() - 0.5);
    const along = (u) => slope[0] * u[0] + slope[1] * u[1];
    const truth = along(worstPoint(model, centre, 0.8, slope));
    const { point, multipliers } = facets.worstCase(0, 0, slope);
    expect(along(point)).toBeCloseTo(truth, 6);

    const rest = [0, 1].map((c) =>
      model.support.facets.reduce((sum, { normal }, f) => sum - multipliers[f] * normal[c], slope[c]),
    );
    const offset = model.support.facets.reduce((sum, { bound }, f) => sum + multipliers[f] * bound, 0);
    expect(
      offset + rest[0] * centre[0] + rest[1] * centre[1] + 0.8 * DUAL_NORMS[norm](2 * rest[0], rest[1]),
    ).toBeCloseTo(truth, 6);
  }
});

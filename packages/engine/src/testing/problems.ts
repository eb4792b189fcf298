import { randomLcg, randomNormal } from 'd3-random';

export function normals(seed) {
  return randomNormal.source(randomLcg(seed))();
}

export function csv(columns, rows) {
  return [columns, ...rows].map((row) => `${row.join(',')}\n`).join('');
}

/** Columns a, b and c: independent normal demands of mean 10 and deviation 1, to three decimals. */
export function demandRows(count, seed = 1) {
  const normal = normals(seed);
  return Array.from({ length: count }, () => [0, 1, 2].map(() => Number((10 + normal()).toFixed(3))));
}

export function demands(count, seed = 1) {
  return csv(['a', 'b', 'c'], demandRows(count, seed));
}

/** P(Z > z) for a standard normal, by the midpoint rule. */
export function normalTail(z) {
  let sum = 0;
  for (let t = z + 0.001; t < 9; t += 0.002) sum += Math.exp((-t * t) / 2);
  return (0.002 * sum) / Math.sqrt(2 * Math.PI);
}

export const single = {
  format: 1,
  variables: { x: { min: 0, max: 100 } },
  minimize: 'x',
  chance: [{ risk: 0.1, constraints: ['x >= a'] }],
  drift: { budget: { rate: 1e-4 } },
};

export const pair = {
  ...single,
  variables: { x: { min: 0, max: 30 }, y: { min: 0, max: 30 } },
  minimize: '2 x + 3 y',
  constraints: ['x + y <= 50'],
  chance: [{ risk: 0.1, constraints: ['x >= a', 'y >= b'] }],
};

export const picks = {
  ...single,
  variables: { p: { type: 'binary' }, q: { type: 'binary' }, r: { type: 'integer', min: 0, max: 3 } },
  minimize: '-5 p - 4 q - 3 r',
  chance: [{ risk: 0.1, constraints: ['a p + b q + c r <= 44'] }],
};

/** The sum of a and b is capped, which the balls of `pair` would otherwise pass. */
export const capped = {
  ...pair,
  chance: [{ risk: 0.1, constraints: ['x + y >= a + b', 'x >= a'] }],
  drift: { metric: 'winf', budget: { jump: 1.5 } },
  support: { bounds: { a: { min: 0 } }, constraints: ['a + b <= 22.5'] },
};

export function cappedDemands(count) {
  return csv(
    ['a', 'b', 'c'],
    demandRows(2 * count)
      .filter(([a, b]) => a + b < 22.4)
      .slice(0, count),
  );
}

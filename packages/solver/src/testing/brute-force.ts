import { affineValue, objectiveValue } from '@driftbound/model';
import { tools } from './tools.ts';

const BOX = 1e5;

/**
 * The optimum over every choice of discarded samples, for models with two columns. It shares no code with the search:
 * worst points come from plane geometry, and each choice is solved by plain cutting planes on an unscaled HiGHS model.
 */
export function bruteForce({ model, groups }): number | 'infeasible' | 'unbounded' {
  const sign = model.objective.sense === 'minimize' ? 1 : -1;
  const choices = groups.reduce(
    (all, { radii, allowed }) => all.flatMap((sets) => subsets(radii.length, allowed).map((set) => [...sets, set])),
    [[]],
  );
  let best = Infinity;
  for (const discarded of choices) best = Math.min(best, leastCost(model, groups, discarded, sign, best));
  if (best === Infinity) return 'infeasible';
  return best === -Infinity ? 'unbounded' : sign * best;
}

function subsets(count: number, size: number): number[][] {
  if (size === 0) return [[]];
  return count < size
    ? []
    : [...subsets(count - 1, size), ...subsets(count - 1, size - 1).map((set) => [...set, count - 1])];
}

function leastCost(model, groups, discarded, sign: number, cutoff: number): number {
  const n = model.variables.length;
  const unit = (j: number) => Array.from({ length: n }, (_, at) => (at === j ? 1 : 0));
  return tools.highs.withModel((native) => {
    native.options.set({
      output_flag: false,
      presolve: 'off',
      mip_rel_gap: 0,
      mip_heuristic_run_feasibility_jump: false,
    });
    for (const { lower, upper } of model.variables) native.addVar(Math.max(lower, -BOX), Math.min(upper, BOX));
    native.addCol(1, -10 * BOX, Infinity, { indices: [], values: [] });
    /** f(x) + weight·cost ≤ 0 for an affine f. */
    const add = (f: (x: number[]) => number, weight = 0, equality = false) => {
      const constant = f(unit(-1));
      const values = [...unit(-1).map((_, j) => f(unit(j)) - constant), weight];
      native.addRow(equality ? -constant : -Infinity, -constant, { indices: [...values.keys()], values });
    };
    for (const { terms, equality } of model.constraints) add((x) => affineValue(terms, x), 0, equality);
    const cost = (x: number[]) => sign * objectiveValue(model.objective, x);

    const addCuts = (x: number[], claimed: number) => {
      const before = native.getDimensions().numRows;
      if (cost(x) > claimed + 1e-6) {
        const moved = (j: number, step: number) => cost(x.map((value, at) => value + (at === j ? step : 0)));
        const gradient = x.map((_, j) => (moved(j, 1) - moved(j, -1)) / 2);
        add((y) => gradient.reduce((sum, slope, j) => sum + slope * (y[j] - x[j]), cost(x)), -1);
      }
      groups.forEach((samples, g) => {
        for (const row of model.groups[g].rows) {
          const at = (u: number[], y: number[]) =>
            row.slopes.reduce(
              (sum, slope, t) => sum + affineValue(slope, y) * u[row.columns[t]],
              affineValue(row.offset, y) + samples.margin,
            );
          const slope = [at([1, 0], x) - at([0, 0], x), at([0, 1], x) - at([0, 0], x)];
          samples.radii.forEach((radius, i) => {
            if (discarded[g].includes(i)) return;
            const point = worstPoint(model, [samples.values[2 * i], samples.values[2 * i + 1]], radius, slope);
            if (at(point, x) > 2e-7 * Math.max(1, ...x.map(Math.abs))) add((y) => at(point, y));
          });
        }
      });
      return native.getDimensions().numRows > before;
    };
    const whole = [...model.variables.keys()].filter((j) => model.variables[j].integer);
    /** Depth-first branching on the integers. Cuts stay valid in every branch. */
    const branch = (bounds: number[][], limit: number): number => {
      whole.forEach((j, at) => native.changeColBounds(j, bounds[at][0], bounds[at][1]));
      for (;;) {
        if (native.run().modelStatus !== tools.highs.constants.modelStatus.optimal) return Infinity;
        const solution = [...native.getSolution().colValue];
        const x = solution.slice(0, n);
        if (solution[n] >= limit) return Infinity;
        if (addCuts(x, solution[n])) continue;
        const split = whole.findIndex((j) => Math.abs(x[j] - Math.round(x[j])) > 1e-7);
        if (split < 0) return x.some((value) => Math.abs(value) > BOX / 2) ? -Infinity : cost(x);
        const below = branch(bounds.with(split, [bounds[split][0], Math.floor(x[whole[split]])]), limit);
        return Math.min(
          below,
          branch(bounds.with(split, [Math.ceil(x[whole[split]]), bounds[split][1]]), Math.min(limit, below)),
        );
      }
    };
    return branch(
      whole.map((j) => [model.variables[j].lower, model.variables[j].upper]),
      cutoff,
    );
  });
}

/** In the plane the maximum is where two edges cross, where an edge meets the circle, or on the circle itself. */
export function worstPoint(
  { norm, scales, support },
  centre: number[],
  radius: number,
  slope: ArrayLike<number>,
): number[] {
  if (radius === 0) return centre;
  const toPoint = (step: number[]) => step.map((value, c) => centre[c] + radius * scales[c] * value);
  const sides = [
    ...support.facets,
    ...[0, 1].flatMap((c) => [
      { normal: [1 - c, c], bound: support.upper[c] },
      { normal: [c - 1, -c], bound: -support.lower[c] },
    ]),
  ].filter(({ bound }) => bound < Infinity);
  const ball = {
    linf: [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ],
    l1: [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ],
    l2: [],
  }[norm];
  const edges = [
    ...ball.map(([p, q]) => [p, q, 1]),
    ...sides.map(({ normal: [p, q], bound }) => [
      p * radius * scales[0],
      q * radius * scales[1],
      bound - p * centre[0] - q * centre[1],
    ]),
  ];
  const gain = [slope[0] * scales[0], slope[1] * scales[1]];
  const steps = [
    [0, 0],
    ...edges.flatMap(([a, b, e]) =>
      edges.map(([c, d, f]) => [(e * d - b * f) / (a * d - b * c), (a * f - e * c) / (a * d - b * c)]),
    ),
  ];
  if (norm === 'l2') {
    steps.push(gain.map((value) => value / Math.hypot(...gain)));
    for (const [a, b, e] of edges) {
      const square = a * a + b * b;
      for (const along of [1, -1].map((side) => side * Math.sqrt(square - e * e)))
        steps.push([(a * e - b * along) / square, (b * e + a * along) / square]);
    }
  }
  const inside = steps.filter(
    ([p, q]) =>
      Math.hypot(p, q) <= (norm === 'l2' ? 1 + 1e-12 : 2) && edges.every(([a, b, e]) => a * p + b * q <= e + 1e-12),
  );
  const value = ([p, q]: number[]) => gain[0] * p + gain[1] * q;
  return toPoint(inside.reduce((best, step) => (value(step) > value(best) ? step : best)));
}

import { affineSize, affineValue, constraintFault, costOf } from '@driftbound/model';
import type { Clock } from '../clock.ts';
import type { Search } from '../search/search.ts';
import { StepEstimator } from './integer-moves.ts';

/** A move is one or two of at most this many steps, drawn afresh each time. */
const MOST_STEPS = 64;
const MOST_ENTRIES = 100_000;
/** A shortfall below this may be rounding, so the decision is counted exactly. */
const ROUNDING = 1e-12;

interface Step {
  readonly variable: number;
  readonly amount: number;
}

export function canWalk({ model, groups, hasVaryingRows }: Search): boolean {
  const entries = groups.reduce((sum, group) => sum + group.rows.length * StepEstimator.criticalCount(group), 0);
  return hasVaryingRows && entries <= MOST_ENTRIES && model.variables.every((variable) => variable.integer);
}

/**
 * Tabu search on an all-integer model. It stays among the points cheaper than the incumbent and moves to the least
 * infeasible neighbour, so that every feasible point it meets is a new incumbent.
 */
export function walkIntegers(
  search: Search,
  start: ArrayLike<number>,
  patience: number,
  random: () => number,
  clock: Clock,
): void {
  const { model, groups, magnitudes } = search;
  const { variables, constraints, objective } = model;
  const x = Float64Array.from(
    variables,
    ({ lower, upper }, j) => Math.min(upper, Math.max(lower, Math.round(start[j]))) + 0,
  );
  const estimators = groups.map((group) => new StepEstimator(group));
  const costs = new Float64Array(x.length);
  objective.linear.variables.forEach(
    (j, t) => (costs[j] = (objective.sense === 'minimize' ? 1 : -1) * objective.linear.coefficients[t]),
  );
  const uses = variables.map((): [constraint: number, weight: number][] => []);
  const sizes = constraints.map(({ terms }) => affineSize(terms, magnitudes) || 1);
  constraints.forEach(({ terms }, c) =>
    terms.variables.forEach((j, t) => uses[j].push([c, terms.coefficients[t] / sizes[c]])),
  );
  const excesses = new Float64Array(constraints.length);
  const miss = (c: number) => (constraints[c].equality ? Math.abs(excesses[c]) : Math.max(0, excesses[c]));
  /** Applies a step to the constraints and returns the change of their total miss. */
  const shift = ({ variable, amount }: Step, sign: number) => {
    let change = 0;
    for (const [c, weight] of uses[variable]) {
      change -= miss(c);
      excesses[c] += sign * amount * weight;
      change += miss(c);
    }
    return change;
  };
  const frozenUntil = new Float64Array(x.length);
  // Sums of random keys stand for the points seen, so that the walk cannot go in circles.
  const keys = x.map(() => Math.floor(random() * 2 ** 29));
  const seen = new Set<number>();
  let key = 0;

  for (let [move, idle] = [1, 0]; idle < patience && !search.isSettled && !clock.isOver(); move++, idle++) {
    constraints.forEach(({ terms }, c) => (excesses[c] = affineValue(terms, x) / sizes[c]));
    const missed = constraints.reduce((sum, _, c) => sum + miss(c), 0);
    const shortfall = estimators.reduce((sum, estimator) => sum + Math.max(0, estimator.moveTo(x)), missed);
    const cost = costOf(objective, x);
    if (cost < search.cutoff && shortfall <= ROUNDING && !constraintFault(model, x) && !search.offer(x)) idle = 0;

    seen.add(key);
    const steps = drawSteps(search, x, random);
    for (const estimator of estimators)
      steps.forEach(({ variable, amount }, s) => estimator.prepare(s, variable, amount));
    const room = search.cutoff - cost;
    let best = { score: Infinity, change: Infinity, pair: [] as Step[] };
    let cheapest = best;
    for (let a = 1; a < steps.length; a++) {
      const first = steps[a];
      const missedAfterFirst = missed + shift(first, 1);
      for (let b = 0; b < a; b++) {
        const second = steps[b];
        if (b > 0 && first.variable === second.variable) continue;
        const change = costs[first.variable] * first.amount + costs[second.variable] * second.amount;
        const isTabu = frozenUntil[first.variable] > move || (b > 0 && frozenUntil[second.variable] > move);
        const isNew = () =>
          !seen.has(key + keys[first.variable] * first.amount + keys[second.variable] * second.amount);
        if (!(change < room)) {
          if (!isTabu && change < cheapest.change) cheapest = { score: Infinity, change, pair: [first, second] };
          continue;
        }
        // A tabu move is taken only if it looks feasible.
        const limit = isTabu ? ROUNDING : Math.max(best.score, ROUNDING);
        let score = missedAfterFirst + shift(second, 1);
        shift(second, -1);
        for (let g = 0; g < estimators.length && score <= limit; g++)
          score += Math.max(0, estimators[g].after(a, b, limit - score));
        if (score <= ROUNDING) score = 0;
        if (score <= limit && (score < best.score || change < best.change) && isNew())
          best = { score, change, pair: [first, second] };
      }
      shift(first, -1);
    }
    for (const { variable, amount } of (best.pair.length > 0 ? best : cheapest).pair) {
      if (amount === 0) continue;
      x[variable] += amount;
      key += keys[variable] * amount;
      frozenUntil[variable] = move + 2 + Math.floor(random() * Math.min(x.length / 4, 8));
    }
  }
}

/** The first step changes nothing, so that a pair with it is a single step. */
function drawSteps({ model }: Search, x: Float64Array, random: () => number): Step[] {
  const steps = model.variables.flatMap(({ lower, upper }, variable) =>
    [1, -1]
      .filter((amount) => x[variable] + amount >= lower && x[variable] + amount <= upper)
      .map((amount) => ({ variable, amount })),
  );
  for (let s = 0; s < MOST_STEPS && steps.length > MOST_STEPS; s++) {
    const other = s + Math.floor(random() * (steps.length - s));
    [steps[s], steps[other]] = [steps[other], steps[s]];
  }
  return [{ variable: 0, amount: 0 }, ...steps.slice(0, MOST_STEPS)];
}

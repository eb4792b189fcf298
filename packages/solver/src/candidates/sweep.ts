import { costOf, type Model } from '@driftbound/model';
import { haveSameIntegers, type Anchor } from './anchors.ts';
import { isSolved, type Found, type LevelSolver } from './level-solver.ts';

/** Distances from the first level, to either side. Large programs get fewer. */
const DISTANCES = { fine: [0.12, 0.25, 0.4, 0.6, 0.85, 1.2, 1.7, 2.4], coarse: [0.25, 0.6, 1.2, 2.4] };
/** Where to start if the model cannot reach level 0. */
const RETREATS = [-0.5, -1.2, -2.4];
const ADVANCES = [1.2, 2.4];
const BISECTIONS = 4;
/** In units of stretch. The last is far enough for a spread that five rows have badly underrated. */
const SAFE_STRETCHES = [1, 4, 40];
const LEAN_STRETCHES = [-1, -4];
/** A shortfall of this many units of stretch is only the clearance against rounding. */
const NEGLIGIBLE = 1e-4;
const SUBDIVISIONS = 4;

/** Collects anchors by solving at one level after another, outwards from where the test is expected to stop. */
export class Sweep {
  /** At levels of the fit. */
  readonly fitted: Anchor[] = [];
  /** Beyond the safest of those. */
  readonly stretched: Anchor[] = [];
  private readonly model: Model;
  private readonly solver: LevelSolver;
  private readonly distances: readonly number[];
  private readonly hasIntegers: boolean;
  private readonly onAnchor: () => void;

  constructor(model: Model, solver: LevelSolver, spacing: keyof typeof DISTANCES, onAnchor: () => void) {
    this.model = model;
    this.solver = solver;
    this.distances = DISTANCES[spacing];
    this.hasIntegers = model.variables.some(({ integer }) => integer);
    this.onAnchor = onAnchor;
  }

  /** Finds the first anchor: at level 0, or as near as the model allows. */
  start(): Found {
    const { solver } = this;
    let found = this.settleAt(0);
    // Few rows can show a sure gain that is not there. A bound that is really missing is missed at every level.
    for (const level of ADVANCES) if (found.status === 'unbounded') found = this.settleAt(level);
    if (found.decision || found.status === 'unbounded') return found;
    const restore = solver.remember();
    const nearest = solver.stretchPartly(0, 'whole', 0, true);
    if (nearest.least > -NEGLIGIBLE && this.keep(this.fitted, nearest, 0)) return nearest;
    const resume = solver.remember();
    restore();
    for (const level of RETREATS) {
      found = this.settleAt(level);
      if (found.decision) return found;
    }
    resume();
    this.keep(this.stretched, nearest, Math.max(nearest.least, -10));
    return nearest;
  }

  /** From the first anchor to the safest that the model allows, then to the leanest. */
  spread(): void {
    const first = this.fitted.at(0);
    if (!first) return;
    const { solver } = this;
    const restore = solver.remember();
    const safest = this.climb(first.level);
    solver.measureStretch();
    for (const amount of SAFE_STRETCHES) {
      if (this.keep(this.stretched, solver.stretch(safest, 'whole', amount), safest + amount)) continue;
      const part = solver.stretchPartly(safest, 'whole', amount);
      // With every row at its limit already, a longer stretch has nothing to add.
      if (!this.keep(this.stretched, part, safest + amount) || part.most < amount / 2) break;
    }
    restore();
    let leanest = first.level;
    for (const distance of this.distances) {
      if (!this.solveAt(first.level - distance)) break;
      leanest = first.level - distance;
    }
    for (const amount of LEAN_STRETCHES) {
      if (!this.keep(this.fitted, solver.stretch(leanest, 'whole', amount), leanest + amount)) break;
    }
    restore();
  }

  /** Between two anchors, follows the integers of each with the continuous variables, and keeps the cheaper. */
  bridge(): void {
    const { model, solver } = this;
    const cost = ({ decision }: Found) => (decision ? costOf(model.objective, decision) : Infinity);
    const sorted = this.fitted.toSorted((a, b) => b.level - a.level);
    for (const [a, lean] of sorted.slice(1).entries()) {
      const safe = sorted[a];
      if (Math.abs(lean.level) > 2) continue;
      const choices = haveSameIntegers(model, safe.decision, lean.decision) ? [safe] : [safe, lean];
      for (let part = 1; part < SUBDIVISIONS; part++) {
        const level = safe.level + ((lean.level - safe.level) * part) / SUBDIVISIONS;
        const options = choices.map(({ decision }) => solver.solve(level, decision));
        const cheapest = options.reduce((best, other) => (cost(other) < cost(best) ? other : best));
        this.keep(this.fitted, cheapest, level);
      }
    }
  }

  /** Returns the safest level reached. */
  private climb(from: number): number {
    const levels = [...this.distances.toReversed().map((distance) => -distance), 0, ...this.distances];
    const top = levels[levels.length - 1];
    // The top comes first, so that a path which is cut short still starts safe.
    const restore = this.solver.remember();
    const resume = top > from && this.solveAt(top) ? this.solver.remember() : undefined;
    restore();
    let reached = from;
    for (let level of levels.filter((level) => level > from && !(resume && level === top))) {
      if (this.solveAt(level)) {
        reached = level;
        continue;
      }
      for (let halving = 0; halving < BISECTIONS; halving++) {
        const middle = (reached + level) / 2;
        if (this.solveAt(middle)) reached = middle;
        else level = middle;
      }
      break;
    }
    resume?.();
    return resume ? top : reached;
  }

  private settleAt(level: number): Found {
    const settled = this.solver.settle(level, this.hasIntegers ? 'relaxed' : 'whole');
    const found = this.hasIntegers && isSolved(settled) ? this.solveWhole(level) : settled;
    this.keep(this.fitted, found, level);
    return found;
  }

  private solveAt(level: number): boolean {
    return this.keep(this.fitted, this.solveWhole(level), level);
  }

  /** An integer program meets the fit only roughly, and with fixed shares of risk, so its continuous part is solved again. */
  private solveWhole(level: number): Found {
    const found = this.solver.solve(level, 'whole');
    if (!this.hasIntegers || this.model.variables.every(({ integer }) => integer)) return found;
    const integers = found.decision ?? this.fitted.at(-1)?.decision;
    const exact = integers && this.solver.solve(level, integers);
    return exact?.decision ? exact : found;
  }

  private keep(anchors: Anchor[], { decision }: Found, level: number): boolean {
    if (!decision) return false;
    anchors.push({ decision, level });
    this.onAnchor();
    return true;
  }
}

import type { Clock } from '../clock.ts';
import { combine, variableTerm } from '../program/affine.ts';
import type { RunStatus } from '../program/highs.ts';
import type { TrainingProblem } from '../types.ts';
import type { AdjustableProgram } from './adjustable-program.ts';
import type { GroupFit } from './fit/group-fit.ts';
import { clamp } from './fit/moments.ts';
import { HeldGroup } from './held-group.ts';
import type { HeldRow } from './held-row.ts';

/** How closely a solution must meet the fitted rows, in spreads, and how many programs may be solved for that. */
const CONTINUOUS = { tolerance: 0.004, rounds: 12 };
const WHOLE = { tolerance: 0.15, rounds: 2 };
/** Integer programs get most effort within this many levels of the expected stop, where the cost will be decided. */
const NEAR = 0.7;
const EFFORT = {
  near: { nodeLimit: 100, gap: 2e-3 },
  far: { nodeLimit: 10, gap: 0.03 },
  /** For a program in which the others find no solution at all. */
  stubborn: { nodeLimit: 1000, gap: 0.03 },
};
/** How far a thrift may move in each step of settling. */
const SETTLING_REACHES = [3, 1.5, 1, 0.7, 0.5, 0.4, 0.3, 0.2];
const STEPS_WITHOUT_SHARES = 2;
/** HiGHS's quadratic method has no warm start, so tangents are faster for larger programs. */
const MOST_QUADRATIC_COLUMNS = 300;

/** Integer variables are whole, relaxed, or fixed as in a decision. */
export type Integers = 'whole' | 'relaxed' | Float64Array;

export interface Found {
  readonly status: RunStatus;
  /** Null unless it meets bounds and constraints, so also where relaxed integers are not whole. */
  readonly decision: Float64Array | null;
  /** Over all the program's columns. */
  readonly x: Float64Array | null;
}

/** Finds the cheapest decision whose fitted risk is at a given level. Each solve starts from the one before. */
export class LevelSolver {
  private readonly program: AdjustableProgram;
  private readonly clock: Clock;
  private readonly groups: readonly HeldGroup[];
  private readonly rows: readonly HeldRow[];
  private readonly staleness: number;
  private readonly typical: Float64Array;
  private reference: Float64Array;
  private latest: Float64Array | undefined;

  constructor(program: AdjustableProgram, training: TrainingProblem, fits: readonly GroupFit[], clock: Clock) {
    this.program = program;
    this.clock = clock;
    program.favourSpeed();
    this.staleness = training.staleness;
    this.typical = Float64Array.from(program.columns, ({ lower, upper, magnitude }) => clamp(magnitude, lower, upper));
    this.reference = this.typical;
    this.groups = fits.map((fit, g) => new HeldGroup(program, fit, training.groups[g].radii.some(Boolean)));
    this.rows = this.groups.flatMap((group) => group.rows);
    for (const group of this.groups) group.recalibrate(0, this.typical, 1);
    this.measureStretch();
  }

  /** Alternates between solving and fitting, since tails and overlaps depend on the decision. */
  settle(level: number, integers: Integers): Found {
    const isJoint = this.groups.some((group) => group.rows.length > 1);
    const isFixed = this.rows.every(({ fit }) => fit.roots.length === 0 && fit.radius === 0);
    const reaches = isJoint ? SETTLING_REACHES : SETTLING_REACHES.slice(0, isFixed ? 0 : STEPS_WITHOUT_SHARES);
    for (const reach of reaches) {
      const found = this.solve(level, integers, reach);
      if (!isSolved(found)) return found;
      for (const group of this.groups) group.recalibrate(level, this.reference, 0.5);
    }
    return this.solve(level, integers);
  }

  solve(level: number, integers: Integers, reach = 0.6): Found {
    this.program.setIntegers(integers);
    const isWhole = this.program.hasIntegers;
    const { tolerance, rounds } = isWhole ? WHOLE : CONTINUOUS;
    const restore = this.remember();
    let found: Found = { status: 'failed', decision: null, x: null };
    for (let round = 0; round < rounds; round++) {
      // Whole steps can switch a row off, where a linearised product of thrift and spread would be far out.
      const moves = (row: HeldRow) => reach > 0 && !(isWhole && row.fit.roots.length > 0);
      let next = this.run(level, integers, (row) => (moves(row) ? (isWhole ? 2 : reach / (1 + round)) : 0));
      const mayFree = this.groups.some(({ rows }) => rows.length > 1 && rows.some(moves));
      if (next.status === 'infeasible' && mayFree)
        next = this.run(level, integers, (row) => (moves(row) ? Infinity : 0));
      const { x } = (found = next);
      if (!x) break;
      if (found.status === 'unbounded') {
        // Too few tangents can leave a bounded program open.
        if (this.rows.filter((row) => row.refine(x)).length > 0) continue;
        break;
      }
      this.reference = x;
      for (const row of this.rows) row.thrift = x[row.thriftColumn];
      const unmet = this.groups.flatMap(({ rows, fit }) =>
        rows.filter((row) => !row.review(fit.riskAt(level), x, tolerance)),
      );
      if (unmet.length === 0) break;
    }
    if (!isSolved(found)) restore();
    return found;
  }

  /** Gives every row `amount` units of room beyond a level, or takes them away. Risk shares stay as they are. */
  stretch(level: number, integers: Integers, amount: number): Found {
    const restore = this.remember();
    for (const { stretchColumn } of this.rows) this.program.setBounds(stretchColumn, amount, amount);
    const found = this.solve(level, integers, 0);
    if (!isSolved(found)) restore();
    return found;
  }

  /** Stretches each row as far towards `amount` as the model allows. None loses room that it has, unless `mayLose`. */
  stretchPartly(
    level: number,
    integers: Integers,
    amount: number,
    mayLose = false,
  ): Found & { readonly least: number; readonly most: number } {
    const { program } = this;
    const restore = this.remember();
    const columns = this.rows.map((row) => row.stretchColumn);
    for (const column of columns)
      program.setBounds(column, mayLose ? -Infinity : program.columns[column].lower, amount);
    program.setCost(combine(columns.map((column) => [-1, variableTerm(column)])));
    const widest = this.solve(level, integers, 0);
    program.useModelCost();
    if (!isSolved(widest)) {
      restore();
      return { ...widest, least: -Infinity, most: -Infinity };
    }
    const reached = columns.map((column) => widest.x[column]);
    this.rows.forEach(({ fit, stretchColumn }, r) => {
      // Tangents added later could put the very limit out of reach.
      const spare = fit.roots.length > 0 ? 2 * CONTINUOUS.tolerance : 0;
      const room = Math.max(program.columns[stretchColumn].lower, reached[r] - spare);
      program.setBounds(stretchColumn, room, room);
    });
    const cheapest = this.solve(level, integers, 0);
    return { ...(isSolved(cheapest) ? cheapest : widest), least: Math.min(...reached), most: Math.max(...reached) };
  }

  /** Sets the units of stretch from the last solution. */
  measureStretch(): void {
    for (const row of this.rows) row.measureStretch(this.reference, this.typical, this.staleness);
  }

  /** A way back to the present solution, risk shares and stretches. */
  remember(): () => void {
    const { reference, program } = this;
    const states = this.rows.map(({ thrift, stretchColumn }) => ({ thrift, ...program.columns[stretchColumn] }));
    return () => {
      this.reference = reference;
      this.rows.forEach((row, r) => {
        row.thrift = states[r].thrift;
        program.setBounds(row.stretchColumn, states[r].lower, states[r].upper);
      });
    };
  }

  private run(level: number, integers: Integers, reach: (row: HeldRow) => number): Found {
    for (const group of this.groups) group.hold(level, this.reference, reach);
    const { program, clock } = this;
    if (program.columns.length > MOST_QUADRATIC_COLUMNS) program.useTangents();
    if (integers === 'relaxed') return { ...program.run(clock), decision: null };
    const isStretched = this.rows.some(({ stretchColumn }) => program.columns[stretchColumn].upper !== 0);
    let found = program.decide(clock, {
      ...EFFORT[Math.abs(level) > NEAR || isStretched ? 'far' : 'near'],
      start: this.latest,
    });
    if (found.status === 'stopped' && !found.x) found = program.decide(clock, EFFORT.stubborn);
    this.latest = found.decision ?? this.latest;
    return found;
  }
}

export function isSolved<T extends Found>(found: T): found is T & { readonly x: Float64Array } {
  return found.x !== null && found.status !== 'unbounded';
}

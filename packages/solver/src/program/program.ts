import type { Affine, QuadraticTerm } from '@driftbound/model';
import type { HighsCallbackMap } from 'highs';
import type { Clock } from '../clock.ts';
import { combine, constantTerm } from './affine.ts';
import { hasSolution, INTEGER_SETTINGS, runNative, SETTINGS, type RunStatus } from './highs.ts';
import { ScaledMatrix, type Row } from './scaled-matrix.ts';
import { Tangents } from './tangents.ts';

/** An unbounded program is cut off at this many times each column's likely size. */
const FAR = 2 ** 20;
const TANGENT_ROUNDS = 200;
const QUADRATIC_GAP = 1e-7;
const NO_NODE_LIMIT = 2 ** 31 - 1;

/** These concern integer programs alone. */
export interface RunOptions {
  /** Unlike a time limit, it gives the same result on every machine. */
  readonly nodeLimit?: number;
  /** The relative gap to stop at. Default 1e-5. */
  readonly gap?: number;
  /** Default true. It cannot be interrupted, and on a tight formulation it costs more than it saves. */
  readonly presolve?: boolean;
  /** A known solution. Only its integer columns are read. */
  readonly start?: ArrayLike<number>;
  /** Neither may use HiGHS. */
  readonly onSolution?: (x: Float64Array) => void;
  readonly onBound?: (bound: number) => void;
}

export interface Outcome {
  readonly status: RunStatus;
  /** Over all columns, and feasible only within HiGHS's tolerances. If unbounded, a point far along the way. */
  readonly x: Float64Array | null;
  /** The cost at x, or Infinity. */
  readonly cost: number;
  /** No solution costs less. */
  readonly bound: number;
}

/** A linear, integer or convex quadratic program that is minimised, changed and minimised again. Dispose of it. */
export class Program extends ScaledMatrix {
  /** Set once the quadratic cost is met by tangents: with integer columns, or after HiGHS's own method has failed. */
  tangents: Tangents | undefined;
  private linear = constantTerm(0);
  private quadratic: readonly QuadraticTerm[] = [];
  private settings: object | undefined;
  private duals: Float64Array = new Float64Array();

  get hasIntegers(): boolean {
    return this.columns.some((column) => column.integer);
  }

  setCost(linear: Affine, quadratic: readonly QuadraticTerm[] = []): void {
    [this.linear, this.quadratic, this.tangents] = [linear, quadratic, undefined];
    this.passCost(linear, quadratic);
  }

  /** HiGHS has no integer quadratic programs. With integers, call `tangents.refine` and run again as needed. */
  useTangents(): Tangents | undefined {
    if (this.quadratic.length > 0 && !this.tangents) {
      this.tangents = new Tangents(this, this.quadratic);
      this.passCost(
        combine([
          [1, this.linear],
          [1, this.tangents.terms],
        ]),
        [],
      );
    }
    return this.tangents;
  }

  /** How fast the cost rises with a row's constant, after an optimal run without integers. */
  price(row: Row): number {
    return row.index < this.duals.length ? (-this.duals[row.index] * this.costUnit) / row.unit : 0;
  }

  /** Runs as if no column were an integer. */
  runRelaxed(clock: Clock): Outcome {
    this.native.options.set('solve_relaxation', true);
    this.useTangents();
    const outcome = this.minimise(clock, false, {});
    this.native.options.set('solve_relaxation', false);
    return outcome;
  }

  run(clock: Clock, options: RunOptions = {}): Outcome {
    return this.minimise(clock, this.hasIntegers, options);
  }

  private minimise(clock: Clock, integer: boolean, options: RunOptions): Outcome {
    if (this.quadratic.length > 0 && !this.tangents && !integer) {
      const outcome = this.runQuadratic(clock);
      if (outcome) return outcome;
    }
    const tangents = this.useTangents();
    for (let round = 0; ; round++) {
      const outcome = this.runWithCare(clock, integer, options);
      if (outcome.status === 'unbounded') {
        if (tangents?.widen()) continue;
        return this.runInBox(clock, integer, options);
      }
      if (integer || outcome.status !== 'optimal' || !outcome.x || round >= TANGENT_ROUNDS) return outcome;
      if (!tangents?.refine(outcome.x)) return outcome;
    }
  }

  /**
   * The active-set method can cycle, or call a point optimal that its own duals refute, and its regularisation makes
   * an unbounded program look merely large.
   */
  private runQuadratic(clock: Clock): Outcome | undefined {
    const qp_iteration_limit = 200 + 10 * (this.columns.length + this.rowCount);
    this.native.options.set({ qp_iteration_limit, qp_regularization_value: 1e-11 });
    const outcome = this.runOnce(clock, SETTINGS.cautious, false, {});
    if (outcome.status === 'stopped' || outcome.status === 'infeasible') return outcome;
    const isNear = outcome.x?.every((value, j) => Math.abs(value) < (FAR / 16) * this.columns[j].magnitude);
    const gap = this.native.raw.getInfoValue('primal_dual_objective_error').value ?? Infinity;
    return outcome.status === 'optimal' && isNear && gap < QUADRATIC_GAP ? outcome : undefined;
  }

  /** Presolve, tight tolerances and a stale basis have each made HiGHS give up on feasible programs. */
  private runWithCare(clock: Clock, integer: boolean, options: RunOptions): Outcome {
    const forIntegers = options.presolve === false ? SETTINGS.cautious : SETTINGS.integer;
    const outcome = this.runOnce(clock, integer ? forIntegers : SETTINGS.continuous, integer, options);
    if (outcome.status !== 'infeasible' && outcome.status !== 'failed') return outcome;
    if (integer || outcome.status === 'failed') this.native.clearSolver();
    return this.runOnce(clock, SETTINGS.cautious, integer, options);
  }

  /** Finds a far point of a program that HiGHS calls unbounded, or "unbounded or infeasible". */
  private runInBox(clock: Clock, integer: boolean, { nodeLimit }: RunOptions): Outcome {
    const before = [...this.columns];
    let outcome = emptyOutcome('failed');
    for (const far of [FAR, FAR * 2 ** 12]) {
      before.forEach(({ lower, upper, magnitude }, j) => {
        const reach = Math.ceil(far) * (before[j].integer ? Math.ceil(magnitude) : magnitude);
        this.setBounds(j, Math.max(lower, Math.min(0, upper) - reach), Math.min(upper, Math.max(0, lower) + reach));
      });
      outcome = this.runWithCare(clock, integer, { nodeLimit });
      if (outcome.status !== 'infeasible') break;
    }
    before.forEach(({ lower, upper }, j) => this.setBounds(j, lower, upper));
    if (outcome.x) return { ...outcome, status: 'unbounded', bound: -Infinity };
    return emptyOutcome(outcome.status === 'unbounded' ? 'failed' : outcome.status);
  }

  private runOnce(
    clock: Clock,
    settings: (typeof SETTINGS)[keyof typeof SETTINGS],
    integer: boolean,
    options: RunOptions,
  ): Outcome {
    const { highs, native } = this;
    if (clock.isOver()) return emptyOutcome('stopped');
    this.flush();
    if (this.settings !== settings) native.options.set((this.settings = settings));
    const status = runNative(highs, native, clock, integer ? this.prepareIntegers(clock, options) : {});
    if (status !== 'optimal' && !(status === 'stopped' && integer)) return emptyOutcome(status);
    const proven = integer ? native.raw.getInfoValue('mip_dual_bound').value : undefined;
    const bound = typeof proven === 'number' ? proven * this.costUnit : -Infinity;
    if (status === 'stopped' && !hasSolution(highs, native)) return emptyOutcome(status);
    const { colValue, rowDual } = native.getSolution();
    if (!colValue.every(Number.isFinite)) return emptyOutcome('failed');
    this.duals = integer ? new Float64Array() : rowDual;
    const cost = native.getObjectiveValue() * this.costUnit;
    return { status, x: this.unscale(colValue), cost, bound: integer ? Math.min(bound, cost) : cost };
  }

  private prepareIntegers(clock: Clock, options: RunOptions): HighsCallbackMap {
    const { nodeLimit = NO_NODE_LIMIT, gap = 1e-5, start, onSolution, onBound } = options;
    this.native.options.set({
      mip_max_nodes: nodeLimit,
      mip_rel_gap: gap,
      ...INTEGER_SETTINGS,
    });
    if (start) {
      const indices = [...this.columns.keys()].filter((j) => this.columns[j].integer);
      this.native.raw.setSparseSolution({ indices, values: indices.map((j) => start[j]) });
    }
    const { mipInterrupt, mipImprovingSolution } = this.highs.constants.callbackType;
    const callbacks: HighsCallbackMap = {
      [mipInterrupt]: (event) => {
        const bound = event.data.mip_dual_bound;
        if (bound !== undefined && Number.isFinite(bound)) onBound?.(bound * this.costUnit);
        if (clock.isOver()) event.interrupt();
      },
    };
    if (!onSolution) return callbacks;
    return {
      ...callbacks,
      [mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) onSolution(this.unscale(data.mip_solution));
      },
    };
  }
}

function emptyOutcome(status: RunStatus): Outcome {
  return { status, x: null, cost: Infinity, bound: status === 'infeasible' ? Infinity : -Infinity };
}

/** Disposes of a program, or of anything like it, however the work ends. */
export function disposing<Held extends { dispose(): void }, Result>(held: Held, work: (held: Held) => Result): Result {
  try {
    return work(held);
  } finally {
    held.dispose();
  }
}

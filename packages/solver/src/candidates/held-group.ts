import { combine, constantTerm, variableTerm } from '../program/affine.ts';
import type { Row } from '../program/scaled-matrix.ts';
import type { AdjustableProgram } from './adjustable-program.ts';
import type { GroupFit } from './fit/group-fit.ts';
import { dot } from './fit/moments.ts';
import { HeldRow } from './held-row.ts';

const FINE_STEP = 0.2;
const COARSE_STEP = 0.75;
const COARSE_STEPS = 7;

/**
 * A group in the program. Its rows share one risk, and the program chooses their shares along with the decision,
 * so that a row which is dear to protect takes more:
 *
 *   Σ weight·exp(−thrift) ≤ 1,   with exp as a chain of chords and weights from the rows' overlaps.
 */
export class HeldGroup {
  readonly fit: GroupFit;
  readonly rows: readonly HeldRow[];
  private readonly program: AdjustableProgram;
  private readonly budget: { readonly row: Row; readonly shares: readonly number[] } | undefined;
  private readonly mostThrift: number = 0;

  constructor(program: AdjustableProgram, fit: GroupFit, isPadded: boolean) {
    this.program = program;
    this.fit = fit;
    this.rows = fit.rows.map((row) => new HeldRow(program, row, isPadded));
    const count = this.rows.length;
    if (count === 1) return;
    const fine = Math.ceil((Math.log(count) + 1.5) / FINE_STEP);
    const steps = Array.from({ length: fine + COARSE_STEPS }, (_, step) => (step < fine ? FINE_STEP : COARSE_STEP));
    this.mostThrift = fine * FINE_STEP + COARSE_STEPS * COARSE_STEP;
    const shares = this.rows.map((row) => this.addShare(row, steps));
    this.budget = {
      shares,
      row: program.addRow(
        combine(
          shares.map((share) => [1, variableTerm(share)]),
          -1,
        ),
      ),
    };
    for (const row of this.rows) row.thrift = Math.log(count);
  }

  /** Fits the rows again at a decision, and the overlaps by `pace`. */
  recalibrate(level: number, x: Float64Array, pace: number): void {
    const scores = this.rows.map((row) => row.scoreAt(this.fit.riskAt(level)));
    this.fit.calibrate(x, scores);
    if (!this.budget || pace === 0) return;
    this.fit.updateOverlaps(scores, pace);
    const risks = this.rows.map(({ thrift }) => Math.exp(-thrift));
    const alone = this.fit.overlaps.map((overlap) => overlap.alone);
    const credit = this.fit.overlaps.map((overlap) => overlap.credit);
    // The weights follow the group's risk at the margin, and are scaled to add up to that risk as a whole.
    const scale = dot(credit, risks) / dot(alone, risks);
    for (const [r, share] of this.budget.shares.entries()) {
      this.program.setCoefficient(this.budget.row, share, scale * alone[r]);
    }
  }

  /** Holds the group to a level, linearised at x. Each row's thrift may move by its `reach`. */
  hold(level: number, x: Float64Array, reach: (row: HeldRow) => number): void {
    for (const row of this.rows) {
      row.linearize(this.fit.riskAt(level), x);
      const most = Math.min(this.mostThrift, row.thrift + reach(row));
      this.program.setBounds(row.thriftColumn, Math.max(0, Math.min(most, row.thrift - reach(row))), most);
    }
    if (this.budget) this.program.setConstant(this.budget.row, this.rows.some(reach) ? -1 : -Infinity);
  }

  /** A column that is at least exp(−thrift). */
  private addShare(row: HeldRow, steps: readonly number[]): number {
    const share = this.program.addColumn({ lower: 0, magnitude: 1 / this.rows.length });
    const pieces = steps.map((step) => variableTerm(this.program.addColumn({ lower: 0, upper: step })));
    let start = 0;
    const falls = steps.map((step, s) => {
      const slope = (Math.exp(-start) * Math.expm1(-step)) / step;
      start += step;
      return [slope, pieces[s]] as const;
    });
    this.program.addRow(combine([[1, constantTerm(1)], ...falls, [-1, variableTerm(share)]]));
    this.program.addRow(
      combine([...pieces.map((piece) => [1, piece] as const), [-1, variableTerm(row.thriftColumn)]]),
      true,
    );
    return share;
  }
}

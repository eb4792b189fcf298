import { affineSize } from '@driftbound/model';
import { combine, variableTerm } from '../program/affine.ts';
import { addDualNorm, type DualNorm } from '../program/dual-norm.ts';
import type { Row } from '../program/scaled-matrix.ts';
import type { AdjustableProgram } from './adjustable-program.ts';
import { normalScore } from './fit/normal.ts';
import type { RowFit } from './fit/row-fit.ts';
import { addAbove, SpreadTerms } from './spread-terms.ts';

/** A row without spread is met by every sample or by none, so it keeps this share of its size against rounding. */
const CLEARANCE = 1e-7;

/**
 * A fitted row in the program, held to the risk (its group's risk)·exp(−thrift):
 *
 *   centre(x) + radius·‖ball(x)‖* + quantile(thrift)·spread(x) + stretch·unit ≤ 0.
 *
 * The quantile is nearly straight in the thrift, so the product is linearised at the last solution.
 */
export class HeldRow {
  readonly fit: RowFit;
  readonly thriftColumn: number;
  /** Extra room, beyond any risk that the fit can speak for. */
  readonly stretchColumn: number;
  /** The thrift of the last solution. */
  thrift = 0;
  private stretchUnit = 0;
  private readonly program: AdjustableProgram;
  private readonly row: Row;
  private readonly ball: { readonly norm: DualNorm; readonly column: number } | undefined;
  private readonly spread: SpreadTerms;
  private readonly isWhole: boolean;

  constructor(program: AdjustableProgram, fit: RowFit, isPadded: boolean) {
    this.program = program;
    this.fit = fit;
    this.thriftColumn = program.addColumn({ lower: 0, upper: 0 });
    this.stretchColumn = program.addColumn({ lower: 0, upper: 0 });
    if (isPadded && fit.ball.some(({ variables }) => variables.length > 0)) {
      const norm = addDualNorm(program, program.model.norm, fit.ball);
      this.ball = { norm, column: addAbove(program, norm.terms) };
    }
    this.spread = new SpreadTerms(program, fit.roots);
    this.isWhole = [fit.row.offset, ...fit.row.slopes].every(({ variables }) =>
      variables.every((j) => program.model.variables[j].integer),
    );
    // A row is scaled by its entries when it is added, and the centre alone may be all but 0.
    const size = Math.max(0, ...fit.roots.map((root) => program.magnitudeOf(root)));
    this.row = program.addRow(
      combine([
        [1, fit.centre],
        [size, variableTerm(this.stretchColumn)],
      ]),
    );
  }

  scoreAt(groupRisk: number, thrift = this.thrift): number {
    return normalScore(Math.min(0.999, groupRisk * Math.exp(-thrift)));
  }

  /** One unit of stretch is the spread at x and all that stale rows may hide. `typical` switches no row off. */
  measureStretch(x: Float64Array, typical: Float64Array, staleness: number): void {
    const { fit } = this;
    const spread = fit.spreadAt(x) || fit.guessedSpread(x) || fit.guessedSpread(typical);
    // Facets may cut off any part of the padding, which the fit does not see.
    const doubt = staleness + (this.program.model.support.facets.length > 0 ? fit.radius / 2 : 0);
    this.stretchUnit = spread + doubt * fit.ballNorm(x);
    this.program.setCoefficient(this.row, this.stretchColumn, this.stretchUnit);
  }

  linearize(groupRisk: number, x: Float64Array): void {
    const { fit, program, row } = this;
    const quantileAt = (change: number) => fit.quantileAt(this.scoreAt(groupRisk, this.thrift + change));
    const [quantile, spread] = [quantileAt(0), fit.spreadAt(x)];
    const slope = spread * Math.max(0.01, (quantileAt(0.3) - quantileAt(-0.3)) / 0.6);
    // A reward for spread would not be convex, so a negative quantile stays a constant.
    const convex = fit.roots.length > 0 ? Math.max(0, quantile) : 0;
    for (const [column, weight] of this.spread.weightsAt(x)) {
      program.setCoefficient(row, column, convex * fit.ratio * weight);
    }
    if (this.ball) program.setCoefficient(row, this.ball.column, fit.radius);
    program.setCoefficient(row, this.thriftColumn, slope);
    const padding = this.ball ? 0 : fit.radius * fit.ballNorm(x);
    const rest = (quantile - convex) * spread - slope * this.thrift + this.clearance(x, quantile);
    program.setConstant(row, fit.centre.constant + padding + rest);
  }

  /** Whether a solution meets the row itself to `tolerance` spreads. Where not, tangents are added. */
  review(groupRisk: number, x: Float64Array, tolerance: number): boolean {
    const { fit } = this;
    const [quantile, spread] = [fit.quantileAt(this.scoreAt(groupRisk)), fit.spreadAt(x)];
    const clearance = this.clearance(x, quantile);
    const excess = fit.meanAt(x) + quantile * spread + x[this.stretchColumn] * this.stretchUnit + clearance;
    if (excess <= (quantile < fit.ceiling ? tolerance * spread : 0) + clearance / 2) return true;
    this.refine(x);
    return false;
  }

  refine(x: Float64Array): boolean {
    const added = this.spread.refine(x);
    return (this.ball?.norm.refine(x) ?? false) || added;
  }

  private clearance(x: Float64Array, quantile: number): number {
    const size = CLEARANCE * affineSize(this.fit.centre, x);
    return !this.isWhole && (quantile >= this.fit.ceiling || this.fit.spreadAt(x) <= size) ? size : 0;
  }
}

import { ModelProgram } from '../program/model-program.ts';
import type { Row } from '../program/scaled-matrix.ts';

/** A program whose coefficients can change without losing the warm start. */
export class AdjustableProgram extends ModelProgram {
  /** For many integer programs that each need a good solution and no proof. */
  favourSpeed(): void {
    this.native.options.set({
      mip_allow_restart: false,
      mip_allow_cut_separation_at_nodes: false,
      mip_detect_symmetry: false,
      mip_pool_soft_limit: 10,
      mip_pscost_minreliable: 0,
    });
  }

  setCoefficient(row: Row, column: number, value: number): void {
    this.flush();
    this.native.changeCoefficient(row.index, column, (value * this.columns[column].unit) / row.unit);
  }
}

import { ModelProgram } from '../program/model-program.ts';
import type { Row } from '../program/scaled-matrix.ts';

/** A program whose coefficients can change without losing the warm start. */
export class AdjustableProgram extends ModelProgram {
  setCoefficient(row: Row, column: number, value: number): void {
    this.flush();
    this.native.changeCoefficient(row.index, column, (value * this.columns[column].unit) / row.unit);
  }
}

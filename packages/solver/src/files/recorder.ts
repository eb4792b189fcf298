import type { Affine, Model } from '@driftbound/model';
import type { Highs } from '../program/highs.ts';
import { ScaledMatrix, type ColumnInput, type Row } from '../program/scaled-matrix.ts';
import { Names, type NamedRow, type PlainProgram } from './plain-program.ts';

/** A model's program that is never solved: it keeps what is added, unscaled and named, to be written to a file. */
export class Recorder extends ScaledMatrix {
  /** What the columns and rows added next are named after. */
  label = '';
  private readonly model: Model;
  private readonly names = new Names();
  private readonly columnNames: string[];
  private readonly named: NamedRow[] = [];

  constructor(highs: Highs, model: Model) {
    super(highs);
    this.model = model;
    // A variable whose name is fit for use keeps it, whatever the others are changed to.
    const kept = model.variables.map(({ name }) => (Names.isSafe(name) ? this.names.claim(name) : undefined));
    this.columnNames = model.variables.map(({ name }, j) => kept[j] ?? this.names.claim(name));
    for (const variable of model.variables) super.addColumn(variable);
    model.constraints.forEach(({ terms, equality }, c) => {
      this.label = `constraint_${c + 1}`;
      this.addRow(terms, equality);
    });
  }

  override addColumn(column?: ColumnInput): number {
    this.columnNames.push(this.names.claim(this.label));
    return super.addColumn(column);
  }

  override addRow(terms: Affine, equality = false): Row {
    this.named.push({ name: this.names.claim(this.label), terms, equality });
    return super.addRow(terms, equality);
  }

  finish(notes: readonly string[]): PlainProgram {
    const { objective, variables } = this.model;
    let { linear } = objective;
    if (linear.constant !== 0) {
      this.label = 'constant';
      const one = this.addColumn({ lower: 1, upper: 1 });
      linear = {
        constant: 0,
        variables: [...linear.variables, one],
        coefficients: [...linear.coefficients, linear.constant],
      };
    }
    const renamed = variables.flatMap(({ name }, j) =>
      name === this.columnNames[j] ? [] : [`${this.columnNames[j]} is the variable ${JSON.stringify(name)}.`],
    );
    return {
      notes: [...notes, ...renamed],
      columns: this.columns.map((column, j) => ({ ...column, name: this.columnNames[j] })),
      objective: { ...objective, linear },
      rows: this.named,
    };
  }
}

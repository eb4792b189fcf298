import { affineSize, affineValue, type Model } from '@driftbound/model';

/** By how much a point misses the deterministic constraints, each over its likely size, as single variables move. */
export class ConstraintMisses {
  total = 0;
  private readonly constraints: Model['constraints'];
  private readonly sizes: number[];
  private readonly excesses: Float64Array;
  /** By variable. */
  private readonly uses: { constraint: number; weight: number }[][];

  constructor({ variables, constraints }: Model, magnitudes: Float64Array) {
    this.constraints = constraints;
    this.sizes = constraints.map(({ terms }) => affineSize(terms, magnitudes) || 1);
    this.excesses = new Float64Array(constraints.length);
    this.uses = variables.map(() => []);
    constraints.forEach(({ terms }, constraint) =>
      terms.variables.forEach((j, t) =>
        this.uses[j].push({ constraint, weight: terms.coefficients[t] / this.sizes[constraint] }),
      ),
    );
  }

  moveTo(x: Float64Array): void {
    this.constraints.forEach(({ terms }, c) => (this.excesses[c] = affineValue(terms, x) / this.sizes[c]));
    this.total = this.excesses.reduce((sum, excess, c) => sum + this.missOf(c, excess), 0);
  }

  step(variable: number, amount: number): void {
    this.total = this.totalAfter(variable, amount);
    for (const { constraint, weight } of this.uses[variable]) this.excesses[constraint] += amount * weight;
  }

  totalAfter(variable: number, amount: number): number {
    let { total } = this;
    for (const { constraint, weight } of this.uses[variable]) {
      const excess = this.excesses[constraint];
      total += this.missOf(constraint, excess + amount * weight) - this.missOf(constraint, excess);
    }
    return total;
  }

  private missOf(constraint: number, excess: number): number {
    return this.constraints[constraint].equality ? Math.abs(excess) : Math.max(0, excess);
  }
}

const bits = new DataView(new ArrayBuffer(8));

/** An exact rational. It is not kept in lowest terms, since nearly every denominator is a power of two. */
export class Fraction {
  static readonly ZERO = new Fraction(0n, 1n);

  readonly numerator: bigint;
  /** Positive. */
  readonly denominator: bigint;

  private constructor(numerator: bigint, denominator: bigint) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** The exact value of a finite double. */
  static of(value: number): Fraction {
    if (Number.isInteger(value)) return new Fraction(BigInt(value), 1n);
    if (!Number.isFinite(value)) throw new RangeError(`${value} is not a fraction.`);
    bits.setFloat64(0, Math.abs(value));
    const exponent = bits.getUint16(0) >> 4;
    const mantissa = BigInt.asUintN(52, bits.getBigUint64(0)) + (exponent === 0 ? 0n : 1n << 52n);
    return new Fraction(value < 0 ? -mantissa : mantissa, 1n << BigInt(1075 - Math.max(exponent, 1)));
  }

  static sum(terms: readonly Fraction[]): Fraction {
    return terms.reduce((sum, term) => sum.plus(term), Fraction.ZERO);
  }

  get sign(): number {
    return Number(this.numerator > 0n) - Number(this.numerator < 0n);
  }

  plus(other: Fraction): Fraction {
    const [fine, coarse] = this.denominator >= other.denominator ? [this, other] : [other, this];
    const ratio = fine.denominator / coarse.denominator;
    if (ratio * coarse.denominator === fine.denominator) {
      return new Fraction(fine.numerator + ratio * coarse.numerator, fine.denominator);
    }
    const numerator = fine.numerator * coarse.denominator + coarse.numerator * fine.denominator;
    return new Fraction(numerator, fine.denominator * coarse.denominator);
  }

  minus(other: Fraction): Fraction {
    return this.plus(other.negated());
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  /** `positive` must be above 0. */
  over(positive: Fraction): Fraction {
    return new Fraction(this.numerator * positive.denominator, this.denominator * positive.numerator);
  }

  negated(): Fraction {
    return new Fraction(-this.numerator, this.denominator);
  }

  squared(): Fraction {
    return this.times(this);
  }

  /** Negative, zero or positive as this is below, at or above `other`. */
  compare(other: Fraction): number {
    return this.minus(other).sign;
  }
}

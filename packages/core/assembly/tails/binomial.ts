const LOG_TWO_PI: f64 = 1.8378770664093456;

/**
 * ln P(Binomial(n, p) ≤ k) for whole k and n: the mass at the edge of the smaller tail, times a continued fraction.
 *
 * Cost: a few dozen steps beyond two standard deviations whatever n is, and O(n^⅓) at the mean.
 * Error: not bounded by proof. The tests hold it to 1e-11 + 1e-13·|result| against exact rationals.
 */
export function logBinomialCdf(k: f64, n: f64, p: f64): f64 {
  if (k < 0) return -Infinity;
  if (k >= n || p === 0) return 0;
  if (p === 1) return -Infinity;
  if (k === 0) return n * Math.log1p(-p);
  const q = 1 - p;
  const excess = (n + 1) * p - (k + 1);
  if (excess >= 0) return logMass(k, n, p) + Math.log(((n - k) * p) / betaFraction(n - k, k + 1, q, excess));
  const above = (Math.exp(logMass(k + 1, n, p)) * (k + 1) * q) / betaFraction(k + 1, n - k, p, -excess);
  return Math.log1p(-above);
}

/**
 * F in I_x(a, b) = x^a (1 − x)^b / (B(a, b)·F), after DiDonato and Morris, by Lentz's method.
 * With excess = a(1 − x) − bx ≥ 0 and b whole, every term is positive and the fraction ends after b of them.
 */
function betaFraction(a: f64, b: f64, x: f64, excess: f64): f64 {
  let fraction = (a * (excess + 1)) / (a + 1);
  let upper = fraction;
  let lower: f64 = 0;
  for (let m: f64 = 1; m < b; m++) {
    const inverse = 1 / (a + 2 * m - 1);
    const shared = m * (b - m) * x * inverse;
    const numerator = (a + m - 1) * (a + b + m - 1) * shared * x * inverse;
    const denominator = m + shared + ((a + m) * (excess + 1 + m * (2 - x))) / (a + 2 * m + 1);
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    const change = upper * lower;
    fraction *= change;
    if (abs(change - 1) <= 2 * f64.EPSILON) break;
  }
  return fraction;
}

/** ln P(Binomial(n, p) = k) for 0 < k ≤ n, in Loader's form, which never subtracts two large log-factorials. */
function logMass(k: f64, n: f64, p: f64): f64 {
  if (k === n) return n * Math.log(p);
  const stirling = stirlingError(n) - stirlingError(k) - stirlingError(n - k);
  const spread = LOG_TWO_PI + Math.log((k * (n - k)) / n);
  return stirling - deviance(k, n * p) - deviance(n - k, n * (1 - p)) - spread / 2;
}

/** ln n! − ln(√(2πn)·(n/e)^n), for whole n ≥ 1. */
function stirlingError(n: f64): f64 {
  if (n < 16) {
    let ratio: f64 = 1;
    for (let factor: f64 = 1; factor < n; factor++) ratio *= factor / n;
    return Math.log(ratio / sqrt(n)) + n - LOG_TWO_PI / 2;
  }
  const s = 1 / (n * n);
  return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - s / 1188) * s) * s) * s) / n;
}

/** count·ln(count/mean) + mean − count, by a series where the terms would cancel. */
function deviance(count: f64, mean: f64): f64 {
  const ratio = (count - mean) / (count + mean);
  if (abs(ratio) >= 0.1) {
    const quotient = count / mean;
    return count * (isFinite(quotient) ? Math.log(quotient) : Math.log(count) - Math.log(mean)) + mean - count;
  }
  let sum = (count - mean) * ratio;
  let power = 2 * count * ratio;
  for (let odd: f64 = 3; odd < 20; odd += 2) {
    power *= ratio * ratio;
    sum += power / odd;
  }
  return sum;
}

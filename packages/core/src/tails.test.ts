import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUILDS, scalarCore, simdCore } from './testing/builds.ts';
import { exactLogBinomialTail, exactLogTails } from './testing/exact-tails.ts';

const ramp = (count, first, last) =>
  Float64Array.from({ length: count }, (_, i) => first + ((last - first) * i) / count);
const equal = (count, probability) => new Float64Array(count).fill(probability);
const ALMOST_ONE = 1 - 2 ** -53;

const probability = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 999 }).map((thousandths) => thousandths / 1000), weight: 6 },
  fc.constantFrom(0, 1, ALMOST_ONE, 1 - 1e-9, 1e-9, 1e-30),
);
const probabilities = fc.array(probability, { maxLength: 200, size: 'max' }).map((list) => Float64Array.from(list));

function expectLog(actual, exact, tolerance) {
  if (exact === -Infinity) expect(actual).toBe(-Infinity);
  else expect(Math.abs(actual - exact)).toBeLessThanOrEqual(tolerance + 1e-13 * Math.abs(exact));
}

describe.each(BUILDS)('the Poisson-binomial tail, %s', (_, core) => {
  function expectExact(p, most = p.length) {
    exactLogTails(p, most).forEach((exact, k) => {
      const upper = core.logPoissonBinomialCdfUpper(k, p);
      expectLog(core.logPoissonBinomialCdf(k, p), exact, 1e-12);
      expectLog(upper, exact, 1e-10);
      expect(upper).toBeGreaterThanOrEqual(exact);
    });
  }

  it('matches exact rationals at every k, and its upper value is never below them', () => {
    fc.assert(fc.property(probabilities, expectExact), { seed: 1, numRuns: 25 });
  });

  it.each([
    ['no trials', equal(0, 0.5)],
    ['one block and one trial', ramp(65, 0.1, 0.9)],
    ['trials that almost never miss', equal(130, ALMOST_ONE)],
    ['subnormal probabilities', equal(20, 5e-324)],
    ['two far-apart kinds', Float64Array.from({ length: 150 }, (_, i) => (i % 3 ? 1e-12 : 1 - 1e-12))],
  ])('is exact for %s', (_, p) => expectExact(p));

  it('keeps its relative accuracy far below the smallest double', () => {
    const p = ramp(1500, 0.9, 0.5).map((value) => Math.round(value * 1024) / 1024);
    expectExact(p, 40);
    expect(core.logPoissonBinomialCdf(40, p)).toBeLessThan(-1500);
  });

  it.each([124_000, 100_000, 3])('agrees with the binomial on a million trials at k = %i', (k) => {
    const p = equal(1e6, 0.125);
    const binomial = core.logBinomialCdf(k, 1e6, 0.125);
    expectLog(core.logPoissonBinomialCdf(k, p), binomial, 1e-9);
    const excess = core.logPoissonBinomialCdfUpper(k, p) - binomial;
    expect(excess).toBeGreaterThan(0);
    expect(excess).toBeLessThan(2e-8);
  });

  it('finds the largest count under a level', () => {
    const level = fc.constantFrom(-1e-6, -0.5, -4.6, -30, -300, -1e9, 0, -Infinity);
    const property = fc.property(probabilities, level, (p, logLevel) => {
      const k = core.largestPoissonBinomialCount(logLevel, p);
      expect(core.logPoissonBinomialCdfUpper(k, p)).toBeLessThanOrEqual(logLevel);
      if (k < p.length) expect(core.logPoissonBinomialCdfUpper(k + 1, p)).toBeGreaterThan(logLevel);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('leaves its input alone, and names a bad argument', () => {
    const p = Float64Array.of(0, 0.5, 1, 0.25);
    core.logPoissonBinomialCdf(1, p);
    expect([...p]).toEqual([0, 0.5, 1, 0.25]);
    expect(() => core.logPoissonBinomialCdf(1, Float64Array.of(0, 0.5, 1.2))).toThrow('probabilities[2] is 1.2');
    expect(() => core.logPoissonBinomialCdfUpper(1, Float64Array.of(NaN))).toThrow('probabilities[0] is NaN');
    expect(() => core.logPoissonBinomialCdf(0.29 * 100, p)).toThrow('must be a whole number');
    expect(() => core.largestPoissonBinomialCount(NaN, p)).toThrow(RangeError);
  });
});

it('gives the same bits on both builds', () => {
  for (const [count, k] of [
    [7, 0],
    [333, 20],
    [5001, 300],
    [100_001, 7000],
  ]) {
    const p = ramp(count, 0.15, 0.001);
    expect(simdCore.logPoissonBinomialCdfUpper(k, p)).toBe(scalarCore.logPoissonBinomialCdfUpper(k, p));
  }
});

describe.each(BUILDS)('the binomial tail, %s', (_, core) => {
  it('matches exact rationals', () => {
    const open = probability.filter((p) => p < 1);
    const property = fc.property(fc.integer({ min: 0, max: 400 }), fc.nat(1000), open, (trials, position, p) => {
      const k = Math.round((trials * position) / 1000);
      expectLog(core.logBinomialCdf(k, trials, p), exactLogBinomialTail(k, trials, p), 1e-12);
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  it.each([5, 2000, 2450, 2499, 2500, 2501, 2600])('matches them for 20,000 trials at k = %i', (k) => {
    expectLog(core.logBinomialCdf(k, 20_000, 0.125), exactLogBinomialTail(k, 20_000, 0.125), 1e-11);
  });

  it('meets closed forms at sizes that rationals cannot reach', () => {
    expectLog(core.logBinomialCdf(5e8, 1e9 + 1, 0.5), -Math.LN2, 1e-11);
    expectLog(core.logBinomialCdf(2, 1e12, 3e-12), Math.log(1 + 3 + 4.5) - 3, 1e-11);
    expect([-1, 9, 10].map((k) => core.logBinomialCdf(k, 10, 1))).toEqual([-Infinity, -Infinity, 0]);
  });

  it('finds the largest count under a level', () => {
    const size = fc.oneof(fc.nat(30), fc.nat(1e6));
    const level = fc.constantFrom(-1e-9, -0.5, -4.6, -70, -2000, -1e12, 0);
    const property = fc.property(size, probability, level, (trials, p, logLevel) => {
      const k = core.largestBinomialCount(logLevel, trials, p);
      expect(core.logBinomialCdf(k, trials, p)).toBeLessThanOrEqual(logLevel);
      if (k < trials) expect(core.logBinomialCdf(k + 1, trials, p)).toBeGreaterThan(logLevel);
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });

  it('names a bad argument', () => {
    expect(() => core.logBinomialCdf(1, 2.5, 0.1)).toThrow('trials is 2.5');
    expect(() => core.largestBinomialCount(-1, 10, -0.1)).toThrow('probability is -0.1');
  });
});

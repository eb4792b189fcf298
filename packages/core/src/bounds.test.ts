import { describe, expect, it } from 'vitest';
import {
  allowedCount,
  exactSampleSize,
  hoeffdingSampleSize,
  logCoveringBound,
  logFiniteBound,
  logHoeffdingBound,
  logLuedtkeAhmedBound,
} from './index.ts';
import { BUILDS } from './testing/builds.ts';
import { exactLogBinomialTail, exactLogTails } from './testing/exact-tails.ts';

const stationary = { allowed: 10, samples: 200, risk: 0.1 };
const drifting = { allowed: 10, probabilities: Float64Array.from({ length: 200 }, (_, i) => 0.1 - i / 4000) };
const covering = { variables: 10, ratio: 1.2 };

describe.each(BUILDS)('bounds, %s', (_, core) => {
  it.each([
    ['stationary', stationary, exactLogBinomialTail(10, 200, 0.1)],
    ['drifting', drifting, exactLogTails(drifting.probabilities, 10)[10]],
  ])('are a factor times the %s tail, which Hoeffding bounds', (_, test, logTail) => {
    expect(logFiniteBound(core, test, Math.log(64))).toBeCloseTo(Math.log(64) + logTail, 10);
    expect(logCoveringBound(core, test, covering)).toBeCloseTo(Math.log(2.2 ** 10) + logTail, 10);
    expect(logHoeffdingBound(test)).toBeGreaterThan(logTail);
  });

  it("include Luedtke and Ahmed's", () => {
    const exact = Math.log(34 * 3 ** 10) + exactLogBinomialTail(10, 200, 0.07);
    expect(logLuedtkeAhmedBound(core, stationary, covering, 0.03)).toBeCloseTo(exact, 10);
    expect(() => logLuedtkeAhmedBound(core, stationary, covering, 0.1)).toThrow('beta is 0.1');
  });

  it.each([
    [0.1, 5, 0],
    [0.1, 5, 10 * Math.LN2],
    [0.4, 29, 1],
    [0.075, 0, 3],
    [0.99, 50, 0],
    [1, 50, 2],
  ])('give the size past the last that fails, for p = %f and α = %i%%', (probability, percent, logFactor) => {
    const goal = { probability, share: percent / 100, confidence: 0.99, logFactor };
    let lastFailing = 0;
    for (let n = 1; n <= 2 * hoeffdingSampleSize(goal); n++) {
      const logTail = core.logBinomialCdf(Math.floor((percent * n) / 100), n, probability);
      if (logFactor + logTail > Math.log(0.01)) lastFailing = n;
    }
    expect(exactSampleSize(core, goal)).toBe(lastFailing + 1);
  });

  it('do not stop at an earlier size that happens to pass', () => {
    const logTail = (n) => exactLogBinomialTail(Math.floor(n / 20), n, 0.1);
    expect(logTail(139)).toBeLessThan(Math.log(0.02));
    expect(logTail(140)).toBeGreaterThan(Math.log(0.02));
    expect(exactSampleSize(core, { probability: 0.1, share: 0.05, confidence: 0.98 })).toBeGreaterThan(140);
  });

  it('have no size where the share reaches the probability, or all but', () => {
    for (const share of [0.2, 0.1, 0.1 - 1e-9, 0.1 - 1e-16]) {
      expect(exactSampleSize(core, { probability: 0.1, share, confidence: 0.99 })).toBe(Infinity);
    }
  });
});

it("follows Hoeffding's formulas", () => {
  expect(logHoeffdingBound(stationary)).toBeCloseTo(-2 * 200 * 0.05 ** 2, 12);
  expect(logHoeffdingBound({ ...stationary, allowed: 30 })).toBe(0);
  expect(hoeffdingSampleSize({ probability: 0.075, share: 0.05, confidence: 0.99 })).toBe(3685);
  expect(hoeffdingSampleSize({ probability: 0.05, share: 0.075, confidence: 0.99 })).toBe(Infinity);
});

it('takes a decimal share of a count exactly', () => {
  const sizes = Array.from({ length: 1001 }, (_, n) => n);
  for (const percent of [0, 5, 29, 57, 58, 100]) {
    expect(sizes.map((n) => allowedCount(percent / 100, n))).toEqual(sizes.map((n) => Math.floor((percent * n) / 100)));
  }
});

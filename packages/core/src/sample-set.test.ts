// The count is also tested against exact rationals, through @driftbound/robust.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadCore, Verdict } from './index.ts';
import { BUILDS, scalarCore, simdCore } from './testing/builds.ts';

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const cases = fc.tuple(fc.nat(21), fc.integer({ min: 1, max: 5 })).chain(([count, width]) =>
  fc.record({
    input: fc.record({
      values: listOf(tenths(-2, 2), count * width).map((list) => Float64Array.from(list)),
      columnCount: fc.constant(width),
      radii: listOf(tenths(0, 4), count).map((list) => Float64Array.from(list)),
      norm: fc.constantFrom('linf', 'l1', 'l2'),
      scales: listOf(fc.constantFrom(1, 0.3, 2), width),
      lower: listOf(fc.constantFrom(-Infinity, -2, -3), width),
      upper: listOf(fc.constantFrom(Infinity, 2, 2.5), width),
    }),
    rows: fc.array(
      fc.shuffledSubarray([...Array(width).keys()]).chain((columns) =>
        fc.record({
          offset: tenths(-15, 2),
          columns: fc.constant(columns),
          slopes: listOf(tenths(-3, 3), columns.length),
        }),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    margin: tenths(0, 1),
  }),
);

const DUAL_NORMS = {
  linf: (weights) => weights.reduce((sum, weight) => sum + weight, 0),
  l1: (weights) => Math.max(0, ...weights),
  l2: (weights) => Math.hypot(...weights),
};

/** By duality: the best cap on the weights that the ball stops, the box stopping the rest, by ternary search. */
function referenceValue({ values, columnCount, radii, norm, scales, lower, upper }, { offset, columns, slopes }, i) {
  const centre = columns.map((c) => values[i * columnCount + c]);
  const weights = columns.map((c, t) => Math.abs(slopes[t]) * scales[c]);
  const rooms = columns.map((c, t) =>
    Math.min(radii[i], Math.abs((slopes[t] > 0 ? upper : lower)[c] - centre[t]) / scales[c]),
  );
  const gainAt = (cap) => {
    const onBall = weights.map((weight, t) => Math.min(weight, norm === 'l1' ? cap : cap * rooms[t]));
    return rooms.reduce((sum, room, t) => sum + room * (weights[t] - onBall[t]), radii[i] * DUAL_NORMS[norm](onBall));
  };
  let [low, high] = [0, norm === 'linf' ? 0 : 1000];
  while (high - low > 1e-11) {
    const third = (high - low) / 3;
    if (gainAt(low + third) <= gainAt(high - third) + 1e-14) high -= third;
    else low += third;
  }
  return centre.reduce((sum, value, t) => sum + slopes[t] * value, offset + gainAt(low));
}

const oneColumn = (core, values, more = {}) =>
  core.createSampleSet({
    values: Float64Array.from(values),
    columnCount: 1,
    radii: new Float64Array(values.length),
    norm: 'linf',
    ...more,
  });
const below = (level, more = {}) => [{ offset: -level, columns: [0], slopes: [1], ...more }];

describe.each(BUILDS)('a sample set, %s', (_, core) => {
  it('gives the worst values on every kind of ball and box, at odd lengths too', () => {
    const property = fc.property(cases, ({ input, rows, margin }) => {
      const set = core.createSampleSet(input);
      const expected = [...input.radii.keys()].map(
        (i) => margin + Math.max(...rows.map((row) => referenceValue(input, row, i))),
      );
      expect([...set.worstValues(rows, margin)]).toEqual(expected.map((value) => expect.closeTo(value, 6)));
      expect(set.countViolations(rows, margin)).toBeGreaterThanOrEqual(expected.filter((value) => value > 1e-6).length);
      expect(set.countViolations(rows, margin)).toBeLessThanOrEqual(expected.filter((value) => value > -1e-6).length);
      set.dispose();
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('counts what rounding or the stated errors leave in doubt', () => {
    const set = oneColumn(core, [1, 2, 3]);
    expect([...set.screen(below(2))]).toEqual([Verdict.clear, Verdict.doubtful, Verdict.violated]);
    expect(set.countViolations(below(2))).toBe(2);
    expect(set.countViolations(below(2.1))).toBe(1);
    expect(set.countViolations(below(2.1, { offsetError: 0.2 }))).toBe(2);
    expect(set.countViolations(below(2.1, { slopeErrors: [0.06] }))).toBe(2);
    expect(set.countViolations([])).toBe(0);
  });

  it('takes NaN and overflow, in either direction, as violated', () => {
    const set = oneColumn(core, [NaN, -Infinity, -1e308, -1]);
    const steep = below(0, { slopes: [10] });
    expect([...set.worstValues(steep)]).toEqual([Infinity, Infinity, Infinity, -10]);
    expect([...set.screen(steep)]).toEqual([2, 2, 2, 0]);
    expect(set.countViolations(below(1, { slopes: [0] }))).toBe(2);
    expect(set.countViolations([...below(NaN), ...steep])).toBe(4);
    expect(set.countViolations(below(5, { slopes: [NaN] }))).toBe(4);
  });

  it('names a bad argument', () => {
    expect(() => oneColumn(core, [1], { radii: Float64Array.of(-1) })).toThrow('A radius is -1');
    expect(() => oneColumn(core, [1], { columnCount: 2 })).toThrow('The number of values is 1');
    expect(() => oneColumn(core, [1], { scales: [0] })).toThrow('scales[0] is 0');
    expect(() => oneColumn(core, [1], { lower: [2], upper: [1] })).toThrow('lower[0] is 2');
    expect(() => oneColumn(core, [1], { norm: 'l3' })).toThrow('norm is l3');
    expect(() => oneColumn(core, [1]).worstValues(below(0, { columns: [1] }))).toThrow('A column is 1');
    expect(() => oneColumn(core, [1]).worstValues(below(0), 0, new Float64Array(0))).toThrow('The length of out');
  });
});

it('gives the same bits on both builds', () => {
  const property = fc.property(cases, ({ input, rows, margin }) => {
    const [simd, scalar] = [simdCore, scalarCore].map((core) => core.createSampleSet(input));
    expect(simd.worstValues(rows, margin)).toEqual(scalar.worstValues(rows, margin));
    expect(simd.screen(rows, margin)).toEqual(scalar.screen(rows, margin));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

it('survives the growth of memory, and refuses use after disposal', async () => {
  const core = await loadCore();
  const set = oneColumn(core, [1, 2, 3]);
  const out = set.worstValues(below(0));
  oneColumn(core, new Float64Array(500_000)).dispose();
  core.logPoissonBinomialCdf(5, new Float64Array(500_000).fill(0.5));
  expect(set.worstValues(below(1), 0, out)).toBe(out);
  expect([...out]).toEqual([0, 1, 2]);
  set.dispose();
  set.dispose();
  expect(() => set.worstValues(below(1))).toThrow('disposed');
});

// Violation by definition: in rationals of its own, and by trying every face of the box instead of sorting.
import type { Affine, ChanceRow, Model } from '@driftbound/model';

type Ratio = [bigint, bigint];

function ratio(value: number): Ratio {
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}
const add = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d];
const subtract = (x: Ratio, [c, d]: Ratio) => add(x, [-c, d]);
const multiply = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d];
const square = (x: Ratio) => multiply(x, x);
const magnitude = ([a, b]: Ratio): Ratio => [a < 0n ? -a : a, b];
const sum = (terms: Ratio[]) => terms.reduce(add, ratio(0));
const exceeds = (x: Ratio, y: Ratio) => subtract(x, y)[0] > 0n;

function valueOf({ constant, variables, coefficients }: Affine, x: number[]) {
  return sum([ratio(constant), ...variables.map((j, t) => multiply(ratio(coefficients[t]), ratio(x[j])))]);
}

/** Whether some point of ball ∩ box has row + margin > 0. The centre must lie in the box. */
export function violatesExactly(
  model: Model,
  row: ChanceRow,
  x: number[],
  centre: number[],
  r: number,
  margin: number,
) {
  const [zero, radius] = [ratio(0), ratio(r)];
  const slopes = row.slopes.map((slope) => valueOf(slope, x));
  const base = sum([
    valueOf(row.offset, x),
    ratio(margin),
    ...slopes.map((slope, c) => multiply(slope, ratio(centre[c]))),
  ]);
  const columns = slopes.map((slope, c) => {
    const bound = (slope[0] > 0n ? model.support.upper : model.support.lower)[c];
    const [top, bottom] = ratio(model.scales[c]);
    const room = Number.isFinite(bound) && multiply(magnitude(subtract(ratio(bound), ratio(centre[c]))), [bottom, top]);
    return { weight: multiply(magnitude(slope), [top, bottom]), room };
  });

  return Array.from({ length: 2 ** columns.length }).some((_, face) => {
    const pinned = columns.filter((_, c) => (face >> c) & 1);
    const free = columns.filter((column) => !pinned.includes(column));
    if (pinned.some(({ room }) => !room || exceeds(room, radius))) return false;
    const value = add(base, sum(pinned.map(({ weight, room }) => multiply(weight, room))));
    const fits = (step: Ratio, { room }) => !room || !exceeds(step, room);

    if (model.norm === 'linf') {
      const gain = multiply(radius, sum(free.map(({ weight }) => weight)));
      return free.every((column) => fits(radius, column)) && exceeds(add(value, gain), zero);
    }
    if (model.norm === 'l1') {
      const left = subtract(radius, sum(pinned.map(({ room }) => room)));
      const gains = [zero, ...free.filter((column) => fits(left, column)).map(({ weight }) => multiply(weight, left))];
      return !exceeds(zero, left) && gains.some((gain) => exceeds(add(value, gain), zero));
    }
    const left = subtract(square(radius), sum(pinned.map(({ room }) => square(room))));
    const length = sum(free.map(({ weight }) => square(weight)));
    const inBox = free.every(
      ({ weight, room }) => !room || !exceeds(multiply(square(weight), left), multiply(square(room), length)),
    );
    return !exceeds(zero, left) && inBox && (exceeds(value, zero) || exceeds(multiply(left, length), square(value)));
  });
}

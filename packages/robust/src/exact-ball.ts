import type { Model } from '@driftbound/model';
import type { ExactRow } from './exact-row.ts';
import { Fraction } from './fraction.ts';

/** One column's way uphill, in scaled units: the row gains `weight` for each unit moved, for at most `room` units. */
interface Climb {
  readonly weight: Fraction;
  readonly room: Fraction;
}

/** Whether the row is at most 0 on the whole of ball ∩ box, decided without rounding. Every number must be finite. */
export function holdsExactly(model: Model, row: ExactRow, centre: Float64Array, radius: number): boolean {
  const reach = Fraction.of(radius);
  const climbs: Climb[] = [];
  let value = row.offset;
  for (const [column, slope] of row.slopes) {
    if (slope.sign === 0) continue;
    const start = Fraction.of(centre[column]);
    value = value.plus(slope.times(start));
    if (radius === 0) continue;

    const scale = Fraction.of(model.scales[column]);
    const uphill = (amount: Fraction) => (slope.sign > 0 ? amount : amount.negated());
    const bound = (slope.sign > 0 ? model.support.upper : model.support.lower)[column];
    // No norm lets a column move farther than the radius, so that stands in for a missing bound.
    const room = Number.isFinite(bound) ? least(uphill(Fraction.of(bound).minus(start)).over(scale), reach) : reach;
    if (room.sign > 0) climbs.push({ weight: uphill(slope).times(scale), room });
  }
  return value.sign <= 0 && GAIN_IS_WITHIN[model.norm](climbs, reach, value.negated());
}

const GAIN_IS_WITHIN = { linf: linfGainIsWithin, l1: l1GainIsWithin, l2: l2GainIsWithin };

function linfGainIsWithin(climbs: Climb[], _radius: Fraction, slack: Fraction): boolean {
  return Fraction.sum(climbs.map(({ weight, room }) => weight.times(room))).compare(slack) <= 0;
}

/** The radius goes to the heaviest columns first. */
function l1GainIsWithin(climbs: Climb[], radius: Fraction, slack: Fraction): boolean {
  for (const { weight, room } of climbs.sort((a, b) => b.weight.compare(a.weight))) {
    if (radius.sign === 0) break;
    const step = least(room, radius);
    slack = slack.minus(weight.times(step));
    radius = radius.minus(step);
  }
  return slack.sign >= 0;
}

/**
 * Columns move in proportion to their weights, and stop at the box in order of room / weight. The free ones gain
 * √(radius² left · Σ weight²), which is compared by its square.
 */
function l2GainIsWithin(climbs: Climb[], radius: Fraction, slack: Fraction): boolean {
  let left = radius.squared();
  let free = Fraction.sum(climbs.map(({ weight }) => weight.squared()));
  for (const { weight, room } of climbs.sort((a, b) => a.room.times(b.weight).compare(b.room.times(a.weight)))) {
    if (room.squared().times(free).compare(weight.squared().times(left)) > 0) break;
    slack = slack.minus(weight.times(room));
    left = left.minus(room.squared());
    free = free.minus(weight.squared());
  }
  return slack.sign >= 0 && left.times(free).compare(slack.squared()) <= 0;
}

function least(a: Fraction, b: Fraction): Fraction {
  return a.compare(b) <= 0 ? a : b;
}

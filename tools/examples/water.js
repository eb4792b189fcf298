import { series } from './series.js';

const YEAR = 365.25;
const SWING = 24;
const GROWTH = 0.001;

/** Generated. Daily demand in megalitres, which peaks at the target's time of year and grows by GROWTH a day. */
export function water() {
  return series({ columns: ['demand'], count: 2192, days: 1, seed: 3 }, (age, normal) => [
    (100 + (SWING / 2) * Math.cos((2 * Math.PI * age) / YEAR) - GROWTH * age + 6 * normal()).toFixed(1),
  ]);
}

import { series } from './series.js';

/** Hours that a week of each contract takes: the mean at the target, and the spread of its logarithm. */
const CONTRACTS = {
  airport: [92, 0.1],
  bakery: [24, 0.15],
  clinic: [58, 0.3],
  depot: [45, 0.12],
  foundry: [76, 0.35],
  hotel: [52, 0.2],
  library: [22, 0.1],
  mall: [68, 0.18],
  school: [36, 0.12],
  stadium: [60, 0.4],
};
const DRIFT = 0.002;

/** Generated. Every contract's hours rise by DRIFT a week, and a busy week tends to be busy for all. */
export function projects() {
  return series({ columns: Object.keys(CONTRACTS), count: 800, days: 7, seed: 2 }, (age, normal) => {
    const busy = normal();
    return Object.values(CONTRACTS).map(([mean, spread]) => {
      const shock = 0.4 * busy + Math.sqrt(1 - 0.4 ** 2) * normal();
      return (mean * Math.exp(spread * shock - spread ** 2 / 2) - DRIFT * age).toFixed(1);
    });
  });
}

import { series } from './series.js';

/** Weekly returns in percent: the mean at the target, the response to the market, and the fund's own spread. */
const FUNDS = {
  bonds: { mean: 0.06, beta: -0.1, spread: 0.9 },
  credit: { mean: 0.09, beta: 0.25, spread: 0.8 },
  stocks: { mean: 0.18, beta: 1, spread: 0.7 },
  emerging: { mean: 0.22, beta: 1.1, spread: 1.8 },
  property: { mean: 0.14, beta: 0.6, spread: 1.4 },
  gold: { mean: 0.08, beta: -0.15, spread: 2 },
};
const MARKET_SPREAD = 2;
const DRIFT = 0.0001;

/** Generated. Every fund's mean return falls by DRIFT a week. */
export function portfolio() {
  return series({ columns: Object.keys(FUNDS), count: 1200, days: 7, seed: 1 }, (age, normal) => {
    const market = MARKET_SPREAD * normal();
    return Object.values(FUNDS).map(({ mean, beta, spread }) =>
      (mean + DRIFT * age + beta * market + spread * normal()).toFixed(2),
    );
  });
}

import { formatNumber } from '@driftbound/report';

/** A probability as people say it: 0.05 is "1 time in 20". Undefined for what is no probability. */
export function oddsOf(probability: number | undefined): string | undefined {
  if (probability === undefined || !(probability > 0 && probability < 1)) return undefined;
  const near = (value: number) => Math.abs(value - Math.round(value)) < 1e-6 * value;
  const outOf = [1 / probability, 10, 100, 1000].find((total) => near(total) && near(total * probability));
  const total = Math.round(outOf ?? (probability < 0.1 ? 1 / probability : 100));
  const times = Math.round(total * probability);
  return `${outOf ? '' : 'about '}${times} ${times === 1 ? 'time' : 'times'} in ${formatNumber(total)}`;
}

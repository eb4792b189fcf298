import type { Certificate } from '@driftbound/engine';
import { barX, ruleX, text } from '@observablehq/plot';
import { formatNumber } from '../numbers.ts';
import { priceSteps, type PriceStep } from '../wording/price.ts';
import { COLOURS, drawChart, type ChartOptions } from './frame.ts';

/** The price of safety, as bars from zero. */
export function priceChart(certificate: Certificate, options: ChartOptions): HTMLElement {
  const steps = priceSteps(certificate);
  return drawChart(
    {
      description: 'The objective without a guarantee, without drift, and as certified',
      height: 8 + 30 * Math.max(1, steps.length),
      marginTop: 4,
      marginBottom: 4,
      marginLeft: 190,
      marginRight: 80,
      color: { type: 'identity' },
      x: { axis: null },
      y: { label: null, domain: steps.map(({ label }) => label), tickSize: 0, padding: 0.35 },
      marks: [
        barX(steps, {
          y: 'label',
          x: 'objective',
          fill: ({ own }: PriceStep) => (own ? COLOURS.accent : COLOURS.muted),
        }),
        ruleX([0], { strokeOpacity: 0.4 }),
        text(steps, {
          y: 'label',
          x: ({ objective }: PriceStep) => Math.max(0, objective),
          text: ({ objective }: PriceStep) => formatNumber(objective),
          dx: 6,
          textAnchor: 'start',
        }),
      ],
    },
    options,
  );
}

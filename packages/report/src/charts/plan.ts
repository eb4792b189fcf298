import type { PlanPreview } from '@driftbound/engine';
import { dot, pointerX, ruleX, ruleY, tip } from '@observablehq/plot';
import { formatCount, formatNumber } from '../numbers.ts';
import { COLOURS, drawChart, tickLabel, valueAxis, type ChartOptions } from './frame.ts';
import { thinPositions } from './thin.ts';

/** The radius of each row that one group's plan would test, oldest on the left. */
export function planChart(
  { ages, radii }: Pick<PlanPreview['groups'][number], 'ages' | 'radii'>,
  options: ChartOptions,
): HTMLElement {
  const points = thinPositions(radii, options.width / 2).map((i) => ({ x: ages[i], y: radii[i] }));
  const title = ({ x, y }: (typeof points)[number]) => `Age ${formatNumber(x, 4)}\nRadius ${formatNumber(y, 3)}`;
  const padded = points.some(({ y }) => y > 0);
  return drawChart(
    {
      description: `The radius of each of the ${formatCount(radii.length, 'tested row')} against its age`,
      height: 200,
      x: { label: 'Age of the tested row, in steps', reverse: true, zero: true, tickFormat: tickLabel },
      y: { ...valueAxis('Radius (padding for drift)'), ...(padded ? {} : { domain: [0, 1] }) },
      marks: [
        ruleY([0], { strokeOpacity: 0.4 }),
        ruleX(points, { x: 'x', y: 'y', stroke: COLOURS.accent, strokeOpacity: 0.25 }),
        dot(points, { x: 'x', y: 'y', r: 1.5, fill: COLOURS.accent }),
        options.interactive && tip(points, pointerX({ x: 'x', y: 'y', title })),
      ],
    },
    options,
  );
}

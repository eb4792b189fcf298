import { dot, lineY, pointerX, rect, tip } from '@observablehq/plot';
import { formatCount, formatNumber } from '../numbers.ts';
import { COLOURS, drawChart, timeAxis, timeLabel, valueAxis, type ChartOptions } from './frame.ts';
import { thinPositions } from './thin.ts';

export interface Series {
  name: string;
  timeKind: 'date' | 'number';
  /** Ascending. */
  times: ArrayLike<number>;
  values: ArrayLike<number>;
  /** Rows up to this time shaped the budget, and are shaded. */
  reservedUntil?: number;
}

/** One column against time. */
export function seriesChart(series: Series, options: ChartOptions): HTMLElement {
  const { name, timeKind, times, values, reservedUntil } = series;
  const points = thinPositions(values, options.width).map((i) => ({ x: times[i], y: values[i] }));
  const shaded = reservedUntil !== undefined && points.length > 0;
  const title = ({ x, y }: (typeof points)[number]) => `${timeLabel(timeKind, x)}\n${formatNumber(y)}`;
  return drawChart(
    {
      description: `${name} over time, ${formatCount(values.length, 'row')}`,
      keys: [shaded && { label: 'Shaped the budget; never tested', colour: COLOURS.muted, shape: 'area' }],
      height: 180,
      x: timeAxis(timeKind),
      y: valueAxis(name),
      marks: [
        shaded && rect([0], { x1: points[0].x, x2: reservedUntil, fill: COLOURS.muted, fillOpacity: 0.18 }),
        lineY(points, { x: 'x', y: 'y', stroke: COLOURS.accent, strokeWidth: 1 }),
        points.length < 60 && dot(points, { x: 'x', y: 'y', r: 2.5, fill: COLOURS.accent }),
        options.interactive && tip(points, pointerX({ x: 'x', y: 'y', title })),
      ],
    },
    options,
  );
}

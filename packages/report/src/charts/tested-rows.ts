import type { TestedRows } from '@driftbound/engine';
import { dot, pointer, ruleX, ruleY, tip } from '@observablehq/plot';
import { formatCount, formatNumber } from '../numbers.ts';
import { COLOURS, DASH, drawChart, timeAxis, timeLabel, valueAxis, type ChartOptions } from './frame.ts';
import { thin } from './thin.ts';

/** Each tested row at the decision: where it lies, how far its padding reaches, and whether that breaks the limit. */
export function testedRowsChart(tested: TestedRows, options: ChartOptions): HTMLElement {
  const { timeKind, times, values, worstValues, radii, violated } = tested;
  const rows = times.map((x, i) => ({ x, y: values[i], worst: worstValues[i], radius: radii[i], broken: violated[i] }));
  const held = rows.filter(({ broken }) => !broken);
  const broken = rows.filter((row) => row.broken);
  // Thinned apart, so that rare violations are all drawn.
  const layers = [
    { rows: thin(held, ({ worst }) => worst, options.width), colour: COLOURS.accent, r: 1.75, opacity: 0.3 },
    { rows: thin(broken, ({ worst }) => worst, options.width / 2), colour: COLOURS.danger, r: 3, opacity: 0.8 },
  ];
  const drawn = layers.flatMap((layer) => layer.rows);
  const title = ({ x, y, worst, radius }: (typeof rows)[number]) =>
    `${timeLabel(timeKind, x)}\nAs observed ${formatNumber(y, 4)}\nPadded ${formatNumber(worst, 4)}\nRadius ${formatNumber(radius, 3)}`;
  return drawChart(
    {
      description: `${formatCount(rows.length, 'tested row')} over time, of which ${formatNumber(broken.length)} violated`,
      keys: [
        { label: `Held (${formatNumber(held.length)})`, colour: COLOURS.accent, shape: 'dot' },
        { label: `Violated (${formatNumber(broken.length)})`, colour: COLOURS.danger, shape: 'dot' },
        rows.some(({ y, worst }) => worst > y) && { label: 'Padding', colour: COLOURS.accent, shape: 'area' },
        { label: 'What the decision covers', colour: 'currentColor', shape: 'dash' },
      ],
      height: 280,
      x: { ...timeAxis(timeKind), inset: 6 },
      y: valueAxis(`Excess over the tightest constraint${drawn.length < rows.length ? ' (extreme rows shown)' : ''}`),
      marks: [
        ...layers.flatMap(({ rows: shown, colour, r, opacity }) => [
          ruleX(shown, { x: 'x', y1: 'y', y2: 'worst', stroke: colour, strokeOpacity: opacity }),
          dot(shown, { x: 'x', y: 'y', r, fill: colour }),
        ]),
        ruleY([0], { strokeDasharray: DASH }),
        options.interactive && tip(drawn, pointer({ x: 'x', y: 'y', title })),
      ],
    },
    options,
  );
}

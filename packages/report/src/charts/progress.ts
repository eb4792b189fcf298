import type { Progress } from '@driftbound/engine';
import { dot, lineY } from '@observablehq/plot';
import { COLOURS, DASH, drawChart, valueAxis, type ChartOptions } from './frame.ts';
import { thin } from './thin.ts';

/** The best objective and the proven bound against time. Untested candidates are told apart from decisions. */
export function progressChart(events: readonly Progress[], options: ChartOptions): HTMLElement {
  const trace = (value: (event: Progress) => number | null) => {
    const points = events.map((event) => ({ x: event.seconds, y: value(event) ?? NaN }));
    const known = points.filter(({ y }) => Number.isFinite(y));
    return thin(known, ({ y }) => y, options.width / 2);
  };
  const candidates = trace(({ stage, objective }) => (stage === 'training' ? objective : null));
  const best = trace(({ stage, objective }) => (stage === 'training' ? null : objective));
  const bound = trace((event) => event.bound);
  const steps = { x: 'x', y: 'y', curve: 'step-after' } as const;
  const empty = candidates.length + best.length + bound.length === 0;
  return drawChart(
    {
      description: 'The best objective so far and its proven bound, against time',
      keys: [
        (best.length > 0 || empty) && { label: 'Best so far', colour: COLOURS.accent, shape: 'line' },
        bound.length > 0 && { label: 'Proven bound', colour: COLOURS.second, shape: 'dash' },
        candidates.length > 0 && { label: 'Candidate, not yet tested', colour: COLOURS.muted, shape: 'dot' },
      ],
      height: 220,
      x: { label: 'Seconds', domain: [0, Math.max(0.1, events.at(-1)?.seconds ?? 1)] },
      y: { ...valueAxis('Objective'), ...(empty ? { domain: [0, 1], tickFormat: () => '' } : {}) },
      marks: [
        dot(candidates, { x: 'x', y: 'y', r: 3, fill: COLOURS.muted }),
        lineY(bound, { ...steps, stroke: COLOURS.second, strokeDasharray: DASH }),
        lineY(best, { ...steps, stroke: COLOURS.accent, strokeWidth: 2 }),
        dot(best.slice(-1), { x: 'x', y: 'y', r: 4, fill: COLOURS.accent }),
      ],
    },
    options,
  );
}

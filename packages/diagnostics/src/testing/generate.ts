import { randomLcg, randomNormal } from 'd3-random';

/** Shocks of mean 0 and variance 1, or near it. */
export const NOISES = {
  normal: (normal) => normal(),
  skewed: (normal) => (Math.exp(normal()) - 1.65) / 2.16,
  heavy: (normal) => normal() / Math.hypot(normal(), normal(), normal()),
  rare: (normal) => (normal() > 1.75 ? 5 : 0),
};

/** Samples of level(time, column) + spread(time, column)·shock, where a shock keeps `memory` of the one before. */
export function generate({
  seed = 1,
  rows = 2000,
  columns = 1,
  level = () => 0,
  spread = () => 1,
  noise = NOISES.normal,
  memory = 0,
  timeOf = (row) => row,
} = {}) {
  // Neighbouring seeds of a linear generator give related streams.
  const normal = randomNormal.source(randomLcg(Math.abs(Math.sin(seed) * 1e4) % 1))();
  const steps = Float64Array.from({ length: rows }, (_, row) => timeOf(row));
  const shocks = new Float64Array(columns);
  const values = new Float64Array(rows * columns).map((_, i) => {
    const [time, c] = [steps[Math.floor(i / columns)], i % columns];
    shocks[c] = memory * shocks[c] + noise(normal);
    return level(time, c) + spread(time, c) * shocks[c];
  });
  return { columns: Array.from({ length: columns }, (_, c) => `c${c}`), rowCount: rows, values, steps };
}

export const wave = (swing, period) => (time) => (swing / 2) * Math.sin((2 * Math.PI * time) / period + 1);

export const weekdays = (row) => 7 * Math.floor(row / 5) + (row % 5);

export const geometryOf = ({ columns }, norm = 'linf') => ({ norm, scales: columns.map(() => 1) });

export const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

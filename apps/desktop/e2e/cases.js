/** Generated, seeded inputs for the browser tests. */

function uniform(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const day = (index) => new Date(Date.UTC(2020, 0, 1 + index)).toISOString().slice(0, 10);

/** A slowly rising load, oldest first. */
export function loadCsv(header = 'load', rows = 600) {
  const random = uniform(7);
  const lines = Array.from({ length: rows }, (_, row) => `${day(row)},${(100 + row / 50 + 20 * random()).toFixed(1)}`);
  return [`date,${header}`, ...lines, ''].join('\n');
}

export const RESERVE = `# Agreed with the grid operator
format: 1

data:
  file: load.csv
  time: date
  periodEnding: false # the form does not show this

variables:
  reserve: { min: 0, max: 500 } # in MW

minimize: 30 reserve

chance:
  - risk: 0.1
    constraints:
      - reserve >= load # every day

confidence: 0.95

drift:
  metric: winf
  budget: { rate: 0.03 }
`;

/** A knapsack whose decisions come at once, and whose proof no machine finishes. */
export function endlessSearch() {
  const random = uniform(11);
  const items = Array.from({ length: 60 }, (_, item) => ({ item, size: 10 + 10 * random() }));
  const rows = Array.from({ length: 1200 }, () => items.map(({ size }) => (size * (0.5 + random())).toFixed(1)));
  const problem = {
    format: 1,
    data: { file: 'sizes.csv' },
    variables: Object.fromEntries(items.map(({ item }) => [`x${item}`, { type: 'binary' }])),
    maximize: items.map(({ item, size }) => `${(size + random()).toFixed(2)} x${item}`).join(' + '),
    chance: [{ risk: 0.2, constraints: [`${items.map(({ item }) => `s${item} x${item}`).join(' + ')} <= 450`] }],
    drift: 'none',
    method: { route: 'finite' },
  };
  return {
    'knapsack.yaml': JSON.stringify(problem),
    'sizes.csv': [items.map(({ item }) => `s${item}`), ...rows].join('\n'),
  };
}

/** Spread evenly over [0, 1), with no pattern between neighbours. */
function noise(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function demandCsv(rows = 300, seed = 1) {
  const next = noise(seed);
  const day = (row) => new Date(Date.UTC(2020, 0, 1 + row)).toISOString().slice(0, 10);
  const lines = Array.from({ length: rows }, (_, row) => `${day(row)},${(100 + 10 * next()).toFixed(3)}`);
  return `day,demand\n${lines.join('\n')}\n`;
}

/** Demand is uniform on [100, 110], so the least capacity that is truly safe is 109. */
export const CAPACITY = {
  format: 1,
  data: { file: 'data.csv', time: 'day' },
  variables: { capacity: { min: 0, max: 200 } },
  minimize: '2 capacity',
  chance: [{ risk: 0.1, constraints: ['capacity >= demand'] }],
  drift: { metric: 'winf', budget: { rate: 0.0001 } },
};

/** Settings that are solved, but prove too little. */
export const UNCERTIFIED = { ...CAPACITY, method: { route: 'threshold', window: 20, discard: 5 } };

export function capacityFiles(problem = CAPACITY, rows = 300) {
  return { 'problem.yaml': problem, 'data.csv': demandCsv(rows) };
}

/** A knapsack with uncertain weights, whose proof of optimality takes far longer than any test. */
export function slowFiles() {
  const next = noise(7);
  const items = Array.from({ length: 60 }, (_, item) => item);
  const sizes = items.map(() => 10 + 20 * next());
  const rows = Array.from({ length: 1500 }, () => sizes.map((size) => (size * (0.2 + 1.6 * next())).toFixed(2)));
  const problem = {
    format: 1,
    data: { file: 'data.csv' },
    variables: Object.fromEntries(items.map((item) => [`take_${item}`, { type: 'binary' }])),
    maximize: items.map((item) => `${(sizes[item] + next()).toFixed(3)} take_${item}`).join(' + '),
    chance: [{ risk: 0.2, constraints: [`${items.map((item) => `w${item} * take_${item}`).join(' + ')} <= 500`] }],
    drift: 'none',
    method: { route: 'finite' },
  };
  return { 'problem.yaml': problem, 'data.csv': [items.map((item) => `w${item}`), ...rows].join('\n') };
}

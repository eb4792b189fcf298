import { FAMILIES } from '../families.js';
import { answer, cost, memory, times, verdict } from '../format.js';
import { inFreshProcess, writeCase } from '../measure.js';

export const header = [
  'Problem',
  'First decision, 1,000 rows',
  'First decision, 10,000 rows',
  'Driftbound, 5 s',
  'Big-M, 5 s',
  'Target',
  'Ten times the rows',
];

async function firstDecision(input) {
  const run = await inFreshProcess('solve', { ...input, firstOnly: true }, 20);
  return run?.incumbents[0] && { ...run, seconds: run.incumbents[0].seconds };
}

export async function* measure(seed) {
  for (const [name, family] of Object.entries(FAMILIES)) {
    const inputs = [1000, 10_000].map((rows) => writeCase(family(rows, seed), rows));
    const [small, large] = [await firstDecision(inputs[0]), await firstDecision(inputs[1])];
    const ours = await inFreshProcess('solve', { ...inputs[1], timeLimit: 5 }, 15);
    const baseline = await inFreshProcess('textbook', { ...inputs[1], timeLimit: 5 }, 12);
    const [slower, larger] = [large?.seconds / small?.seconds, large?.megabytes / small?.megabytes];
    yield [
      name,
      cost(small),
      cost(large),
      ...[ours, baseline].map((run) => answer(run) + (run ? `, ${memory(run.megabytes)}` : '')),
      verdict('5 s, 1 GB', large?.seconds <= 5 && ours?.megabytes < 1000),
      verdict(
        `${times(slower)} the time, ${times(larger)} the memory; at most 15× and 10×`,
        slower <= 15 && larger <= 10,
      ),
    ];
  }
}

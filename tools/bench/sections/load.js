import { capacities } from '../families.js';
import { cost, verdict } from '../format.js';
import { inFreshProcess, writeCase } from '../measure.js';

export const header = ['CSV file', 'Driftbound', 'Plain split', 'Target'];

export async function* measure(seed) {
  const input = writeCase(capacities(seed, 20), 1_000_000);
  const ours = await inFreshProcess('load', input, 20);
  const baseline = await inFreshProcess('load', { ...input, plain: true }, 20);
  if (ours && baseline && ours.sum !== baseline.sum) throw new Error('The two readers disagree.');
  const met = ours?.seconds <= 10 && ours.megabytes <= 1500;
  yield ['1,000,000 rows of 20 columns', cost(ours), cost(baseline), verdict('10 s, 1.5 GB', met)];
}

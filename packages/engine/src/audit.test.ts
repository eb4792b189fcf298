import { expect, it } from 'vitest';
import { audit } from './index.ts';
import { capped, cappedDemands, demandRows, demands, normalTail, pair, single } from './testing/problems.ts';

const data = demands(500);
const stationary = { ...single, drift: 'none', method: { window: 500 } };

it('gives the Clopper-Pearson limit on stationary data', async () => {
  const {
    groups: [group],
    holds,
  } = await audit(stationary, { data, decision: { x: 12 } });
  expect(group).toMatchObject({ tested: 500, violated: demandRows(500).filter(([a]) => a > 12).length });
  let [mass, tail] = [(1 - group.smallestRisk) ** 500, 0];
  for (let j = 0; j <= group.violated; j++) {
    tail += mass;
    mass *= ((500 - j) / (j + 1)) * (group.smallestRisk / (1 - group.smallestRisk));
  }
  expect(tail).toBeCloseTo(0.01, 8);
  expect(group.smallestRisk).toBeGreaterThan(normalTail(2));
  expect(holds).toBe(true);
});

it('certifies less under drift, and nothing for a decision that always fails', async () => {
  const riskOf = async (problem, x) => (await audit(problem, { data, decision: { x } })).groups[0].smallestRisk;
  expect(await riskOf(single, 12)).toBeGreaterThan(await riskOf(stationary, 12));
  expect(await riskOf(single, 0)).toBe(1);
});

it('uses the constraints of the support', async () => {
  const { groups } = await audit(capped, { data: cappedDemands(200), decision: { x: 20, y: 2.6 } });
  expect(groups[0].violated).toBe(0);
});

it('warns of a decision that breaks a constraint, and refuses one that is incomplete', async () => {
  expect((await audit(pair, { data, decision: { x: 30, y: 30 } })).warnings[0].message).toContain('x + y <= 50');
  await expect(audit(pair, { data, decision: { x: 1 } })).rejects.toThrow(/no number for "y"/);
  await expect(audit(pair, { data, decision: { x: 1, yy: 1 } })).rejects.toThrow(/Did you mean "y"/);
});

import * as z from 'zod';
import { dataSchema, hasOneKey } from '../data-schema.ts';
import { FORMAT, type Problem } from '../problem.ts';

// Zod would otherwise compile validators with `new Function`, which the app's content security policy forbids.
z.config({ jitless: true });

const size = z.number().min(0);
const positive = z.number().positive();
const probability = z.number().gt(0).lt(1);
const range = {
  min: z.number().optional().describe('Unbounded below if left out.'),
  max: z.number().optional().describe('Unbounded above if left out.'),
};

const table = z
  .array(z.tuple([size, size]))
  .min(1)
  .refine((points) => points.every(([age], index) => index === 0 || age > points[index - 1][0]), {
    error: 'The ages of a budget table must increase.\n\nList the [age, value] points youngest first, each age once.',
  });

const budget = z
  .strictObject({
    jump: size.optional().describe('A change that may have happened at any time.'),
    rate: size.optional().describe('The change for each step of age.'),
    power: positive.optional().describe('The power of age that the rate multiplies. Default 1.'),
    cap: size.optional().describe('The most that the budget ever reaches.'),
    seasonal: z
      .strictObject({ swing: size.describe('Peak to trough.'), period: positive.describe('In steps.') })
      .optional(),
    table: table.optional().describe('[age, value] points. Between two the larger holds; older rows are never tested.'),
  })
  .refine((value) => (value.jump ?? value.rate ?? value.seasonal ?? value.table) !== undefined, {
    error: 'The budget names no drift.\n\nGive a rate, jump, seasonal swing or table, or write "drift: none".',
  })
  .refine((value) => !value.table || hasOneKey(value), {
    error: 'A budget is either a table or a formula.\n\nRemove the table, or everything beside it.',
  });

const drift = z.strictObject({
  metric: z
    .enum(['w1', 'w2', 'winf'])
    .optional()
    .describe('The Wasserstein distance that the budget bounds. Default w1.'),
  norm: z.enum(['linf', 'l1', 'l2']).optional().describe('How the columns combine into one distance. Default linf.'),
  budget: budget.describe('How far the distribution of a row may lie from the target, by its age.'),
  estimatedUntil: z
    .union([z.string(), z.number()])
    .optional()
    .describe('Rows up to here shaped the budget and are never tested.'),
  horizon: size.optional().describe('Steps from the last row to the target. Default 1.'),
  scale: z.record(z.string(), positive).optional().describe('The norm is taken of column / scale. Default 1.'),
});

const radii = z
  .strictObject({
    theta: positive.optional().describe('Each radius is the budget / theta.'),
    constant: size.optional(),
    values: z.array(size).min(1).optional().describe('One for each tested row, oldest first.'),
  })
  .refine(hasOneKey, {
    error: 'Radii follow exactly one rule.\n\nGive theta, constant or values.',
  });

const method = z.strictObject({
  route: z.enum(['auto', 'finite', 'covering', 'threshold', 'holdout', 'none']).optional(),
  window: z.int().min(1).optional().describe('How many rows are tested.'),
  discard: z.int().min(0).optional().describe('How many tested rows may be violated.'),
  radii: radii.optional(),
  margin: size.optional().describe('The room that a tested row must have to spare.'),
});

export const problemSchema: z.ZodType<Problem> = z
  .strictObject({
    format: z.literal(FORMAT),
    title: z.string().optional(),
    data: dataSchema.optional(),
    model: z.string().optional().describe('An LP or MPS file with variables, an objective and constraints.'),
    variables: z
      .record(
        z.string().min(1),
        z.strictObject({ type: z.enum(['continuous', 'integer', 'binary']).optional(), ...range }),
      )
      .optional(),
    minimize: z.string().optional(),
    maximize: z.string().optional(),
    constraints: z.array(z.string()).optional().describe('Constraints on the variables alone. They always hold.'),
    chance: z
      .array(
        z.strictObject({ name: z.string().optional(), risk: probability, constraints: z.array(z.string()).min(1) }),
      )
      .min(1)
      .describe('Groups of inequalities. Each group holds jointly, except with probability risk.'),
    confidence: probability.optional().describe('Default 0.99.'),
    drift: z.union([z.literal('none'), drift]).describe('"none" declares stationary data.'),
    support: z
      .strictObject({
        bounds: z.record(z.string(), z.strictObject(range)).optional(),
        constraints: z.array(z.string()).optional(),
      })
      .optional()
      .describe('What the columns can never leave. Never take it from the range of the data.'),
    method: method.optional().describe('Whatever is left out is planned.'),
  })
  .meta({ title: 'Driftbound problem' });

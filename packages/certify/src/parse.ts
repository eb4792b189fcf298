import { FORMAT, InputError, problemSchema, validate } from '@driftbound/model';
import * as z from 'zod';
import type { Certificate } from './certificate.ts';

const numbers = z.array(z.number());
const texts = z.array(z.string());
const numberOrNull = z.number().nullable();

// Only the shape is checked here. A wrong value is for verification to find and name.
const group = z.looseObject({
  samples: numbers,
  radii: numbers,
  allowed: z.number(),
  violated: numberOrNull,
  margin: z.number(),
  logFactor: z.number(),
  multipliers: z.array(z.looseObject({ row: z.number(), sample: z.number(), values: numbers })).optional(),
});

const schema: z.ZodType<Certificate> = z.looseObject({
  format: z.literal(FORMAT),
  status: z.enum(['certified', 'uncertified', 'infeasible', 'unbounded', 'no-solution']),
  solution: z.record(z.string(), z.number()).nullable(),
  objective: numberOrNull,
  search: z.looseObject({ optimal: z.boolean(), bound: numberOrNull }),
  price: z.looseObject({ classical: numberOrNull, withoutDrift: numberOrNull, certified: numberOrNull }),
  advice: texts,
  assumptions: texts,
  warnings: z.array(z.looseObject({ code: z.string(), message: z.string() })),
  problem: problemSchema,
  data: z.looseObject({ sha256: z.string(), rows: z.number(), step: z.string(), notes: texts }),
  evidence: z.looseObject({
    route: z.enum(['finite', 'covering', 'threshold', 'holdout', 'none']),
    reason: z.string(),
    failureBound: z.number(),
    candidatesHash: z.string().optional(),
    candidates: z
      .looseObject({ variables: texts, anchors: z.array(numbers), steps: numbers, passed: z.number() })
      .optional(),
    groups: z.array(group),
  }),
  checksum: z.string(),
});

const REMEDY = 'Get an unedited copy, or solve the problem again.';

/** A copy with the shape of a certificate. Whether it tells the truth is for `verify` to say. */
export function validateCertificate(value: unknown, file?: string): Certificate {
  try {
    return validate(schema, value, 'certificate');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const newer = error.fault.includes('has format');
    throw new InputError(
      newer ? error.fault : `This is not a whole certificate: ${error.fault}`,
      newer ? error.remedy : REMEDY,
      { file },
    );
  }
}

/** Reads the text of a certificate. `file` is what errors call it. */
export function parseCertificate(text: string, file?: string): Certificate {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    const detail = cause instanceof Error ? ` (${cause.message})` : '';
    throw new InputError(`This is not a certificate, or it was cut short: it is not valid JSON${detail}.`, REMEDY, {
      file,
    });
  }
  return validateCertificate(value, file);
}

import * as z from 'zod';
import type { DataSettings } from './data-settings.ts';

export const dataSchema: z.ZodType<DataSettings> = z.strictObject({
  file: z.string().optional(),
  time: z.string().optional(),
  step: z.union([z.string(), z.number().positive()]).optional(),
  columns: z.record(z.string(), z.string()).optional(),
});

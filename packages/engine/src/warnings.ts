import { diagnose } from '@driftbound/diagnostics';
import type { Warning } from '@driftbound/model';
import type { Case } from './case.ts';

/** From reading the file and from all of its rows. They alter neither plan nor status. */
export function warningsOf({ samples, drift, model: { norm, scales } }: Case): Warning[] {
  return [...samples.warnings, ...diagnose(samples, { drift, norm, scales })];
}

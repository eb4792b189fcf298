import type { Scenario } from '../types.ts';

export interface SimulateOptions {
  /** For each scenario. Default 200. */
  runs?: number;
  /** Default 1. */
  seed?: number;
  /** Default all. */
  scenarios?: Scenario[];
  /** Counts runs over all scenarios. */
  onProgress?: (done: number, total: number) => void;
}

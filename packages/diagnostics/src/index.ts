export { wanders } from './autocorrelation.ts';
export { estimateDrift, type EstimateOptions } from './estimate/estimate.ts';
export { suggestScales } from './estimate/scales.ts';
export { estimationRows, LEAST_ESTIMATION_ROWS, rowsNeeded, rowsToTest } from './estimate/split.ts';
export type * from './types.ts';
export { diagnose } from './warnings/diagnose.ts';

export type * from './types.ts';
export { describeData, previewRows } from './describe/describe.ts';
export { knownColumns, loadSamples } from './load.ts';
export { openData } from './open.ts';
export { formatTime, rowsUntil } from './time/row-times.ts';

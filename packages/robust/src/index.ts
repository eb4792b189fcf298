export { createEvaluator } from './evaluator.ts';
export { storedMultipliers } from './stored-multipliers.ts';
export type * from './types.ts';

export { createEvaluator } from './evaluator.ts';
export type * from './types.ts';

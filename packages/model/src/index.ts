export type * from './data-settings.ts';
export * from './drift.ts';
export * from './evaluate.ts';
export * from './input-error.ts';
export type * from './model.ts';
export * from './near-miss.ts';
export * from './problem.ts';
export * from './samples.ts';

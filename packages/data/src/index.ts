export type * from './types.ts';
export * from './plain.ts';

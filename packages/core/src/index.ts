export { loadCore, type LoadOptions } from './load.ts';
export * from './types.ts';

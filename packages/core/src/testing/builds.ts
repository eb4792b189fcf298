import { loadCore } from '../index.ts';

export const simdCore = await loadCore({ simd: true });
export const scalarCore = await loadCore({ simd: false });

export const BUILDS = [
  ['SIMD', simdCore],
  ['scalar', scalarCore],
] as const;

import type { Multiplier, MultiplierSource } from './types.ts';

/** Offers the multipliers that a certificate recorded, so that its count can be repeated without a solver. */
export function storedMultipliers(multipliers: readonly Multiplier[]): MultiplierSource {
  const byPlace = new Map(multipliers.map(({ row, sample, values }) => [`${row} ${sample}`, [values]]));
  return (row, sample) => byPlace.get(`${row} ${sample}`) ?? [];
}

// Samples lie in tiles of eight: their radii, then each column's eight values, a cache line each. So a dense row
// streams through memory and a sparse one touches only its own columns. src/sample-set.ts writes the tiles.
//
// A row is a header and then its terms, all in doubles. src/pack-rows.ts writes them and says what each field holds.

export const LINE_BYTES: usize = 64;

export const ROW_CONSTANT: usize = 0;
export const ROW_DUAL_NORM: usize = 8;
export const ROW_ERROR: usize = 16;
export const ROW_ERROR_PER_RADIUS: usize = 24;
export const ROW_TOP_WEIGHT: usize = 32;
const ROW_CUT: usize = 40;
const ROW_TERM_COUNT: usize = 44;
export const ROW_BYTES: usize = 48;

const TERM_COLUMN: usize = 0;
export const TERM_SLOPE: usize = 8;
export const TERM_ERROR: usize = 16;
export const TERM_WEIGHT: usize = 24;
export const TERM_BOUND: usize = 32;
export const TERM_INVERSE_SCALE: usize = 40;
export const TERM_BYTES: usize = 48;

export const UNCUT: u32 = 0;
export const CUT_LINF: u32 = 1;
export const CUT_L1: u32 = 2;

/** The kind of ball that the box cuts on this row, if any. */
export function cutOf(row: usize): u32 {
  return load<u32>(row, ROW_CUT);
}

export function rowEnd(row: usize): usize {
  return row + ROW_BYTES + TERM_BYTES * load<u32>(row, ROW_TERM_COUNT);
}

/** From a sample's radius to its value in the term's column. */
export function columnOffset(term: usize): usize {
  return load<u32>(term, TERM_COLUMN);
}

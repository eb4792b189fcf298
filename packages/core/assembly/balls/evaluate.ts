// A row's worst value on a sample's ball is constant + slopes·ξ + r‖scales∘slopes‖*, or less where the box cuts in.
// Cost: one multiply-add for each term and sample, and each tile is read from memory once for all rows.
import {
  add,
  LANE_BYTES,
  Lanes,
  larger,
  magnitude,
  multiply,
  read,
  readOne,
  smaller,
  splat,
  subtract,
  write,
} from '../lanes';
import { l1Gain, l2Gain, linfGain } from './box';
import {
  columnOffset,
  CUT_L1,
  CUT_LINF,
  cutOf,
  LINE_BYTES,
  ROW_BYTES,
  ROW_CONSTANT,
  ROW_DUAL_NORM,
  ROW_ERROR,
  ROW_ERROR_PER_RADIUS,
  ROW_TOP_WEIGHT,
  rowEnd,
  TERM_BYTES,
  TERM_ERROR,
  TERM_SLOPE,
  UNCUT,
} from './layout';

// A line each, for the tile at hand.
const VALUES = memory.data(64, 16);
const ERRORS = memory.data(64, 16);
const GAINS = memory.data(64, 16);
const HIGHEST = memory.data(64, 16);
const LOWEST = memory.data(64, 16);

const STRIP_BYTES: usize = 4 * LANE_BYTES;

/** Writes the largest worst value of the rows, a double for each sample. NaN and overflow give +∞. */
export function worstValues(tiles: usize, end: usize, tileBytes: usize, rows: usize, rowsEnd: usize, out: usize): void {
  for (let tile = tiles; tile < end; tile += tileBytes, out += LINE_BYTES) {
    fillLine(out, -Infinity);
    for (let row = rows; row < rowsEnd; row = rowEnd(row)) {
      evaluateRow(row, tile);
      for (let lane: usize = 0; lane < LINE_BYTES; lane += LANE_BYTES) raise(out + lane, read(VALUES + lane));
    }
  }
}

/**
 * Writes a byte for each sample: 0 if value + error ≤ 0 on every row, 2 if value − error > 0 on some row or a number
 * is not finite, and otherwise 1. Rounding keeps the sign of a sum, so these comparisons are exact.
 */
export function screenSamples(
  tiles: usize,
  end: usize,
  tileBytes: usize,
  rows: usize,
  rowsEnd: usize,
  out: usize,
): void {
  for (let tile = tiles; tile < end; tile += tileBytes) {
    fillLine(HIGHEST, -Infinity);
    fillLine(LOWEST, -Infinity);
    for (let row = rows; row < rowsEnd; row = rowEnd(row)) {
      evaluateRow(row, tile);
      boundErrors(row, tile);
      for (let lane: usize = 0; lane < LINE_BYTES; lane += LANE_BYTES) {
        raise(HIGHEST + lane, add(read(VALUES + lane), read(ERRORS + lane)));
        raise(LOWEST + lane, subtract(read(VALUES + lane), read(ERRORS + lane)));
      }
    }
    for (let lane: usize = 0; lane < LINE_BYTES; lane += 8, out++) {
      store<u8>(out, i32(load<f64>(HIGHEST + lane) > 0) + i32(load<f64>(LOWEST + lane) > 0));
    }
  }
}

function fillLine(line: usize, value: f64): void {
  for (let lane: usize = 0; lane < LINE_BYTES; lane += LANE_BYTES) write(line + lane, splat(value));
}

function raise(address: usize, value: Lanes): void {
  // value − value is NaN unless the value is finite, and `smaller` then keeps its first argument.
  const finiteOrInfinity = smaller(splat(Infinity), add(value, subtract(value, value)));
  write(address, larger(read(address), finiteOrInfinity));
}

function evaluateRow(row: usize, tile: usize): void {
  const end = rowEnd(row);
  for (let strip: usize = 0; strip < LINE_BYTES; strip += STRIP_BYTES) {
    const radii = tile + strip;
    const constant = readOne(row + ROW_CONSTANT);
    const dualNorm = readOne(row + ROW_DUAL_NORM);
    let sum0 = add(constant, multiply(dualNorm, read(radii)));
    let sum1 = add(constant, multiply(dualNorm, read(radii + LANE_BYTES)));
    let sum2 = add(constant, multiply(dualNorm, read(radii + 2 * LANE_BYTES)));
    let sum3 = add(constant, multiply(dualNorm, read(radii + 3 * LANE_BYTES)));
    for (let term = row + ROW_BYTES; term < end; term += TERM_BYTES) {
      const slope = readOne(term + TERM_SLOPE);
      const column = radii + columnOffset(term);
      sum0 = add(sum0, multiply(slope, read(column)));
      sum1 = add(sum1, multiply(slope, read(column + LANE_BYTES)));
      sum2 = add(sum2, multiply(slope, read(column + 2 * LANE_BYTES)));
      sum3 = add(sum3, multiply(slope, read(column + 3 * LANE_BYTES)));
    }
    write(VALUES + strip, sum0);
    write(VALUES + strip + LANE_BYTES, sum1);
    write(VALUES + strip + 2 * LANE_BYTES, sum2);
    write(VALUES + strip + 3 * LANE_BYTES, sum3);
  }
  if (cutOf(row) !== UNCUT) addBoxedGains(row, tile);
}

function addBoxedGains(row: usize, tile: usize): void {
  const cut = cutOf(row);
  for (let lane: usize = 0; lane < LINE_BYTES; lane += LANE_BYTES) {
    if (cut === CUT_LINF) write(GAINS + lane, linfGain(row, tile + lane));
    else if (cut === CUT_L1) write(GAINS + lane, l1Gain(row, tile + lane));
    else for (let at = lane; at < lane + LANE_BYTES; at += 8) store<f64>(GAINS + at, l2Gain(row, tile + at));
    write(VALUES + lane, add(read(VALUES + lane), multiply(readOne(row + ROW_TOP_WEIGHT), read(GAINS + lane))));
  }
}

/** error + errorPerRadius·r + Σ termError·|ξ|, whose coefficients src/pack-rows.ts derives. */
function boundErrors(row: usize, tile: usize): void {
  const end = rowEnd(row);
  for (let lane: usize = 0; lane < LINE_BYTES; lane += 2 * LANE_BYTES) {
    const radii = tile + lane;
    const perRadius = readOne(row + ROW_ERROR_PER_RADIUS);
    let sum0 = add(readOne(row + ROW_ERROR), multiply(perRadius, read(radii)));
    let sum1 = add(readOne(row + ROW_ERROR), multiply(perRadius, read(radii + LANE_BYTES)));
    for (let term = row + ROW_BYTES; term < end; term += TERM_BYTES) {
      const error = readOne(term + TERM_ERROR);
      const column = radii + columnOffset(term);
      sum0 = add(sum0, multiply(error, magnitude(read(column))));
      sum1 = add(sum1, multiply(error, magnitude(read(column + LANE_BYTES))));
    }
    write(ERRORS + lane, sum0);
    write(ERRORS + lane + LANE_BYTES, sum1);
  }
}

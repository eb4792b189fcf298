// How much a row gains on a ball that the box cuts: max Σ w·d over ‖d‖ ≤ r and 0 ≤ d ≤ room. The weight w of a term
// is |slope|·scale as a share of the row's largest, and its room is the scaled distance to the bound it heads for.
import { add, Lanes, larger, multiply, read, readOne, smaller, splat, subtract } from '../lanes';
import { columnOffset, ROW_BYTES, rowEnd, TERM_BOUND, TERM_BYTES, TERM_INVERSE_SCALE, TERM_WEIGHT } from './layout';

function rooms(term: usize, samples: usize): Lanes {
  const distance = subtract(readOne(term + TERM_BOUND), read(samples + columnOffset(term)));
  return larger(multiply(distance, readOne(term + TERM_INVERSE_SCALE)), splat(0));
}

function room(term: usize, sample: usize): f64 {
  return max(
    (load<f64>(term, TERM_BOUND) - load<f64>(sample + columnOffset(term))) * load<f64>(term, TERM_INVERSE_SCALE),
    0,
  );
}

/** Every column moves as far as it can. */
export function linfGain(row: usize, samples: usize): Lanes {
  const radius = read(samples);
  let gain = splat(0);
  for (let term = row + ROW_BYTES, end = rowEnd(row); term < end; term += TERM_BYTES) {
    gain = add(gain, multiply(readOne(term + TERM_WEIGHT), smaller(rooms(term, samples), radius)));
  }
  return gain;
}

/** The radius is spent on the heaviest terms first, which is the order they are stored in. */
export function l1Gain(row: usize, samples: usize): Lanes {
  let left = read(samples);
  let gain = splat(0);
  for (let term = row + ROW_BYTES, end = rowEnd(row); term < end; term += TERM_BYTES) {
    const step = smaller(rooms(term, samples), left);
    gain = add(gain, multiply(readOne(term + TERM_WEIGHT), step));
    left = subtract(left, step);
  }
  return gain;
}

/**
 * The best move is d = r·min(room/r, w·stretch) for the stretch that uses up the radius. Any split of the weights
 * into w − m, stopped by the box, and m, stopped by the ball, bounds the gain by Σ (w − m)·room + r‖m‖, and
 * m = min(w, room/(r·stretch)) makes that exact. So an inexact stretch can only raise the result.
 */
export function l2Gain(row: usize, sample: usize): f64 {
  const radius = load<f64>(sample);
  if (!(radius > 0)) return 0;
  const stretch = l2Stretch(row, sample, radius);
  let boxed: f64 = 0;
  let squares: f64 = 0;
  for (let term = row + ROW_BYTES, end = rowEnd(row); term < end; term += TERM_BYTES) {
    const weight = load<f64>(term, TERM_WEIGHT);
    const space = room(term, sample);
    let onBall = weight;
    if (space < radius) {
      onBall = min(weight, space / radius / stretch);
      boxed += (weight - onBall) * space;
    }
    squares += onBall * onBall;
  }
  return boxed + radius * sqrt(squares);
}

/** Each pass stops the terms that have reached the box and shares out the rest of the radius. Usually two passes. */
function l2Stretch(row: usize, sample: usize, radius: f64): f64 {
  let stretch: f64 = 0;
  for (;;) {
    let left: f64 = 1;
    let squares: f64 = 0;
    for (let term = row + ROW_BYTES, end = rowEnd(row); term < end; term += TERM_BYTES) {
      const weight = load<f64>(term, TERM_WEIGHT);
      const share = room(term, sample) / radius;
      if (share <= weight * stretch) left -= share * share;
      else squares += weight * weight;
    }
    if (squares === 0) return Infinity;
    const next = sqrt(left / squares);
    if (!(next > stretch)) break;
    stretch = next;
  }
  return stretch;
}

import { evenly, greatest } from '../statistics.ts';

export interface Point {
  readonly lag: number;
  readonly distance: number;
}

/** jump + factor·growth(lag), which is nowhere below the distances. */
export interface Envelope {
  readonly jump: number;
  readonly factor: number;
  /** The mean ratio to the distances that it covers. */
  readonly excess: number;
}

const TRIED_JUMPS = 41;
/** Distances count as at least this share of the greatest, so that one near 0 does not decide the fit. */
const LEAST_SHARE = 0.02;
/** Of two envelopes about as tight, the one with a single term is easier to judge. */
const SECOND_TERM_PRICE = 1.1;

export function highest(distances: readonly Point[]): number {
  return Math.max(0, ...distances.map(({ distance }) => distance));
}

/** The least factor with which jump + factor·growth(lag) covers the distances. */
export function factorAbove(distances: readonly Point[], jump: number, growth: (lag: number) => number): number {
  return Math.max(0, ...distances.map(({ lag, distance }) => (distance - jump) / growth(lag)));
}

/** The tightest envelope of a given growth. If `capped` it is judged as cut off at the greatest distance. */
export function envelopeOf(distances: readonly Point[], growth: (lag: number) => number, capped = false): Envelope {
  const top = highest(distances);
  const none = { jump: 0, factor: 0, excess: 1 };
  if (top === 0) return none;
  const envelopes = [top, ...evenly(0, top, TRIED_JUMPS).slice(0, -1)].map((jump) => {
    const factor = factorAbove(distances, jump, growth);
    let excess = 0;
    for (const { lag, distance } of distances) {
      excess += Math.min(capped ? top : Infinity, jump + factor * growth(lag)) / Math.max(distance, LEAST_SHARE * top);
    }
    return { jump, factor, excess: (excess / distances.length) * (factor && (jump || capped) ? SECOND_TERM_PRICE : 1) };
  });
  return greatest(envelopes, ({ excess }) => -excess) ?? none;
}

import { hasFixedSlopes } from '@driftbound/model';
import { createEvaluator, type Evaluator } from '@driftbound/robust';
import type { Tools } from '../../tools.ts';
import type { TrainingProblem } from '../../types.ts';
import { fitCorrelation, type Correlation } from './correlation.ts';
import { clamp, FEW_ROWS, shrinkTogether, standardize } from './moments.ts';
import { normalScore, normalTail } from './normal.ts';
import { Overlaps, type Overlap } from './overlap.ts';
import { RowFit } from './row-fit.ts';
import { fitTails } from './tail.ts';
import { dealRadii, type TrainingRows } from './training-rows.ts';

/** Up to this many columns in a row keep their full correlations. Each adds a dense row to every program. */
const DENSE_LIMIT = { continuous: 60, integer: 12 };
/** Normal tails underflow soon after. */
const MOST_SCORE = 36;

/**
 * The chance that a decision violates a tested sample of one group, estimated from the training rows.
 * Safety is counted in levels: normal scores above the chance at which the test is expected to stop.
 */
export class GroupFit {
  readonly rows: readonly RowFit[];
  overlaps: readonly Overlap[];
  private readonly stopScore: number;
  private readonly evaluator: Evaluator;
  private readonly series: Float64Array[];
  private joint: Overlaps | undefined;

  constructor({ core, highs }: Tools, { model, groups }: TrainingProblem, group: number, rows: TrainingRows) {
    const { share, margin, radii: testRadii } = groups[group];
    const radii = dealRadii(testRadii, rows.count);
    const denseLimit = DENSE_LIMIT[model.variables.some(({ integer }) => integer) ? 'integer' : 'continuous'];
    const known = new Map<string, Correlation>();
    const correlationOf = (columns: readonly number[]) => {
      const scores = columns.map((column) => rows.columns[column].scores);
      const correlation = known.get(columns.join()) ?? fitCorrelation(scores, denseLimit);
      known.set(columns.join(), correlation);
      return correlation;
    };
    this.rows = model.groups[group].rows.map(
      (row) => new RowFit(row, { highs, model, rows, radii, margin, correlationOf }),
    );
    this.overlaps = this.rows.map(() => ({ alone: 1, credit: 1 }));
    this.series = this.rows.map(() => new Float64Array(rows.count));
    this.stopScore = normalScore(clamp(share + 0.5 / Math.max(1, testRadii.length), 1e-9, 0.99));
    this.evaluator = createEvaluator(core, model, group, { values: rows.values, radii, margin });
  }

  /** The group's chance of violation at a level. */
  riskAt(level: number): number {
    return normalTail(this.stopScore + level);
  }

  /** The level that a decision reaches. */
  levelOf(x: ArrayLike<number>): number {
    let [risk, least] = [0, MOST_SCORE];
    this.rows.forEach((row, r) => {
      const score = row.scoreAt(x);
      risk += this.overlaps[r].credit * normalTail(score);
      least = Math.min(least, score);
    });
    // A sum of risks means little once they are large, and the worst row then tells decisions apart.
    return Math.max(-MOST_SCORE, Math.min(least, normalScore(Math.min(risk, 0.9)))) - this.stopScore;
  }

  /** Matches the rows to the data at a decision, around the scores that each is held to. */
  calibrate(x: Float64Array, scores: readonly number[]): void {
    if (this.joint && this.rows.every(({ row }) => hasFixedSlopes(row))) return;
    this.rows.forEach((row, r) => {
      const padded = standardize(this.evaluator.rowValues(x, r));
      if (row.calibrate(x, padded)) this.series[r] = padded.scores;
    });
    const varying = [...this.rows.keys()].filter((r) => this.series[r].some((score) => score !== 0));
    if (varying.length > 0) {
      const series = varying.map((r) => this.series[r]);
      const around = varying.map((r) => scores[r]);
      fitTails(series, around).forEach((tail, at) => (this.rows[varying[at]].tail = tail));
    }
    if (this.series[0].length < FEW_ROWS) this.poolSpreads();
    this.joint = new Overlaps(this.series);
  }

  /** Moves the overlaps by `pace` of the way to what they are when each row is held to its score. */
  updateOverlaps(scores: readonly number[], pace: number): void {
    if (!this.joint || this.rows.length === 1) return;
    const blend = (before: number, now: number) => before ** (1 - pace) * now ** pace;
    this.overlaps = this.joint.at(this.rows.map((row, r) => row.tail.quantileAt(scores[r]))).map((now, r) => ({
      alone: blend(this.overlaps[r].alone, now.alone),
      credit: now.credit,
    }));
  }

  dispose(): void {
    this.evaluator.dispose();
  }

  /** A handful of rows badly underrates some spread, and all the others would be padded until that one is covered. */
  private poolSpreads(): void {
    const rows = this.rows.filter(({ roots, ratio }) => roots.length === 0 && ratio > 0);
    const logSpreads = rows.map(({ ratio }) => Math.log(ratio));
    shrinkTogether(logSpreads, 1 / (this.series[0].length - 1)).forEach((logSpread, r) => {
      rows[r].ceiling *= rows[r].ratio / Math.exp(logSpread);
      rows[r].ratio = Math.exp(logSpread);
    });
  }
}

import { affineValue, type Affine } from '@driftbound/model';
import type { Clock } from '../clock.ts';
import { combine, variableTerm, type Interval } from '../program/affine.ts';
import { addDualNorm, type DualNorm } from '../program/dual-norm.ts';
import { ModelProgram } from '../program/model-program.ts';
import type { Row } from '../program/scaled-matrix.ts';
import { rankLargest } from '../samples/ranking.ts';
import type { SampleGroup } from '../samples/sample-group.ts';
import type { Ladder, Piece, SampleRow } from '../samples/sample-row.ts';
import { Discards } from '../search/discards.ts';
import type { Search } from '../search/search.ts';
import { BigM } from './big-m.ts';

/** A larger M, in row sizes, turns HiGHS's tolerance on a flag into a real violation. */
const LARGEST_M = 1e4;
const TOLERANCE = 1e-7;

interface VaryingRow {
  readonly group: number;
  readonly source: SampleRow;
  readonly bigM: BigM | undefined;
  readonly norm: DualNorm;
  readonly whole: Set<number>;
}

/** How many samples of a varying row the program starts with, and how many are witnesses. */
export function firstSampleCount({ count, allowed }: SampleGroup): number {
  return Math.min(count, 4 * allowed + 60);
}

/**
 * The sample problem with a binary flag for each sample that may be violated. Ladders are exact. Of a varying row
 * it holds some samples and some tangents, so it is a relaxation for all decisions as cheap as the incumbent.
 */
export class FlagProgram {
  readonly program: ModelProgram;
  /** False once a piece has been left out for want of a usable M. */
  isComplete = true;
  private readonly search: Search;
  private readonly flags: Map<number, number>[];
  private readonly rows: VaryingRow[] = [];
  private allowances: Row[] = [];

  constructor(search: Search) {
    this.search = search;
    this.program = new ModelProgram(search.highs, search.model, search.magnitudes);
    this.flags = search.groups.map(() => new Map<number, number>());
  }

  /** Starts from the samples that are worst at x. */
  build(bounds: readonly Interval[], x: Float64Array, clock: Clock): void {
    const { program, search } = this;
    bounds.forEach(({ lower, upper }, j) => program.setBounds(j, lower, upper));
    for (const [g, group] of search.groups.entries()) {
      for (const ladder of group.ladders) if (!clock.isOver()) this.addLadder(g, ladder);
      for (const source of group.varying) {
        const pieces = rankLargest(source.values(x), firstSampleCount(group)).flatMap((i) =>
          clock.isOver() ? [] : [source.pieceAt(i, x)],
        );
        if (clock.isOver()) return;
        const bigM = group.allowed > 0 ? new BigM(source, bounds, pieces) : undefined;
        const row = {
          group: g,
          source,
          bigM,
          norm: addDualNorm(program, search.model.norm, source.scaledSlopes),
          whole: new Set<number>(),
        };
        this.rows.push(row);
        for (const piece of pieces) if (this.isComplete && !clock.isOver()) this.addPiece(row, piece, true);
      }
    }
    this.limitFlags();
    if (search.decision) program.useTangents()?.surround(search.decision);
  }

  /** Adds what a solution overlooks, and tells whether there was anything. */
  refine(x: Float64Array, clock: Clock): boolean {
    const before = this.program.rowCount;
    const discards = this.discardsAt(x);
    for (const row of this.rows) {
      const { source, group, whole } = row;
      const values = source.values(x).map((value, i) => (discards.isKept(group, i) ? value : -Infinity));
      const limit = TOLERANCE * source.size;
      let [room, isUnderrated] = [firstSampleCount(source.group), false];
      for (const sample of rankLargest(values, values.filter((value) => value > limit).length)) {
        if (room === 0 || clock.isOver()) break;
        if (whole.has(sample)) {
          isUnderrated = true;
          continue;
        }
        const piece = source.pieceAt(sample, x);
        if (piece.radius === 0 && affineValue(piece.terms, x) <= limit) continue;
        this.addPiece(row, piece, false);
        room--;
      }
      if (isUnderrated) row.norm.refine(x);
    }
    this.program.tangents?.refine(x);
    if (this.program.rowCount === before) return false;
    this.limitFlags();
    return true;
  }

  discardsAt(x: Float64Array): Discards {
    const plain = Discards.fewest(this.search.groups);
    return new Discards(
      this.flags.map((flags, g) => [
        ...plain.sets[g],
        ...[...flags].filter(([, column]) => x[column] > 0.5).map(([sample]) => sample),
      ]),
    );
  }

  /** A decision with its flags. */
  startAt(decision: Float64Array): Float64Array {
    const start = new Float64Array(this.program.columns.length);
    start.set(decision);
    const discards = Discards.worstAt(this.search.groups, decision);
    this.flags.forEach((flags, g) =>
      flags.forEach((column, sample) => (start[column] = discards.isKept(g, sample) ? 0 : 1)),
    );
    return start;
  }

  dispose(): void {
    this.program.dispose();
  }

  private flagOf(group: number, sample: number): number {
    const flag = this.flags[group].get(sample) ?? this.program.addColumn({ lower: 0, upper: 1, integer: true });
    this.flags[group].set(sample, flag);
    return flag;
  }

  private limitFlags(): void {
    this.program.removeRows(this.allowances);
    this.allowances = this.flags.map((flags, g) =>
      this.program.addRow({
        constant: -this.search.groups[g].allowed,
        variables: [...flags.values()],
        coefficients: Array.from(flags, () => 1),
      }),
    );
  }

  /**
   * The extended mixing formulation of Luedtke, Ahmed and Nemhauser, which needs no M. With w_d up to 1 where the top
   * d + 1 samples are all discarded: terms + level_0 − Σ (level_d − level_{d+1})·w_d ≤ 0, w_d ≤ w_{d−1}, w_d ≤ flag.
   */
  private addLadder(group: number, ladder: Ladder): void {
    const { program } = this;
    const { terms, samples, levels } = ladder;
    const floor = levels[levels.length - 1];
    const depth = this.search.groups[group].hasChoice ? levels.indexOf(floor) : 0;
    const atMost = (a: number, b: number) => program.addRow({ constant: 0, variables: [a, b], coefficients: [1, -1] });
    const columns: number[] = [];
    for (let d = 0; d < depth; d++) {
      const flag = this.flagOf(group, samples[d]);
      columns.push(d === 0 ? flag : program.addColumn({ lower: 0, upper: 1 }));
      if (d === 0) continue;
      atMost(columns[d], columns[d - 1]);
      atMost(columns[d], flag);
    }
    const savings = { constant: 0, variables: columns, coefficients: columns.map((_, d) => levels[d] - levels[d + 1]) };
    program.addRow(
      combine(
        [
          [1, terms],
          [-1, savings],
        ],
        depth > 0 ? levels[0] : floor,
      ),
    );
  }

  /** piece ≤ M·flag. With `screen`, a piece that the others imply is left out until a solution needs it. */
  private addPiece(row: VaryingRow, piece: Piece, screen: boolean): void {
    const most = row.bigM?.of(piece) ?? 0;
    if (screen && most < 0) return;
    if (most > LARGEST_M * row.source.size) {
      this.isComplete = false;
      return;
    }
    if (row.source.hasWholeBall(piece.sample)) row.whole.add(piece.sample);
    const parts: (readonly [number, Affine])[] = [
      [1, piece.terms],
      [piece.radius, row.norm.terms],
    ];
    if (most > 0)
      parts.push([-Math.max(most, 1e-6 * row.source.size), variableTerm(this.flagOf(row.group, piece.sample))]);
    this.program.addRow(combine(parts));
  }
}

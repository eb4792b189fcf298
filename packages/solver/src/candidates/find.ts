import type { Model } from '@driftbound/model';
import { deterministicFailure, OUT_OF_TIME, unboundedFailure } from '../advice/advice.ts';
import { Clock } from '../clock.ts';
import { columnMagnitudes, variableMagnitudes } from '../program/magnitudes.ts';
import { disposing } from '../program/program.ts';
import type { Tools } from '../tools.ts';
import type { PathOptions, PathResult, TrainingProblem } from '../types.ts';
import { AdjustableProgram } from './adjustable-program.ts';
import { pathThrough, type Anchor } from './anchors.ts';
import { GroupFit } from './fit/group-fit.ts';
import { prepareRows } from './fit/training-rows.ts';
import { LevelSolver } from './level-solver.ts';
import { efficientNeighbours } from './neighbours.ts';
import { Sweep } from './sweep.ts';

/** Integer programs, and those with more rows than this, are solved at fewer levels. */
const FEW_ROWS = 300;

/**
 * Hold-out candidates. A smooth law is fitted to every chance row on the training rows, and the model is solved with
 * that law's risk held to one level after another. Nothing here needs to be right for a certificate to be true: a
 * poor fit only makes the decision dearer.
 */
export function findCandidates(tools: Tools, training: TrainingProblem, options: PathOptions = {}): PathResult {
  const [{ highs }, { model }] = [tools, training];
  const clock = new Clock(options);
  const rows = prepareRows(training);
  const magnitudes = variableMagnitudes(model, columnMagnitudes(model, rows.values, training.groups[0].radii));
  const fits: GroupFit[] = [];
  try {
    for (const group of model.groups.keys()) fits.push(new GroupFit(tools, training, group, rows));
    return disposing(new AdjustableProgram(highs, model, magnitudes), (program): PathResult => {
      const solver = new LevelSolver(program, training, fits, clock);
      const integers = model.variables.filter(({ integer }) => integer).length;
      const spacing = program.rowCount > FEW_ROWS || integers > 0 ? 'coarse' : 'fine';
      const sweep: Sweep = new Sweep(model, solver, spacing, () =>
        options.onProgress?.(pathThrough(model, [...sweep.fitted, ...sweep.stretched])),
      );
      const first = sweep.start();
      if (first.status === 'unbounded') return unboundedFailure(model, first.x ?? magnitudes, magnitudes);
      if (!first.decision) return deterministicFailure(highs, model, magnitudes, clock) ?? OUT_OF_TIME;
      sweep.spread();
      if (isRiskWhole(model))
        return { status: 'solved', path: pathThrough(model, wholeAnchors(model, sweep, fits, clock)) };
      if (integers > 0) sweep.bridge();
      return { status: 'solved', path: pathThrough(model, [...sweep.fitted, ...sweep.stretched]) };
    });
  } finally {
    for (const fit of fits) fit.dispose();
  }
}

/** Whether integer variables alone decide the risk. */
function isRiskWhole({ groups, variables }: Model): boolean {
  const forms = groups.flatMap(({ rows }) => rows.flatMap((row) => [row.offset, ...row.slopes]));
  return (
    variables.some(({ integer }) => integer) && forms.every((form) => form.variables.every((j) => variables[j].integer))
  );
}

/** Whole decisions overshoot the level they were solved at, so they are ordered by the level that they reach. */
function wholeAnchors(model: Model, sweep: Sweep, fits: readonly GroupFit[], clock: Clock): Anchor[] {
  const levelOf = (x: Float64Array) => fits.reduce((least, fit) => Math.min(least, fit.levelOf(x)), Infinity);
  const seeds = [...sweep.fitted, ...sweep.stretched.slice(0, 1)].map(({ decision }) => decision);
  // A stretch can help rows that the level no longer notices, so these stay even if they seem no safer.
  let least = -Infinity;
  const stretched = sweep.stretched.map(({ decision }) => ({
    decision,
    level: (least = Math.max(least, levelOf(decision)) + 1e-9),
  }));
  return [...stretched, ...efficientNeighbours(model, seeds, levelOf, clock)];
}

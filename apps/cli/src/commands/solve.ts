import { resolve } from 'node:path';
import { solve, type Certificate, type Progress } from '@driftbound/engine';
import { formatNumber, jsonText, STAGE_LABELS, summariseResult, tableOf } from '@driftbound/report';
import { readProblem, type ProblemFlags } from '../files/problem.ts';
import { beside } from '../files/read.ts';
import { refuseInputs, saveResult, sibling, STANDARD_OUTPUT } from '../files/write.ts';
import { exitCodeFor, listBlock, type Block, type JsonFlag, type Outcome } from '../outcome.ts';
import { commandLine } from '../terminal/command-line.ts';
import type { Session } from '../threads/messages.ts';

export interface SolveFlags extends ProblemFlags, JsonFlag {
  timeLimit?: number;
  out?: string;
}

/** A longer decision is shown without its zeros, and cut to this many lines. */
const SHOWN_VARIABLES = 40;

export async function solveCommand(flags: SolveFlags, { report, shouldStop, finishFrom }: Session): Promise<Outcome> {
  const { text, sources, dataPath, paths } = readProblem(flags);
  const json = flags.json === true || flags.out === STANDARD_OUTPUT;
  const named = flags.out === STANDARD_OUTPUT ? undefined : flags.out;
  const out = json ? named : (named ?? sibling(flags.file, '.certificate.json'));
  if (out !== undefined) refuseInputs(out, paths);

  const onProgress = (progress: Progress) => report(() => statusOf(progress), progress.checkpoint);
  const certificate = await solve(text, { ...sources, timeLimit: flags.timeLimit, shouldStop, onProgress, finishFrom });

  const contents = jsonText(certificate);
  const failure = out === undefined ? undefined : saveResult(out, contents);
  const saved = out !== undefined && !failure && savedBlock(certificate, out, dataPath);
  const ending = shouldStop() ? 'was stopped early' : 'broke down';
  return {
    exitCode: exitCodeFor(certificate.status === 'certified'),
    output: json ? contents : [...resultBlocks(certificate), saved],
    warnings: [
      ...(shouldStop() || finishFrom ? [`The search ${ending}. This is the best that it had found.`] : []),
      ...certificate.warnings.map(({ message }) => message),
    ],
    ...failure,
  };
}

function statusOf({ stage, objective, bound }: Progress): string {
  const best = objective !== null && `${stage === 'training' ? 'newest' : 'best'} ${formatNumber(objective)}`;
  return [STAGE_LABELS[stage], best, bound !== null && `bound ${formatNumber(bound)}`].filter(Boolean).join(', ');
}

function resultBlocks(certificate: Certificate): (Block | false | null)[] {
  const summary = summariseResult(certificate);
  const { decision, objective, price } = summary;
  const long = decision.length > SHOWN_VARIABLES;
  const shown = long ? decision.filter(({ exact }) => exact !== '0').slice(0, SHOWN_VARIABLES) : decision;
  const rows = shown.map(({ name, text }) => [name, text]);
  const left = decision.length - shown.length;
  const zeros = shown.length < SHOWN_VARIABLES ? 'are 0' : 'are in the certificate';
  const notes = [left > 0 && `The other ${formatNumber(left)} variables ${zeros}.`, summary.roundingNote];
  return [
    { verdict: summary },
    objective && {
      heading: summary.decisionLabel,
      table: tableOf(['', ''], [...rows, [objective.label, objective.value]]),
      note: notes.filter(Boolean).join(' '),
    },
    listBlock('What would help', summary.advice),
    listBlock('Assumptions', summary.assumptions),
    price && { heading: 'The price of safety', text: price.sentence, table: tableOf(['', ''], price.table.rows) },
    { heading: 'Evidence', facts: summary.evidence },
    listBlock('What was done to the data', summary.notes),
  ];
}

function savedBlock({ status, problem }: Certificate, out: string, dataPath: string): Block {
  if (status !== 'certified') return { text: `Wrote this result, which certifies nothing, to ${out}` };
  const stated = problem.data?.file;
  const found = stated !== undefined && resolve(beside(out, stated)) === resolve(dataPath);
  return {
    text: `Wrote the certificate to ${out}. Anyone with the data can recheck it:`,
    code: commandLine('verify', out, found ? undefined : dataPath),
  };
}

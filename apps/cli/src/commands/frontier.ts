import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { frontier, InputError, type Certificate } from '@driftbound/engine';
import { jsonText, summariseFrontier } from '@driftbound/report';
import { reasonOf } from '../files/faults.ts';
import { readProblem, type ProblemFlags } from '../files/problem.ts';
import { refuseInputs, saveResult } from '../files/write.ts';
import { exitCodeFor, type JsonFlag, type Outcome } from '../outcome.ts';
import type { Session } from '../threads/messages.ts';

export interface FrontierFlags extends ProblemFlags, JsonFlag {
  risks?: number[];
  multiples?: number[];
  timeLimit?: number;
  out?: string;
}

export async function frontierCommand(flags: FrontierFlags, { report, shouldStop }: Session): Promise<Outcome> {
  const { risks, multiples, timeLimit, out } = flags;
  const { text, sources, paths } = readProblem(flags);
  if (out !== undefined) makeFolder(out);
  const onPoint = (done: number, total: number) => report(() => `Solved ${done} of ${total} points`);
  const result = await frontier(text, { ...sources, risks, multiples, timeLimit, shouldStop, onPoint });

  const certificates = [...result.byRisk, ...result.byBudget].map(({ certificate }) => certificate);
  const failures = certificates.flatMap((certificate, index) => {
    if (out === undefined) return [];
    const file = join(out, `point-${index + 1}.certificate.json`);
    refuseInputs(file, paths);
    return saveResult(file, jsonText(certificate)) ?? [];
  });
  const { statement, table } = summariseFrontier(result);
  const note =
    out === undefined
      ? 'To act on a point, keep the certificates with --out FOLDER.'
      : `Wrote each point’s result to ${join(out, 'point-N.certificate.json')}`;
  const outcome = {
    exitCode: exitCodeFor(certificates.some(({ status }) => status === 'certified')),
    output: flags.json ? jsonText(result) : [{ text: statement }, { table }, failures.length === 0 && { note }],
    warnings: [...(shouldStop() ? ['The frontier was stopped early.'] : []), ...warningsByPoint(certificates)],
  };
  if (failures.length === 0) return outcome;
  const output = failures.some((failure) => failure.output) ? jsonText(result) : outcome.output;
  return { ...outcome, ...failures[0], output, error: failures.map(({ error }) => error).join('\n\n') };
}

/** Each warning once. One that concerns only some points, such as those of a small budget, says which. */
function warningsByPoint(certificates: Certificate[]): string[] {
  const points = new Map<string, number[]>();
  for (const [index, { warnings }] of certificates.entries()) {
    for (const { message } of warnings) points.set(message, [...(points.get(message) ?? []), index + 1]);
  }
  return Array.from(points, ([message, numbers]) =>
    numbers.length === certificates.length ? message : `At point ${numbers.join(', ')}: ${message}`,
  );
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`The folder cannot be made: ${reasonOf(error)}.`, 'Choose another with --out.', {
      file: folder,
    });
  }
}

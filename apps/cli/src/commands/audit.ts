import { audit } from '@driftbound/engine';
import { formatNumber, jsonText, summariseAudit } from '@driftbound/report';
import { readDecision } from '../files/decision.ts';
import { readProblem, type ProblemFlags } from '../files/problem.ts';
import { exitCodeFor, listBlock, type JsonFlag, type Outcome } from '../outcome.ts';

export async function auditCommand(flags: ProblemFlags & JsonFlag & { decision: string }): Promise<Outcome> {
  const { text, sources, dataPath } = readProblem(flags);
  const result = await audit(text, { ...sources, decision: readDecision(flags.decision, dataPath) });
  const summary = summariseAudit(result);
  const blocks = [
    { verdict: summary },
    { table: summary.table },
    { text: `Its objective is ${formatNumber(result.objective)}.` },
    listBlock('Assumptions', result.assumptions),
  ];
  return {
    exitCode: exitCodeFor(result.holds),
    output: flags.json ? jsonText(result) : blocks,
    warnings: result.warnings.map(({ message }) => message),
  };
}

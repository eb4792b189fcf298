import type { Certificate, Verification } from '@driftbound/engine';
import { formatDecision, formatNumber } from '../numbers.ts';
import { evidenceFacts } from './evidence.ts';
import { guaranteeOf } from './guarantee.ts';
import { STATUS_LABELS } from './labels.ts';
import { priceOf, type Price } from './price.ts';
import type { Fact } from './table.ts';

/** `good` is for what is certified and nothing else. */
export type Tone = 'good' | 'caution' | 'bad';

export interface Verdict {
  tone: Tone;
  headline: string;
  /** One sentence: the guarantee, or why there is none. */
  statement: string;
}

/** Everything that is said of a result, in the order to say it. */
export interface ResultSummary extends Verdict {
  decisionLabel: string;
  /** `text` starts with ≈ where it is rounded. */
  decision: { name: string; text: string; exact: string }[];
  /** To go under a decision with rounded values. */
  roundingNote: string | null;
  objective: Fact | null;
  /** What would help. */
  advice: string[];
  warnings: string[];
  /** Empty unless certified, as nothing else rests on them. */
  assumptions: string[];
  price: Price | null;
  evidence: Fact[];
  /** What was done to the rows on the way in. */
  notes: string[];
}

const ROUNDING_NOTE = 'Values marked ≈ are rounded. Any guarantee is for the exact ones, which the CSV export holds.';

export function summariseResult(certificate: Certificate): ResultSummary {
  const { status, solution, objective, problem } = certificate;
  const certified = status === 'certified';
  const decision = Object.entries(solution ?? {}).map(([name, value]) => ({
    name,
    text: formatDecision(value),
    exact: String(value),
  }));
  const sense = problem.maximize === undefined ? 'minimised' : 'maximised';
  return {
    tone: certified ? 'good' : status === 'uncertified' ? 'caution' : 'bad',
    headline: STATUS_LABELS[status],
    statement: guaranteeOf(certificate),
    decisionLabel: certified ? 'Decision' : 'Decision without a guarantee',
    decision,
    roundingNote: decision.some(({ text }) => text.startsWith('≈')) ? ROUNDING_NOTE : null,
    objective: objective === null ? null : { label: `Objective (${sense})`, value: formatNumber(objective) },
    advice: certificate.advice,
    warnings: certificate.warnings.map(({ message }) => message),
    assumptions: certified ? certificate.assumptions : [],
    price: priceOf(certificate),
    evidence: evidenceFacts(certificate),
    notes: certificate.data.notes,
  };
}

export function summariseVerification({ valid, certified, checks }: Verification): Verdict {
  if (certified) {
    return { tone: 'good', headline: 'Verified', statement: 'Every check passed, and the decision is certified.' };
  }
  if (valid) {
    const statement = 'The file is truthful, but it certifies no decision, so nothing is promised.';
    return { tone: 'caution', headline: 'Not certified', statement };
  }
  const failed = checks.filter(({ passed }) => !passed).map(({ name }) => name);
  const statement = `Do not rely on this certificate. Failed: ${failed.join(', ')}.`;
  return { tone: 'bad', headline: 'Verification failed', statement };
}

import type { Problem, Route, Warning } from '@driftbound/model';
import type { Multiplier } from '@driftbound/robust';

/** `no-solution` means that time ran out first. */
export type Status = 'certified' | 'uncertified' | 'infeasible' | 'unbounded' | 'no-solution';

export interface GroupEvidence {
  /** The tested rows, as positions from 0 in time order. */
  samples: number[];
  /** One for each tested row. */
  radii: number[];
  /** How many tested rows may be violated. */
  allowed: number;
  /** How many the solution violates. Null without a solution. */
  violated: number | null;
  /** 0 if unused. */
  margin: number;
  logFactor: number;
  /** Only where the support has constraints. On `holdout` a row and sample may have several. */
  multipliers?: Multiplier[];
}

/** The hold-out list: each anchor, then the points that divide the way to the next one into `steps` equal parts. */
export interface CandidateEvidence {
  /** The order of the numbers in an anchor. */
  variables: string[];
  anchors: number[][];
  steps: number[];
  /** How many candidates, from the first, passed before one failed or the list ended. */
  passed: number;
}

export interface Evidence {
  route: Route;
  /** Why the plan is as it is, in a sentence. */
  reason: string;
  /** Bounds the chance that this procedure certifies a decision that breaks a risk limit. Never 0. */
  failureBound: number;
  /** On `holdout`: SHA-256 of the whole candidate list, taken before the test. */
  candidatesHash?: string;
  candidates?: CandidateEvidence;
  groups: GroupEvidence[];
}

/** Objectives for comparison, from quick searches. They claim nothing, and are null where none was found. */
export interface PriceOfSafety {
  /** Classical sample average approximation on all rows. */
  classical: number | null;
  /** Certified as if the data did not drift. */
  withoutDrift: number | null;
  /** This result, if it is certified. */
  certified: number | null;
}

export interface DataRecord {
  /** Of the file's bytes. */
  sha256: string;
  /** After preparation. */
  rows: number;
  /** The unit of age, such as `1 day`. */
  step: string;
  /** What was done to the rows on the way in. */
  notes: string[];
}

export interface Certificate {
  format: 1;
  status: Status;
  solution: Record<string, number> | null;
  objective: number | null;
  /** Whether the sample problem was solved to a relative gap of 1e-4, and a proven bound on it. */
  search: { optimal: boolean; bound: number | null };
  price: PriceOfSafety;
  /** What would help, where the status is not `certified`. */
  advice: string[];
  assumptions: string[];
  warnings: Warning[];
  /** Whole, with any LP or MPS file written into it. */
  problem: Problem;
  data: DataRecord;
  evidence: Evidence;
  /** SHA-256 of everything else here. It shows an edit, but it is no signature: anyone can compute it. */
  checksum: string;
}

export interface Check {
  name: string;
  passed: boolean;
  /** What was confirmed, or what is wrong. */
  detail: string;
}

export interface Verification {
  /** Whether every check passed: the file tells the truth, whatever its status. */
  valid: boolean;
  /** Whether it is valid and its status is `certified`. */
  certified: boolean;
  checks: Check[];
}

import type { DataSettings } from './data-settings.ts';

/** The newest problem and certificate format that this version reads, and the one it writes. */
export const FORMAT = 1;

export type Metric = 'w1' | 'w2' | 'winf';
export type Norm = 'linf' | 'l1' | 'l2';
export type Route = 'finite' | 'covering' | 'threshold' | 'holdout' | 'none';

export interface Range {
  /** Unbounded below if left out. */
  min?: number;
  /** Unbounded above if left out. */
  max?: number;
}

export interface VariableSettings extends Range {
  /** Default `continuous`. */
  type?: 'continuous' | 'integer' | 'binary';
}

/** Inequalities that must hold together, except with probability `risk`. */
export interface ChanceSettings {
  name?: string;
  risk: number;
  constraints: string[];
}

/** ρ(age) = min(cap, jump + rate·age^power + swing·|sin(π·age/period)|), or a table. */
export interface Budget {
  jump?: number;
  rate?: number;
  /** Default 1. */
  power?: number;
  cap?: number;
  /** `swing` is peak to trough; `period` is in steps. */
  seasonal?: { swing: number; period: number };
  /** [age, value] points. Between two the larger holds, and older rows are never tested. Excludes the other keys. */
  table?: [number, number][];
}

export interface DriftSettings {
  /** Default `w1`. */
  metric?: Metric;
  /** Default `linf`. */
  norm?: Norm;
  budget: Budget;
  /** Rows up to this time (without a time column: this row number) shaped the budget and are never tested. */
  estimatedUntil?: string | number;
  /** Steps from the last row to the target. Default 1. */
  horizon?: number;
  /** The norm is taken of column / scale. Default 1. */
  scale?: Record<string, number>;
}

/** What the columns can never leave, known from the world and not from the data. */
export interface SupportSettings {
  bounds?: Record<string, Range>;
  constraints?: string[];
}

/** Exactly one key. `values` are oldest first. */
export interface RadiiRule {
  theta?: number;
  constant?: number;
  values?: number[];
}

/** Whatever is left out is planned. */
export interface MethodSettings {
  route?: Route | 'auto';
  /** How many rows are tested. */
  window?: number;
  /** How many tested rows may be violated. */
  discard?: number;
  radii?: RadiiRule;
  margin?: number;
}

/** A problem file, as an object. */
export interface Problem {
  format: 1;
  title?: string;
  data?: DataSettings;
  /** An LP or MPS file, relative to the problem file, with variables, an objective and constraints. */
  model?: string;
  variables?: Record<string, VariableSettings>;
  minimize?: string;
  maximize?: string;
  constraints?: string[];
  chance: ChanceSettings[];
  /** Default 0.99. */
  confidence?: number;
  /** `none` declares stationary data. */
  drift: 'none' | DriftSettings;
  support?: SupportSettings;
  method?: MethodSettings;
}

/** The part of a problem that an LP or MPS file can supply. */
export type DeterministicPart = Pick<Problem, 'variables' | 'minimize' | 'maximize' | 'constraints'>;

export function confidenceOf({ confidence = 0.99 }: Pick<Problem, 'confidence'>): number {
  return confidence;
}

import type { Certificate } from '@driftbound/certify';
import type { DataFile } from '@driftbound/data';
import type { Metric, Problem, Route } from '@driftbound/model';

/** A problem as an object, or the text of a problem file. With text, errors give line and column. */
export type ProblemInput = Problem | string;

/** The bytes of a data file, its text, or a file from `openData`, which is parsed once for many calls. */
export type DataInput = Uint8Array | string | DataFile;

export interface Sources {
  data: DataInput;
  /** The text of the LP or MPS file that the problem's `model` names. */
  modelText?: string;
  /** What to call the problem file in errors. */
  problemName?: string;
}

export interface RunLimits {
  /** Seconds for the search, by default about ten at most. The comparisons after it may take two fifths as long. */
  timeLimit?: number;
  /** Polled while searching. Once it is true the best decision so far is tested and returned. */
  shouldStop?: () => boolean;
}

/** What a search has found so far, as plain data: decisions in the order of the problem's variables. */
export interface Checkpoint {
  anchors: number[][];
  steps: number[];
  bound: number | null;
}

export interface Progress {
  stage: 'searching' | 'training' | 'testing' | 'comparing';
  seconds: number;
  /** The best objective so far. While training, that of the newest candidate, which is not yet tested. */
  objective: number | null;
  bound: number | null;
  /** @internal */
  checkpoint?: Checkpoint;
}

export interface SolveOptions extends Sources, RunLimits {
  onProgress?: (progress: Progress) => void;
  /**
   * Skips the search and finishes from the last checkpoint of a run on the same input that was ended.
   * @internal
   */
  finishFrom?: Checkpoint;
}

/** What `solve` would test, found without reading a tested value. */
export interface PlanPreview {
  route: Route;
  reason: string;
  /** Whether a decision that passes this plan's test is certified. */
  certifiable: boolean;
  failureBound: number;
  /** What would help, where it is not certifiable. */
  advice: string[];
  rowCount: number;
  groups: { name: string; samples: number[]; ages: number[]; radii: number[]; allowed: number; margin: number }[];
}

/** One group's tested rows at a certificate's solution, for charts. Each array has an entry for each row. */
export interface TestedRows {
  name: string;
  /** `date`: milliseconds since 1970. `number`: the time column's own unit, or the row number. */
  timeKind: 'date' | 'number';
  times: number[];
  /** By how much the row breaks the group's tightest constraint. Negative where there is room. */
  values: number[];
  /** The same at the worst point within the row's radius, margin included. */
  worstValues: number[];
  radii: number[];
  violated: boolean[];
}

export interface Audit {
  confidence: number;
  objective: number;
  /** Whether every group's smallest risk is within its limit. */
  holds: boolean;
  /** The smallest risks hold together, at the problem's confidence. */
  groups: { name: string; risk: number; smallestRisk: number; tested: number; violated: number }[];
  assumptions: string[];
  warnings: Certificate['warnings'];
}

export interface FrontierOptions extends Sources, RunLimits {
  /** Risks of the first group; other groups move in proportion. Default ½, ¾, 1, 1½ and 2 times its own. */
  risks?: number[];
  /** Multiples of the budget. Default 0, ½, 1, 2 and 4, and none for stationary data. */
  multiples?: number[];
  onPoint?: (done: number, total: number) => void;
}

export interface FrontierPoint {
  risk: number;
  multiple: number;
  /** Stands alone, at the confidence that each point gets. */
  certificate: Certificate;
}

export interface Frontier {
  /** Holds for whichever point is picked afterwards. */
  confidence: number;
  pointConfidence: number;
  byRisk: FrontierPoint[];
  byBudget: FrontierPoint[];
}

/** A sample-size question. It needs no data. */
export interface SampleSizeQuestion {
  risk: number;
  /** Default 0.99. */
  confidence?: number;
  /** α, the share of rows that may be violated. Default half the risk. */
  share?: number;
  /** θ, the risk given up to drift when radii are budget / θ. Default 0. */
  theta?: number;
  /** n, the variables in chance rows. Default 10. */
  variables?: number;
  /** LD/γ. Default 1. */
  ratio?: number;
  /** The size of X, for the finite bound. Default 2^n. */
  size?: number;
  /** β of the Luedtke-Ahmed bound. Default (risk − α)/2. */
  beta?: number;
  /** The samples at hand. */
  samples?: number;
}

export interface SampleSizeBound {
  name: 'single' | 'finite' | 'covering' | 'hoeffding' | 'hoeffding-covering' | 'luedtke-ahmed';
  label: string;
  /** From this many samples on, the bound is at most 1 − confidence. Null if it does not apply, or needs over 1e12. */
  samplesNeeded: number | null;
  /** With `samples`: log10 of the bound, and the smallest risk that they certify at the same share. */
  log10Bound: number | null;
  smallestRisk: number | null;
}

export interface SampleSizes {
  question: Required<Omit<SampleSizeQuestion, 'samples'>> & Pick<SampleSizeQuestion, 'samples'>;
  bounds: SampleSizeBound[];
  /** Both bounds against the number of samples. With the defaults and risk 0.1 this is the paper's Figure 1. */
  curve: { samples: number; log10Covering: number; log10LuedtkeAhmed: number | null }[];
}

export type BacktestMethod = 'driftbound' | 'classical' | 'rolling' | 'scenario' | 'cvar';

export interface BacktestScore {
  method: BacktestMethod;
  /** Origins at which the method gave a decision. For Driftbound, a certified one. */
  decided: number;
  /** Later rows that those decisions were checked on, and how many broke a chance constraint. */
  checked: number;
  violated: number;
  share: number | null;
  /** 95%, for the share. */
  interval: [number, number] | null;
  meanObjective: number | null;
}

export interface Backtest {
  risk: number;
  timeKind: 'date' | 'number';
  scores: BacktestScore[];
  origins: {
    row: number;
    time: number;
    outcomes: Record<BacktestMethod, { objective: number; checked: number; violated: number } | null>;
  }[];
}

export type Scenario = 'trend' | 'jump' | 'spread' | 'season' | 'hidden-mass';

export interface SimulationScore {
  /** Runs that gave a decision, and those whose true risk was above the limit. */
  decided: number;
  failures: number;
  meanRisk: number | null;
  meanObjective: number | null;
}

export interface Simulation {
  runs: number;
  risk: number;
  confidence: number;
  scenarios: {
    scenario: Scenario;
    metric: Metric;
    /** The least cost that truly meets the risk limit. */
    optimum: number;
    /** The largest failure bound that a run stated. */
    statedBound: number;
    classical: SimulationScore;
    driftbound: SimulationScore;
  }[];
}

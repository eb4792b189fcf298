export {
  parseCertificate,
  type Certificate,
  type Check,
  type Evidence,
  type GroupEvidence,
  type PriceOfSafety,
  type Status,
  type Verification,
} from '@driftbound/certify';
export { describeData, knownColumns, loadSamples, openData, previewRows } from '@driftbound/data';
export type {
  Choice,
  ColumnDescription,
  DataDescription,
  DataFile,
  LoadedSamples,
  PreviewRow,
  ReadingChoices,
} from '@driftbound/data';
export {
  budgetAt,
  confidenceOf,
  describeBudget,
  driftOf,
  InputError,
  locateError,
  parseProblem,
  quoteName,
  scaleBudget,
} from '@driftbound/model';
export type {
  Budget,
  ChanceSettings,
  DataSettings,
  DriftSettings,
  MethodSettings,
  Metric,
  Norm,
  Place,
  PreparationStep,
  Problem,
  Route,
  SupportSettings,
  VariableSettings,
  Warning,
} from '@driftbound/model';
export { audit } from './audit.ts';
export { checkProblem } from './case.ts';
export { exportSampleProblem, testedRows } from './evidence.ts';
export { frontier } from './frontier.ts';
export { certifyCandidates, type CandidateQuestion, type CandidateVerdict } from './listed.ts';
export { previewPlan } from './preview.ts';
export { solve } from './solve.ts';
export type * from './types.ts';
export { verify } from './verify.ts';
export { backtest } from './backtest/backtest.ts';
export { runBacktestBatch } from './backtest/batch.ts';
export type * from './backtest/types.ts';
export { inspect, inspectData } from './inspect/inspect.ts';
export type * from './inspect/types.ts';
export { modellableColumns } from './starter/columns.ts';
export { starterProblem } from './starter/starter.ts';
export type * from './starter/types.ts';
export { sampleSizes } from './sample-sizes/sample-sizes.ts';
export { simulate } from './simulate/simulate.ts';
export type * from './simulate/types.ts';

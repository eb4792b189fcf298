export { backtestChart, backtestHistoryChart } from './charts/backtest.ts';
export type { ChartOptions } from './charts/frame.ts';
export { frontierChart } from './charts/frontier.ts';
export { lagChart, type LagCurve } from './charts/lag.ts';
export { planChart } from './charts/plan.ts';
export { priceChart } from './charts/price.ts';
export { progressChart } from './charts/progress.ts';
export { sampleSizeChart } from './charts/sample-sizes.ts';
export { seriesChart, type Series } from './charts/series.ts';
export { simulationChart } from './charts/simulation.ts';
export { testedRowsChart } from './charts/tested-rows.ts';
export { thinPositions } from './charts/thin.ts';
export { decisionCsv } from './exports/csv.ts';
export { htmlReport, type ReportContents } from './exports/html.ts';
export { jsonText } from './exports/json.ts';
export { formatConfidence, formatCount, formatDecision, formatNumber, formatRisk, formatShare } from './numbers.ts';
export { planFacts } from './wording/evidence.ts';
export * from './wording/labels.ts';
export {
  summariseAudit,
  summariseBacktest,
  summariseFrontier,
  summariseSampleSizes,
  summariseSimulation,
  type Study,
} from './wording/studies.ts';
export {
  summariseResult,
  summariseVerification,
  type ResultSummary,
  type Tone,
  type Verdict,
} from './wording/summary.ts';
export { tableOf, type Fact, type Table } from './wording/table.ts';

// Bounds on the chance that the sample problem admits a decision above the risk limit, as natural logarithms.
// They are not cut off at 0, so that bounds above 1 can still be compared.
import { demand, demandCount, demandProbability } from './demand.ts';
import type { Core } from './types.ts';

/** At most `allowed` of `samples` samples of the target distribution itself are violated. */
export interface StationaryTest {
  readonly allowed: number;
  readonly samples: number;
  readonly risk: number;
}

/** At most `allowed` samples are violated, and a bad decision violates each with at least its probability. */
export interface DriftingTest {
  readonly allowed: number;
  readonly probabilities: Float64Array;
}

export interface Covering {
  /** n, the variables in chance rows. */
  readonly variables: number;
  /** LD/γ: the Lipschitz constant times the widest range, over the margin. */
  readonly ratio: number;
}

/** ln (LD/γ + 1)^n. */
export function logCoveringFactor(covering: Covering): number {
  demandCovering(covering);
  return covering.variables * Math.log1p(covering.ratio);
}

/** ln(⌈1/β⌉·⌈2LD/γ⌉^n), for a bound whose tail is taken at risk − β. */
export function logLuedtkeAhmedFactor(covering: Covering, beta: number): number {
  demandCovering(covering);
  demand(beta > 0 && beta < 1, 'beta', beta, 'strictly between 0 and 1');
  return Math.log(Math.ceil(1 / beta)) + covering.variables * Math.log(Math.max(1, Math.ceil(2 * covering.ratio)));
}

/** |X|·Ψ(k; p), given ln |X|. */
export function logFiniteBound(core: Core, test: StationaryTest | DriftingTest, logSize: number): number {
  demand(logSize >= 0, 'logSize', logSize, 'at least 0');
  if ('probabilities' in test) return logSize + core.logPoissonBinomialCdfUpper(test.allowed, test.probabilities);
  return logSize + core.logBinomialCdf(test.allowed, test.samples, test.risk);
}

/** (LD/γ + 1)^n·Ψ(k; p). */
export function logCoveringBound(core: Core, test: StationaryTest | DriftingTest, covering: Covering): number {
  return logFiniteBound(core, test, logCoveringFactor(covering));
}

/** ⌈1/β⌉·⌈2LD/γ⌉^n·Φ(k; ε − β, N), the earlier bound of Luedtke and Ahmed. It has no form under drift. */
export function logLuedtkeAhmedBound(core: Core, test: StationaryTest, covering: Covering, beta: number): number {
  demand(beta < test.risk, 'beta', beta, `below the risk, ${test.risk}`);
  return logFiniteBound(core, { ...test, risk: test.risk - beta }, logLuedtkeAhmedFactor(covering, beta));
}

/** exp(−2N(p̄ − k/N)²), which bounds the tail where the mean p̄ exceeds k/N; otherwise 1. `allowed` may be αN. */
export function logHoeffdingBound(test: StationaryTest | DriftingTest): number {
  const [samples, mean] = 'probabilities' in test ? driftingMean(test) : stationaryMean(test);
  demand(test.allowed >= 0, 'allowed', test.allowed, 'at least 0');
  return mean > test.allowed ? (-2 * (mean - test.allowed) ** 2) / samples : 0;
}

function stationaryMean({ samples, risk }: StationaryTest): [number, number] {
  demandCount('samples', samples);
  demandProbability('risk', risk);
  return [samples, samples * risk];
}

function driftingMean({ probabilities }: DriftingTest): [number, number] {
  for (const probability of probabilities) demandProbability('A probability', probability);
  return [probabilities.length, probabilities.reduce((sum, probability) => sum + probability, 0)];
}

function demandCovering({ variables, ratio }: Covering): void {
  demandCount('variables', variables);
  demand(ratio >= 0 && ratio < Infinity, 'ratio', ratio, 'finite and at least 0');
}

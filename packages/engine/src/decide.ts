import {
  Examiner,
  hashCandidates,
  paddedSamples,
  untestedRows,
  walk,
  withExaminers,
  type Certificate,
  type Evidence,
  type Plan,
  type Status,
} from '@driftbound/certify';
import { boundFault, constraintFault, gatherRows, objectiveValue } from '@driftbound/model';
import type { CandidatePath, Failure, PathResult, SampleProblem, SearchResult } from '@driftbound/solver';
import { planTask, type Task } from './task.ts';
import type { Tools } from './tools.ts';
import type { Checkpoint, Progress, RunLimits } from './types.ts';

export interface DecideOptions extends RunLimits {
  readonly effort?: 'quick' | 'full';
  readonly onProgress?: (progress: Omit<Progress, 'seconds'>) => void;
  readonly finishFrom?: Checkpoint;
}

export interface Outcome {
  readonly status: Status;
  readonly decision: Float64Array | null;
  readonly objective: number | null;
  readonly search: Certificate['search'];
  readonly evidence: Evidence;
  readonly advice: readonly string[];
  /** Whether a decision that passed would have been certified. */
  readonly certifiable: boolean;
}

/** What a route hands to the final count. */
interface Finding extends Partial<Certificate['search']>, Pick<Evidence, 'candidates' | 'candidatesHash'> {
  readonly decision: Float64Array | null;
  readonly status?: Status;
  readonly advice?: readonly string[];
}

interface Run extends Tools {
  readonly task: Task;
  readonly plan: Plan;
  readonly problem: SampleProblem;
  readonly examiners: readonly Examiner[];
  readonly options: DecideOptions;
}

const EXPLAINING_SECONDS = 2;
const FIRST_CANDIDATE_FAILED =
  'Even the safest candidate failed the test, and a second try on the same rows would void the guarantee. ' +
  'The tested rows may differ from the older ones by more than the budget allows, or the bounds may leave little room.';

/** Plans, searches and tests. Whatever the search returns, the status rests on the count made here. */
export function decide(tools: Tools, task: Task, options: DecideOptions = {}): Outcome {
  const { core, solver } = tools;
  const { model, samples } = task;
  const plan = planTask(core, task);
  const groups = plan.groups.map((test) => ({ ...paddedSamples(samples, test), allowed: test.allowed }));
  const examine = (g: number) =>
    new Examiner(
      core,
      model,
      g,
      groups[g],
      model.support.facets.length > 0 ? solver.multiplierSource(model, g, groups[g]) : [],
    );
  return withExaminers(model, examine, (examiners) => {
    const run = { ...tools, task, plan, problem: { model, groups }, examiners, options };
    return conclude(run, plan.route === 'holdout' ? testCandidates(run) : searchSampleProblem(run));
  });
}

function searchSampleProblem({ solver, problem, options }: Run): Finding {
  const { timeLimit, shouldStop, effort, onProgress, finishFrom } = options;
  const result: SearchResult | undefined = finishFrom
    ? undefined
    : solver.solve(problem, {
        timeLimit,
        shouldStop,
        effort,
        onProgress:
          onProgress &&
          (({ decision, objective, bound }) =>
            onProgress({
              stage: 'searching',
              objective,
              bound,
              checkpoint: { anchors: [[...decision]], steps: [], bound },
            })),
      });
  if (!result) return { decision: Float64Array.from(finishFrom?.anchors[0] ?? []), bound: finishFrom?.bound };
  return result.status === 'solved'
    ? { decision: result.decision, optimal: result.optimal, bound: result.bound }
    : failed(result);
}

function testCandidates(run: Run): Finding {
  const { task, examiners, options } = run;
  const result: PathResult = options.finishFrom ? { status: 'solved', path: options.finishFrom } : train(run);
  if (result.status !== 'solved') return failed(result);
  const list = { variables: task.model.variables.map(({ name }) => name), ...copyOf(result.path) };
  const candidatesHash = hashCandidates(list);
  options.onProgress?.({ stage: 'testing', objective: null, bound: null });
  const { passed, decision } = walk(task.model, list, examiners);
  return { ...(decision ? { decision } : explainFailure(run)), candidatesHash, candidates: { ...list, passed } };
}

/** Asks whether any decision at all could have passed. One that is found so has seen the test, and is thrown away. */
function explainFailure({ solver, problem, options }: Run): Finding {
  const { timeLimit = Infinity, shouldStop, effort, finishFrom } = options;
  const limits = { timeLimit: Math.min(timeLimit, EXPLAINING_SECONDS), shouldStop };
  const result = effort === 'quick' || finishFrom ? undefined : solver.solve(problem, { ...limits, effort: 'quick' });
  return result?.status === 'infeasible' ? failed(result) : { decision: null, advice: [FIRST_CANDIDATE_FAILED] };
}

/** The solver sees the untested rows, and of the test only its radii and counts. */
function train({ solver, task: { model, samples }, plan, options }: Run): PathResult {
  const { timeLimit, shouldStop, onProgress } = options;
  const rows = untestedRows(plan.ranking, Math.max(...plan.groups.map((test) => test.samples.length)));
  const budgets = rows.map((row) => plan.ranking.budgets[row]).filter(Number.isFinite);
  const training = {
    model,
    values: gatherRows(samples, rows),
    staleness:
      budgets.at(budgets.length >> 1) ?? plan.ranking.budgets[plan.ranking.order[plan.ranking.order.length - 1]],
    groups: plan.groups.map(({ allowed, radii, margin }) => ({
      share: allowed / radii.length,
      radii: Float64Array.from(radii),
      margin,
    })),
  };
  const report = (path: CandidatePath) => {
    const objective = objectiveValue(model.objective, path.anchors[path.anchors.length - 1]);
    onProgress?.({ stage: 'training', objective, bound: null, checkpoint: { ...copyOf(path), bound: null } });
  };
  return solver.candidates(training, { timeLimit, shouldStop, onProgress: onProgress && report });
}

function copyOf({ anchors, steps }: CandidatePath) {
  return { anchors: anchors.map((anchor) => Array.from(anchor, (value) => value + 0)), steps: [...steps] };
}

function failed({ status, advice }: Failure): Finding {
  return { decision: null, status, advice };
}

function conclude({ task: { model }, plan, examiners }: Run, finding: Finding): Outcome {
  const { candidates, candidatesHash, optimal = false, bound = null, advice = [] } = finding;
  // JSON has no negative zero.
  const decision = finding.decision?.map((value) => value + 0) ?? null;
  if (decision) {
    const fault = boundFault(model, decision) ?? constraintFault(model, decision);
    if (fault !== undefined || !examiners.every((examiner) => examiner.passes(decision))) {
      throw new Error(`The search returned a decision that cannot be used: ${fault ?? 'it violates too many rows'}.`);
    }
  }
  const groups = plan.groups.map(({ samples, radii, allowed, margin, logFactor }, g) => ({
    samples: [...samples],
    radii: [...radii],
    allowed,
    violated: decision && examiners[g].violated(decision).length,
    margin,
    logFactor,
    ...(model.support.facets.length > 0 && { multipliers: examiners[g].multipliers }),
  }));
  const { route, reason, failureBound, certifiable } = plan;
  return {
    status: finding.status ?? (decision && certifiable ? 'certified' : 'uncertified'),
    decision,
    objective: decision && objectiveValue(model.objective, decision) + 0,
    search: { optimal, bound: Number.isFinite(bound) ? bound : null },
    evidence: { route, reason, failureBound, ...(candidates && { candidatesHash, candidates }), groups },
    advice: [...advice, ...plan.advice],
    certifiable,
  };
}

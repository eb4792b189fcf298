import type { Clock } from '../clock.ts';
import { disposing } from '../program/program.ts';
import { runSchedule } from '../search/schedule.ts';
import { Search } from '../search/search.ts';
import type { Tools } from '../tools.ts';
import type { Failure, SampleProblem } from '../types.ts';
import { describeConflict, deterministicFailure, OUT_OF_TIME } from './advice.ts';
import { withoutObjective } from './conflict.ts';

/** Shares of the radii to try, to say roughly how much padding the model can bear. */
const SHARES = [0.5, 0.25, 0.1];
const UNDECIDED =
  'The search found no decision, and could not prove that there is none. Loosen the tightest bound or constraint, or allow more risk.';
const REMAINDER =
  'Whole numbers may not fit the equations. Give their integer variables a min and a max, and the search can tell.';

/** Says why a sample problem that is proven infeasible is so, as far as the clock allows. */
export function explainInfeasible(
  tools: Tools,
  problem: SampleProblem,
  magnitudes: Float64Array,
  clock: Clock,
): Failure {
  const certain = deterministicFailure(tools.highs, problem.model, magnitudes, clock);
  if (certain) return certain;
  const causes = paddingAdvice(tools, problem, 'is the cause', clock);
  const conflict = describeConflict(
    problem.model,
    (model) => attempt(tools, { ...problem, model }, clock) === 'infeasible',
  );
  return {
    status: 'infeasible',
    advice: [
      ...causes,
      `No decision meets these on enough rows of the data: ${conflict}. Relax one of them, or allow more risk.`,
    ],
  };
}

/** For a search that ended with neither a decision nor a proof. */
export function explainUndecided(tools: Tools, problem: SampleProblem, ranOut: boolean, clock: Clock): Failure {
  const causes = paddingAdvice(tools, problem, 'may be the cause', clock);
  const { variables, constraints } = problem.model;
  const isEndless = (j: number) => variables[j].integer && variables[j].upper - variables[j].lower === Infinity;
  const ties = constraints.some(({ terms, equality }) => equality && terms.variables.filter(isEndless).length > 1);
  return {
    status: 'no-solution',
    advice: [...(ranOut ? OUT_OF_TIME.advice : [UNDECIDED]), ...(ties ? [REMAINDER] : []), ...causes],
  };
}

function paddingAdvice(tools: Tools, { model, groups }: SampleProblem, verdict: string, clock: Clock): string[] {
  const isFeasible = (share: number, keepsMargin: boolean) => {
    const padded = groups.map((group) => ({
      ...group,
      radii: group.radii.map((radius) => share * radius),
      margin: keepsMargin ? group.margin : 0,
    }));
    return attempt(tools, { model, groups: padded }, clock) === 'feasible';
  };
  const hasRadii = groups.some(({ radii }) => radii.some((radius) => radius > 0));
  if (hasRadii && isFeasible(0, true)) {
    const share = SHARES.find((part) => isFeasible(part, true));
    return [
      `The drift padding alone ${verdict}: there is a decision without it${share ? `, and with ${100 * share}% of it` : ''}. ` +
        'Lower the drift budget if you can justify that, use a stronger metric such as winf, or allow more risk.',
    ];
  }
  if (!groups.some(({ margin }) => margin > 0) || !isFeasible(0, false)) return [];
  return [
    `The margin ${hasRadii ? 'with the drift padding ' : ''}${verdict}: there is a decision without ${hasRadii ? 'both' : 'it'}. ` +
      'Use a smaller margin, or a route that needs none.',
  ];
}

function attempt(tools: Tools, { model, groups }: SampleProblem, clock: Clock): 'feasible' | 'infeasible' | 'unknown' {
  if (clock.isOver()) return 'unknown';
  return disposing(new Search(tools, { model: withoutObjective(model), groups }, clock), (search) => {
    runSchedule(search, { isQuick: true, fillsTime: false }, clock);
    return search.decision ? 'feasible' : search.bound === Infinity ? 'infeasible' : 'unknown';
  });
}

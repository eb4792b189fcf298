import type { Clock } from '../clock.ts';
import { disposing } from '../program/program.ts';
import { runSchedule } from '../search/schedule.ts';
import { Search } from '../search/search.ts';
import type { Tools } from '../tools.ts';
import type { Failure, SampleProblem } from '../types.ts';
import { describeConflict, deterministicFailure } from './advice.ts';
import { withoutObjective } from './conflict.ts';

/** Shares of the radii to try, to say roughly how much padding the model can bear. */
const SHARES = [0.5, 0.25, 0.1];

/** Says why a sample problem that is proven infeasible is so, as far as the clock allows. */
export function explainInfeasible(
  tools: Tools,
  problem: SampleProblem,
  magnitudes: Float64Array,
  clock: Clock,
): Failure {
  const certain = deterministicFailure(tools.highs, problem.model, magnitudes, clock);
  if (certain) return certain;
  const model = withoutObjective(problem.model);
  const attempt = (variant: SampleProblem) => {
    if (clock.isOver()) return 'unknown';
    return disposing(new Search(tools, variant, clock), (search) => {
      runSchedule(search, { isQuick: true, fillsTime: false }, clock);
      return search.decision ? 'feasible' : search.bound === Infinity ? 'infeasible' : 'unknown';
    });
  };
  const padded = (share: number, hasMargin: boolean): SampleProblem => ({
    model,
    groups: problem.groups.map((group) => ({
      ...group,
      radii: group.radii.map((radius) => share * radius),
      margin: hasMargin ? group.margin : 0,
    })),
  });

  const hasRadii = problem.groups.some(({ radii }) => radii.some((radius) => radius > 0));
  const hasMargin = problem.groups.some(({ margin }) => margin > 0);
  const causes: string[] = [];
  if (hasRadii && attempt(padded(0, true)) === 'feasible') {
    const share = SHARES.find((part) => attempt(padded(part, true)) === 'feasible');
    causes.push(
      `The drift padding alone is the cause: there is a decision without it${share ? `, and with ${100 * share}% of it` : ''}. ` +
        'Lower the drift budget if you can justify that, use a stronger metric such as winf, or allow more risk.',
    );
  } else if (hasMargin && attempt(padded(0, false)) === 'feasible') {
    causes.push(
      `The margin${hasRadii ? ' and the drift padding are' : ' is'} the cause: there is a decision without ${hasRadii ? 'them' : 'it'}. ` +
        'Use a smaller margin, or a route that needs none.',
    );
  }
  const conflict = describeConflict(model, (part) => attempt({ ...problem, model: part }) === 'infeasible');
  return {
    status: 'infeasible',
    advice: [
      ...causes,
      `No decision meets these on enough rows of the data: ${conflict}. Relax one of them, or allow more risk.`,
    ],
  };
}

import { InputError } from '../input-error.ts';
import type { DeterministicPart, Problem } from '../problem.ts';

/**
 * The problem with its LP or MPS file written into it. The problem's own objective wins, and its own
 * constraints come first, so that errors still point at the right line.
 */
export function includeModel(problem: Problem, part: DeterministicPart): Problem {
  const { model: file, variables = {}, constraints = [], ...rest } = problem;
  const doubled = Object.keys(variables).find((name) => Object.hasOwn(part.variables ?? {}, name));
  if (doubled !== undefined) {
    throw new InputError(
      `The variable "${doubled}" is also declared in ${file ?? 'the model file'}.`,
      'Remove it here. To narrow its range, add a constraint.',
      { path: ['variables', doubled] },
    );
  }
  const { minimize, maximize } = (problem.minimize ?? problem.maximize) === undefined ? part : problem;
  return {
    ...rest,
    variables: { ...part.variables, ...variables },
    ...(minimize === undefined ? {} : { minimize }),
    ...(maximize === undefined ? {} : { maximize }),
    constraints: [...constraints, ...(part.constraints ?? [])],
  };
}

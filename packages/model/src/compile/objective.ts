import { InputError } from '../input-error.ts';
import type { Objective, QuadraticTerm, Variable } from '../model.ts';
import type { Problem } from '../problem.ts';
import type { Scope } from './scope.ts';

const CURVATURE_TOLERANCE = 1e-9;

export function compileObjective(problem: Problem, variables: readonly Variable[], scope: Scope): Objective {
  const text = problem.minimize ?? problem.maximize;
  if (text === undefined) throw new InputError('There is no objective.', 'Add minimize or maximize.', { path: [] });
  if (problem.minimize !== undefined && problem.maximize !== undefined) {
    throw new InputError('There are two objectives.', 'Keep either minimize or maximize.', { path: ['maximize'] });
  }
  const sense = problem.minimize === undefined ? 'maximize' : 'minimize';
  const place = { path: [sense] };
  const terms = scope.expression(text, place);
  scope.refuseColumns(
    terms,
    'the objective',
    'Optimise a new variable instead, and bound the uncertain expression by it in a chance constraint.',
  );

  const quadratic = terms
    .filter((term) => term.variables.length === 2 && term.coefficient !== 0)
    .map(({ variables: names, coefficient }) => {
      const [first, second] = names.map((name) => scope.variableIndex(name)).sort((a, b) => a - b);
      return { first, second, coefficient };
    });
  const whole = variables.find((variable) => variable.integer);
  if (quadratic.length > 0 && whole) {
    throw new InputError(
      `The objective is quadratic, and "${whole.name}" is not continuous.`,
      'Make the objective linear, or every variable continuous.',
      place,
    );
  }
  if (!isConvex(quadratic, sense === 'minimize' ? 1 : -1)) {
    throw new InputError(
      `The objective is not ${sense === 'minimize' ? 'convex' : 'concave'}.`,
      'Minimise a sum of squares such as (x - y)^2, or maximise its negative.',
      place,
    );
  }
  return { sense, linear: scope.affine(terms.filter((term) => term.variables.length < 2)), quadratic };
}

/** Cholesky on the matrix scaled to a unit diagonal, so that units do not matter. Cubic in the coupled variables. */
function isConvex(terms: readonly QuadraticTerm[], sign: number): boolean {
  const diagonal = new Map(terms.filter((t) => t.first === t.second).map((t) => [t.first, sign * t.coefficient]));
  if ([...diagonal.values()].some((value) => value < 0)) return false;
  const crossed = terms.filter((term) => term.first !== term.second);
  const coupled = new Map(
    [...new Set(crossed.flatMap((t) => [t.first, t.second]))].map((variable, at) => [variable, at]),
  );
  const matrix = Array.from(coupled, () => new Float64Array(coupled.size));
  for (const { first, second, coefficient } of crossed) {
    const [i, j] = [coupled.get(first) ?? 0, coupled.get(second) ?? 0];
    const size = Math.sqrt(diagonal.get(first) ?? 0) * Math.sqrt(diagonal.get(second) ?? 0);
    matrix[i][j] = matrix[j][i] = (sign * coefficient) / 2 / size;
  }
  for (const [i, row] of matrix.entries()) {
    row[i] = 1 + CURVATURE_TOLERANCE;
    for (let j = 0; j <= i; j++) {
      const other = matrix[j];
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      if (j === i && !(rest > 0)) return false;
      row[j] = j === i ? Math.sqrt(rest) : rest / other[j];
    }
  }
  return true;
}

import type { Affine, QuadraticTerm } from '@driftbound/model';

/** What is left of a diagonal entry counts as rounding below this share of it. */
const RANK_TOLERANCE = 1e-10;

/** Linear forms whose squares add up to a convex quadratic: Cholesky's method, pivoting on a unit diagonal. */
export function squareRoots(quadratic: readonly QuadraticTerm[]): Affine[] {
  const diagonal = new Map(quadratic.filter((t) => t.first === t.second).map((t) => [t.first, t.coefficient]));
  const crossed = quadratic.filter((term) => term.first !== term.second);
  const coupled = [...new Set(crossed.flatMap(({ first, second }) => [first, second]))];
  const position = new Map(coupled.map((variable, at) => [variable, at]));
  const roots: Affine[] = [...diagonal]
    .filter(([variable]) => !position.has(variable))
    .map(([variable, square]) => ({ constant: 0, variables: [variable], coefficients: [Math.sqrt(square)] }));

  const sizes = coupled.map((variable) => Math.sqrt(diagonal.get(variable) ?? 0));
  const matrix = coupled.map((_, i) => Float64Array.from(coupled, (_, j) => (i === j ? 1 : 0)));
  for (const { first, second, coefficient } of crossed) {
    const [i, j] = [position.get(first) ?? 0, position.get(second) ?? 0];
    matrix[i][j] = matrix[j][i] = coefficient / 2 / sizes[i] / sizes[j];
  }
  const open = new Set(coupled.keys());
  while (open.size > 0) {
    const rest = [...open];
    const pivot = rest.reduce((best, i) => (matrix[i][i] > matrix[best][best] ? i : best));
    if (matrix[pivot][pivot] <= RANK_TOLERANCE) break;
    const root = matrix[pivot].map((entry) => entry / Math.sqrt(matrix[pivot][pivot]));
    const used = rest.filter((i) => root[i] !== 0);
    for (const i of used) for (const j of used) matrix[i][j] -= root[i] * root[j];
    open.delete(pivot);
    roots.push({
      constant: 0,
      variables: used.map((i) => coupled[i]),
      coefficients: used.map((i) => root[i] * sizes[i]),
    });
  }
  return roots;
}

import type { Variable } from '@driftbound/model';
import type { PlainProgram } from './plain-program.ts';

/** The free MPS format, with every number in full. */
export function writeMps({ notes, columns, objective, rows }: PlainProgram): string {
  const entries = columns.map((): string[] => []);
  for (const { name, terms } of [{ name: 'objective', terms: objective.linear }, ...rows]) {
    terms.variables.forEach((j, t) => entries[j].push(`${name} ${terms.coefficients[t]}`));
  }
  const products = objective.quadratic
    .toSorted((a, b) => a.first - b.first || a.second - b.second)
    .map(
      ({ first, second, coefficient }) =>
        ` ${columns[first].name} ${columns[second].name} ${(first === second ? 2 : 1) * coefficient}`,
    );
  const isMaximum = objective.sense === 'maximize';
  const lines = [
    ...notes.map((note) => `* ${note}`),
    ...(isMaximum
      ? ['* The objective is to be maximised. Some solvers do not read OBJSENSE, and need to be told.']
      : []),
    // Without the last word, COIN-OR's reader takes a line with short names for the fixed format.
    'NAME sample_problem FREE',
    ...(isMaximum ? ['OBJSENSE', ' MAX'] : []),
    'ROWS',
    ' N objective',
    ...rows.map(({ name, equality }) => ` ${equality ? 'E' : 'L'} ${name}`),
    'COLUMNS',
    ...columns.flatMap(({ name, integer }, j) => [
      ...(integer && !columns[j - 1]?.integer ? [" MARKER 'MARKER' 'INTORG'"] : []),
      ...(entries[j].length > 0 ? entries[j] : ['objective 0']).map((entry) => ` ${name} ${entry}`),
      ...(integer && !columns[j + 1]?.integer ? [" MARKER 'MARKER' 'INTEND'"] : []),
    ]),
    'RHS',
    ...rows.filter(({ terms }) => terms.constant !== 0).map(({ name, terms }) => ` RHS ${name} ${-terms.constant}`),
    'BOUNDS',
    ...columns.flatMap(boundLines),
    ...(products.length > 0 ? ['QUADOBJ', ...products] : []),
    'ENDATA',
  ];
  return `${lines.join('\n')}\n`;
}

/** Both bounds are always given, since solvers' defaults differ. */
function boundLines({ name, lower, upper }: Variable): string[] {
  if (lower === -Infinity && upper === Infinity) return [` FR BND ${name}`];
  return [
    lower === -Infinity ? ` MI BND ${name}` : ` LO BND ${name} ${lower}`,
    upper === Infinity ? ` PL BND ${name}` : ` UP BND ${name} ${upper}`,
  ];
}

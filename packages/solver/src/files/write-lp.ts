import type { Affine } from '@driftbound/model';
import type { PlainProgram } from './plain-program.ts';

/** Some readers limit the length of a line. */
const LINE_WIDTH = 100;

/** The CPLEX LP format, with every number in full. */
export function writeLp({ notes, columns, objective, rows }: PlainProgram): string {
  const signed = (value: number, text: string) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${text}`;
  const sum = ({ variables, coefficients }: Affine) =>
    variables.length > 0 ? variables.map((j, t) => signed(coefficients[t], columns[j].name)) : [`0 ${columns[0].name}`];
  const products = objective.quadratic.map(({ first, second, coefficient }) =>
    signed(2 * coefficient, `${columns[first].name}${first === second ? '^2' : ` * ${columns[second].name}`}`),
  );
  const integers = columns.filter(({ integer }) => integer).map(({ name }) => name);
  const lines = [
    ...notes.map((note) => `\\ ${note}`),
    objective.sense === 'minimize' ? 'Minimize' : 'Maximize',
    wrap(['objective:', ...sum(objective.linear), ...(products.length > 0 ? ['+ [', ...products, '] / 2'] : [])]),
    'Subject To',
    ...rows.map(({ name, terms, equality }) =>
      wrap([`${name}:`, ...sum(terms), `${equality ? '=' : '<='} ${-terms.constant}`]),
    ),
    'Bounds',
    ...columns.map(
      ({ name, lower, upper }) =>
        ` ${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper === Infinity ? '+inf' : upper}`,
    ),
    ...(integers.length > 0 ? ['Generals', wrap(integers)] : []),
    'End',
  ];
  return `${lines.join('\n')}\n`;
}

function wrap(parts: readonly string[]): string {
  const lines = [''];
  for (const part of parts) {
    if (lines[lines.length - 1].length > LINE_WIDTH) lines.push('  ');
    lines[lines.length - 1] += ` ${part}`;
  }
  return lines.join('\n');
}

import { InputError, type Place } from '../input-error.ts';
import type { Support } from '../model.ts';
import type { Range, SupportSettings } from '../problem.ts';
import type { Scope } from './scope.ts';

export function checkRange(name: string, { min = -Infinity, max = Infinity }: Range, place: Place): void {
  if (min > max) {
    throw new InputError(`The min of "${name}", ${min}, is above its max, ${max}.`, 'Swap or correct them.', place);
  }
}

/** Comes after the chance rows, since it may add columns and its arrays span them all. */
export function compileSupport({ bounds = {}, constraints = [] }: SupportSettings, scope: Scope): Support {
  const sides = constraints.flatMap((text, index) =>
    scope.relations(text, { path: ['support', 'constraints', index] }).flatMap(({ terms, equality, span }) => {
      const decided = terms.find((term) => term.variables.length > 0);
      if (decided) {
        throw new InputError(
          `The support cannot depend on the variable "${decided.variables[0]}".`,
          'The support says what the columns can be, whatever is decided. Use columns and numbers only.',
          decided.place,
        );
      }
      const entries = terms.flatMap(({ columns, coefficient }) =>
        columns.map((name) => [scope.columnIndex(name), coefficient] as const),
      );
      if (entries.every(([, coefficient]) => coefficient === 0)) {
        const place = { path: ['support', 'constraints', index], span };
        throw new InputError('This support constraint depends on no column of the data.', 'Remove it.', place);
      }
      const { constant } = scope.affine(terms.filter((term) => term.columns.length === 0));
      return (equality ? [1, -1] : [1]).map((sign) => ({ text, sign, constant, entries: new Map(entries) }));
    }),
  );

  const box = new Map(Object.entries(bounds));
  for (const [name, range] of box) {
    const place = { path: ['support', 'bounds', name] };
    scope.checkColumn(name, place);
    checkRange(name, range, place);
  }
  const { columns } = scope;
  return {
    lower: columns.map((name) => box.get(name)?.min ?? -Infinity),
    upper: columns.map((name) => box.get(name)?.max ?? Infinity),
    facets: sides.map(({ text, sign, constant, entries }) => ({
      text,
      normal: columns.map((_, column) => sign * (entries.get(column) ?? 0) + 0),
      bound: 0 - sign * constant,
    })),
  };
}

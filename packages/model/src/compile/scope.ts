import { expand, type Monomial } from '../expression/expand.ts';
import { parseComparisons, parseExpression } from '../expression/parse.ts';
import { tokenize, type Span } from '../expression/tokens.ts';
import { InputError, type Place } from '../input-error.ts';
import type { Affine, Variable } from '../model.ts';
import { suggestName } from '../near-miss.ts';

/** The columns that a data file offers. */
export interface KnownColumns {
  readonly names: readonly string[];
  readonly has: (name: string) => boolean;
  /** The column that a name stands for, where one can have several names. */
  readonly headerOf?: (name: string) => string | undefined;
}

/** A monomial with its names told apart. */
export interface Term {
  readonly coefficient: number;
  readonly variables: readonly string[];
  readonly columns: readonly string[];
  readonly place: Place;
}

/** The sum of `terms` is ≤ 0, or = 0. */
export interface Relation {
  readonly terms: readonly Term[];
  readonly equality: boolean;
  readonly span: Span;
}

/** Tells variables from columns, and numbers both. A name that is no variable is a column. */
export class Scope {
  readonly #variables: Map<string, number>;
  readonly #columns = new Map<string, number>();
  readonly #namesByHeader = new Map<string, string>();
  readonly #known: KnownColumns | undefined;

  constructor(variables: readonly Variable[], known?: KnownColumns) {
    this.#variables = new Map(variables.map(({ name }, index) => [name, index]));
    this.#known = known;
  }

  get columns(): string[] {
    return [...this.#columns.keys()];
  }

  get variables(): string[] {
    return [...this.#variables.keys()];
  }

  variableIndex(name: string): number {
    return this.#variables.get(name) ?? -1;
  }

  columnIndex(name: string): number {
    const index = this.#columns.get(name) ?? this.#columns.size;
    this.#columns.set(name, index);
    return index;
  }

  /** Settings may name a column that the model does not use, but none that does not exist. */
  checkColumn(name: string, place: Place): void {
    if (this.#known && !this.#known.has(name)) {
      throw new InputError(`The data has no column "${name}".`, suggestName(name, this.#known.names), place);
    }
    this.#refuseSecondName(name, place);
  }

  /** Under two names a column would be padded as two, and a scale given to one would not reach the other. */
  #refuseSecondName(name: string, place: Place): void {
    const header = this.#known?.headerOf?.(name) ?? name;
    const first = this.#namesByHeader.get(header) ?? name;
    this.#namesByHeader.set(header, first);
    if (first !== name)
      throw new InputError(`"${name}" and "${first}" are the same column.`, `Call it "${first}" here too.`, place);
  }

  /** The terms of an expression without a comparison. */
  expression(text: string, place: Place): Term[] {
    this.#refuseAmbiguousNumbers(text, place);
    return this.#terms(expand(parseExpression(text, place), place), place);
  }

  /** "3x1" is a product, so whoever has a name e1 may well mean "3e1" as one. */
  #refuseAmbiguousNumbers(text: string, place: Place): void {
    if (!/[\d.]e\d/i.test(text)) return;
    for (const { kind, text: number, span } of tokenize(text, place)) {
      const name = kind === 'number' ? /e\d+$/i.exec(number)?.[0] : undefined;
      if (name === undefined || !(this.#variables.has(name) || this.#known?.has(name))) continue;
      const factor = number.slice(0, -name.length);
      throw new InputError(
        `${number} could be a number or a multiple of "${name}".`,
        `Write ${factor} * ${name} for the multiple, or ${factor}e+${name.slice(1)} for the number.`,
        { ...place, span },
      );
    }
  }

  #terms(monomials: readonly Monomial[], place: Place): Term[] {
    return monomials.map(({ coefficient, names, span }) => {
      const here = { ...place, span };
      const columns = names.filter((name) => !this.#variables.has(name));
      const unknown = this.#known && columns.find((name) => !this.#known?.has(name));
      if (unknown !== undefined) {
        const remedy = suggestName(unknown, [...this.variables, ...(this.#known?.names ?? [])]);
        throw new InputError(`"${unknown}" is neither a variable nor a column of the data.`, remedy, here);
      }
      for (const name of columns) this.#refuseSecondName(name, here);
      return { coefficient, variables: names.filter((name) => this.#variables.has(name)), columns, place: here };
    });
  }

  /** The comparisons in a constraint, each with every term moved to its lesser side. */
  relations(text: string, place: Place): Relation[] {
    this.#refuseAmbiguousNumbers(text, place);
    return parseComparisons(text, place).map(({ lesser, greater, equality, span }) => {
      const sides = [
        { sign: 1, operand: lesser },
        { sign: -1, operand: greater },
      ] as const;
      const terms = this.#terms(expand({ kind: 'sum', terms: sides, span }, place), place);
      terms.forEach(refuseProduct);
      return { terms, equality, span };
    });
  }

  /** The terms' sum as a function of the variables, their columns aside. */
  affine(terms: readonly Term[]): Affine {
    const varying = terms.filter((term) => term.variables.length === 1 && term.coefficient !== 0);
    return {
      constant: (terms.find((term) => term.variables.length === 0)?.coefficient ?? 0) + 0,
      variables: varying.map((term) => this.variableIndex(term.variables[0])),
      coefficients: varying.map((term) => term.coefficient),
    };
  }

  refuseColumns(terms: readonly Term[], where: string, remedy: string): void {
    const term = terms.find(({ columns }) => columns.length > 0);
    if (!term) return;
    const [name] = term.columns;
    throw this.#known
      ? new InputError(`The column "${name}" is uncertain, so it cannot stand in ${where}.`, remedy, term.place)
      : new InputError(`"${name}" is not a variable.`, suggestName(name, this.variables), term.place);
  }
}

function refuseProduct({ variables, columns, place }: Term): void {
  if (variables.length === 2) {
    throw new InputError(
      `This term multiplies the variables "${variables[0]}" and "${variables[1]}".`,
      'A constraint must be linear in the variables. Check for a missing + or -.',
      place,
    );
  }
  if (columns.length === 2) {
    throw new InputError(
      `This term multiplies the columns "${columns[0]}" and "${columns[1]}".`,
      'A constraint must be linear in the columns. Derive the product as a column of its own under data.',
      place,
    );
  }
}

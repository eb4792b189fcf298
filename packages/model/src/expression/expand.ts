import { InputError, type Place } from '../input-error.ts';
import type { Expression } from './parse.ts';
import type { Span } from './tokens.ts';

/** coefficient times at most two names. */
export interface Monomial {
  readonly coefficient: number;
  readonly names: readonly string[];
  /** Of the name, or of the product that joined two. */
  readonly span: Span;
}

const MAX_TERMS = 1_000_000;

/** The expression multiplied out, with like terms gathered. Terms that cancel stay, with coefficient 0. */
export function expand(expression: Expression, place: Place): Monomial[] {
  const { span } = expression;
  switch (expression.kind) {
    case 'number':
      return [{ coefficient: expression.value, names: [], span }];
    case 'name':
      return [{ coefficient: 1, names: [expression.name], span }];
    case 'sum':
      return gather(
        expression.terms.flatMap(({ sign, operand }) =>
          expand(operand, place).map((term) => ({ ...term, coefficient: sign * term.coefficient })),
        ),
        { ...place, span },
      );
    case 'square': {
      const base = expand(expression.operand, place);
      return multiply(base, base, span, place);
    }
    case 'product':
      return expression.factors.reduce<Monomial[]>(
        (product, { divides, operand }) =>
          divides ? divide(product, operand, place) : multiply(product, expand(operand, place), span, place),
        [{ coefficient: 1, names: [], span }],
      );
  }
}

function gather(terms: readonly Monomial[], place: Place): Monomial[] {
  const gathered = new Map<string, Monomial>();
  for (const term of terms) {
    const key = JSON.stringify(term.names.toSorted());
    const like = gathered.get(key);
    const sum = like ? { ...like, coefficient: like.coefficient + term.coefficient } : term;
    if (!Number.isFinite(sum.coefficient))
      throw new InputError('A number here is too large.', 'Use a larger unit.', place);
    gathered.set(key, sum);
  }
  return [...gathered.values()];
}

function multiply(left: readonly Monomial[], right: readonly Monomial[], span: Span, place: Place): Monomial[] {
  const here = { ...place, span };
  if (left.length * right.length > MAX_TERMS) {
    throw new InputError(
      `This product has more than ${MAX_TERMS} terms.`,
      'Name each sum with a variable of its own.',
      here,
    );
  }
  const terms = left.flatMap((a) =>
    right.map((b) => {
      const names = [...a.names, ...b.names];
      if (names.length > 2) {
        throw new InputError(
          `This term multiplies ${names.map((name) => `"${name}"`).join(' by ')}.`,
          'A term may hold one variable and one column. Check for a missing + or -.',
          here,
        );
      }
      const origin = names.length === 2 && a.names.length === 1 ? span : (a.names.length ? a : b).span;
      return { coefficient: a.coefficient * b.coefficient, names, span: origin };
    }),
  );
  return gather(terms, here);
}

function divide(terms: readonly Monomial[], operand: Expression, place: Place): Monomial[] {
  const here = { ...place, span: operand.span };
  const divisor = expand(operand, place);
  const name = divisor.flatMap((term) => term.names).at(0);
  if (name !== undefined) {
    throw new InputError(
      `This divides by "${name}".`,
      'Divide by numbers only: multiply both sides by it, or derive the ratio as a column under data.',
      here,
    );
  }
  const [{ coefficient }] = divisor;
  if (coefficient === 0) throw new InputError('This divides by zero.', 'Correct the divisor.', here);
  return gather(
    terms.map((term) => ({ ...term, coefficient: term.coefficient / coefficient })),
    here,
  );
}

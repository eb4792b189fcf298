import { InputError, type Place } from '../input-error.ts';
import { tokenize, type Span, type Token } from './tokens.ts';

/** Sums and products are flat, so that only nesting adds depth. */
export type Expression = { readonly span: Span } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'sum'; readonly terms: readonly { readonly sign: 1 | -1; readonly operand: Expression }[] }
  | {
      readonly kind: 'product';
      readonly factors: readonly { readonly divides: boolean; readonly operand: Expression }[];
    }
  | { readonly kind: 'square'; readonly operand: Expression }
);

/** lesser ≤ greater, or lesser = greater. */
export interface Comparison {
  readonly lesser: Expression;
  readonly greater: Expression;
  readonly equality: boolean;
  /** Of the comparison sign. */
  readonly span: Span;
}

const MAX_DEPTH = 100;
const COMPARISONS = ['<=', '>=', '='];

export function parseExpression(text: string, place: Place = {}): Expression {
  const parser = new Parser(text, place);
  const expression = parser.sum(0);
  parser.finish();
  return expression;
}

/** One comparison, or one for each link of a chain such as `0 <= x <= 5`. */
export function parseComparisons(text: string, place: Place = {}): Comparison[] {
  const parser = new Parser(text, place);
  const comparisons: Comparison[] = [];
  let left = parser.sum(0);
  for (let sign = parser.take(...COMPARISONS); sign; sign = parser.take(...COMPARISONS)) {
    const right = parser.sum(0);
    const [lesser, greater] = sign.text === '>=' ? [right, left] : [left, right];
    comparisons.push({ lesser, greater, equality: sign.text === '=', span: sign.span });
    left = right;
  }
  parser.finish();
  if (comparisons.length === 0) parser.fail('This constraint compares nothing.', 'Add <=, >= or = and the other side.');
  return comparisons;
}

class Parser {
  readonly #tokens: Token[];
  readonly #place: Place;
  #position = 0;

  constructor(text: string, place: Place) {
    this.#tokens = tokenize(text, place);
    this.#place = place;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  take(...symbols: string[]): Token | undefined {
    const token = this.#next;
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.#position++;
    return token;
  }

  fail(fault: string, remedy: string, span = this.#next.span): never {
    throw new InputError(fault, remedy, { ...this.#place, span });
  }

  finish(): void {
    const { kind, text } = this.#next;
    if (kind === 'end') return;
    if (text === ')') this.fail('This ")" closes nothing.', 'Remove it, or add the "(" that it belongs to.');
    this.fail(`"${text}" cannot stand here.`, 'Comparisons belong in constraints, outside any parentheses.');
  }

  sum(depth: number): Expression {
    const start = this.#next.span[0];
    const terms: { sign: 1 | -1; operand: Expression }[] = [{ sign: 1, operand: this.#product(depth) }];
    for (let sign = this.take('+', '-'); sign; sign = this.take('+', '-')) {
      terms.push({ sign: sign.text === '+' ? 1 : -1, operand: this.#product(depth) });
    }
    return terms.length === 1 ? terms[0].operand : { kind: 'sum', terms, span: this.#spanFrom(start) };
  }

  #product(depth: number): Expression {
    const start = this.#next.span[0];
    const factors = [{ divides: false, operand: this.#signed(depth) }];
    for (;;) {
      const operator = this.take('*', '/');
      if (!operator) {
        const { kind, text } = this.#next;
        // "1 000" must not be read as 1 times 0.
        if (kind === 'number')
          this.fail(`An operator is missing before ${text}.`, 'Add one, or join the digits of a number.');
        if (kind !== 'name' && text !== '(') break;
      }
      factors.push({ divides: operator?.text === '/', operand: this.#signed(depth) });
    }
    return factors.length === 1 ? factors[0].operand : { kind: 'product', factors, span: this.#spanFrom(start) };
  }

  #signed(depth: number): Expression {
    if (depth > MAX_DEPTH) this.fail(`This expression is nested more than ${MAX_DEPTH} deep.`, 'Multiply it out.');
    const start = this.#next.span[0];
    const sign = this.take('+', '-');
    if (sign) {
      const operand = this.#signed(depth + 1);
      return { kind: 'sum', terms: [{ sign: sign.text === '+' ? 1 : -1, operand }], span: this.#spanFrom(start) };
    }
    const operand = this.#atom(depth);
    if (!this.take('^')) return operand;
    if (this.#next.kind !== 'number' || Number(this.#next.text) !== 2) {
      this.fail('The only power is ^2.', 'Models are linear, but for squares in the objective.');
    }
    this.#position++;
    return { kind: 'square', operand, span: this.#spanFrom(start) };
  }

  #atom(depth: number): Expression {
    const { kind, text, span } = this.#next;
    if (this.take('(')) {
      const inner = this.sum(depth + 1);
      if (!this.take(')')) this.fail('This "(" is never closed.', 'Add the missing ")".', span);
      return inner;
    }
    if (kind === 'end') this.fail('The expression ends too early.', 'Add a number or a name.');
    if (kind === 'symbol') this.fail(`A number or a name is missing before "${text}".`, 'Add one, or remove the sign.');
    this.#position++;
    if (kind === 'name') return { kind, name: text, span };
    const value = Number(text);
    if (!Number.isFinite(value)) this.fail(`${text} is too large.`, 'Use a larger unit.', span);
    return { kind, value, span };
  }

  #spanFrom(start: number): Span {
    return [start, this.#tokens[this.#position - 1].span[1]];
  }
}

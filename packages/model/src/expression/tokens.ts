import { InputError, type Place } from '../input-error.ts';

export type Span = readonly [number, number];

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** A name without its backticks, or a symbol in its plain spelling. */
  readonly text: string;
  readonly span: Span;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const PLAIN_NAME = new RegExp(`^${NAME}$`, 'u');
const TOKEN = new RegExp(
  String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>${NAME})|\x60(?<quoted>(?:[^\x60]|\x60\x60)+)\x60|(?<symbol><=|>=|==|\*\*|[-+*/^()=≤≥−×·])|\s+`,
  'uy',
);
const FUNCTION = /^(abs|min|max|sum|sqrt|exp|log)$/i;
const SPELLINGS = new Map(Object.entries({ '==': '=', '≤': '<=', '≥': '>=', '−': '-', '×': '*', '·': '*', '**': '^' }));
const REMEDIES = new Map(
  Object.entries({
    '<': 'Write <= instead: strict inequalities have no cheapest solution.',
    '>': 'Write >= instead: strict inequalities have no cheapest solution.',
    ',': 'Write numbers with a decimal point and no thousands separator, such as 1234.5.',
    '%': 'Write a percentage as a fraction, such as 0.05.',
    '`': 'Put a name between two backticks.',
  }),
);

/** The name as an expression must spell it: in backticks unless it is a plain identifier. */
export function quoteName(name: string): string {
  return PLAIN_NAME.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

export function tokenize(text: string, place: Place): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; start = TOKEN.lastIndex) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    if (!match) {
      const [character] = text.slice(start, start + 2);
      throw new InputError(
        `"${character}" cannot stand in an expression.`,
        REMEDIES.get(character) ?? 'Use numbers, names, + - * / and parentheses. Put an unusual name in `backticks`.',
        { ...place, span: [start, start + character.length] },
      );
    }
    const { number, name, quoted, symbol } = match.groups as Partial<Record<string, string>>;
    const span = [start, TOKEN.lastIndex] as const;
    if (name && text[span[1]] === '(' && FUNCTION.test(name)) {
      throw new InputError(
        `Expressions have no functions, so "${name}(" cannot be read.`,
        'Write sums out, and one constraint for each case of a maximum or an absolute value. For a product, add *.',
        { ...place, span },
      );
    }
    if (number) tokens.push({ kind: 'number', text: number, span });
    else if (name) tokens.push({ kind: 'name', text: name, span });
    else if (quoted) tokens.push({ kind: 'name', text: quoted.replaceAll('``', '`'), span });
    else if (symbol) tokens.push({ kind: 'symbol', text: SPELLINGS.get(symbol) ?? symbol, span });
  }
  tokens.push({ kind: 'end', text: '', span: [text.length, text.length] });
  return tokens;
}

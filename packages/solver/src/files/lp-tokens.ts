import { InputError, type Place } from '@driftbound/model';

export type Section = 'minimize' | 'maximize' | 'constraints' | 'bounds' | 'integers' | 'binaries' | 'end' | 'other';

export interface LpToken {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly place: Place;
  readonly startsLine: boolean;
  /** The section that it opens, unless it turns out to be a name. */
  readonly section?: Section;
}

const SECTIONS: [Section, RegExp][] = [
  ['minimize', /^min(imi[sz]e|imum)?$/],
  ['maximize', /^max(imi[sz]e|imum)?$/],
  ['constraints', /^(subject to|such that|s\.?t\.?|lazy constraints|user cuts)$/],
  ['bounds', /^bounds?$/],
  ['integers', /^(gen(erals?)?|integers?)$/],
  ['binaries', /^bin(ary|aries)?$/],
  ['end', /^end$/],
  ['other', /^(semis?|semi-continuous|sos|general constraints|pwlobj)$/],
];
const PHRASE = String.raw`subject\s+to\b|such\s+that\b|(?:lazy|general)\s+constraints\b|user\s+cuts\b|semi-continuous`;
const NAME = String.raw`[^\s\d.+\-*^<>=:[\]/](?:[^\s+\-*^<>=:[\]]|\[[^\s[\]]*\])*`;
const TOKEN = new RegExp(
  String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<name>${PHRASE}|${NAME})|->|[<>]=?|=[<>=]?|\S`,
  'giu',
);
const COMPARISONS = new Map(Object.entries({ '<': '<=', '=<': '<=', '>': '>=', '=>': '>=', '==': '=' }));

/** The tokens of an LP file, with a position among them. */
export class LpTokens {
  private readonly tokens: LpToken[] = [];
  private position = 0;

  constructor(text: string, file: string) {
    const lines = text.split(/\r\n?|\n/);
    lines.forEach((line, index) => {
      let startsLine = true;
      for (const match of line.split('\\', 1)[0].matchAll(TOKEN)) {
        const { number, name } = match.groups as Partial<Record<string, string>>;
        const words = startsLine ? name?.toLowerCase().replace(/\s+/, ' ') : undefined;
        this.tokens.push({
          kind: number ? 'number' : name ? 'name' : 'symbol',
          text: COMPARISONS.get(match[0]) ?? match[0],
          place: { file, line: index + 1, column: match.index + 1 },
          startsLine,
          section: words === undefined ? undefined : SECTIONS.find(([, pattern]) => pattern.test(words))?.[0],
        });
        startsLine = false;
      }
    });
    this.tokens.push({ kind: 'end', text: '', place: { file, line: lines.length }, startsLine: true });
  }

  peek(ahead = 0): LpToken {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  advance(): LpToken {
    const token = this.peek();
    this.position++;
    return token;
  }

  take(...symbols: string[]): string | undefined {
    return this.peek().kind === 'symbol' && symbols.includes(this.peek().text) ? this.advance().text : undefined;
  }

  expected(what: string): never {
    const { kind, text, place } = this.peek();
    throw kind === 'end'
      ? new InputError(
          `The file ends where ${what} should be.`,
          'Check that it is complete. Its last line is "End".',
          place,
        )
      : new InputError(`"${text}" stands where ${what} should be.`, 'Write the file in CPLEX LP format.', place);
  }
}

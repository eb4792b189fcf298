import { FileModel, refuseFeature, type FileTerm } from './file-model.ts';
import { LpTokens, type Section } from './lp-tokens.ts';

const COMPARISONS = ['<=', '>=', '='];
const INFINITY = /^inf(inity)?$/i;

/** Reads the CPLEX LP format. */
export function readLp(text: string, file: string): FileModel {
  return new LpReader(new LpTokens(text, file)).read();
}

class LpReader {
  private readonly model = new FileModel();
  private readonly tokens: LpTokens;

  constructor(tokens: LpTokens) {
    this.tokens = tokens;
  }

  read(): FileModel {
    const { model, tokens } = this;
    const sense = this.sectionAhead();
    if (sense !== 'minimize' && sense !== 'maximize') return tokens.expected('"Minimize" or "Maximize"');
    tokens.advance();
    model.sense = sense;
    this.skipLabel();
    model.objective = this.sum(true);
    for (let section = this.sectionAhead(); section !== 'end'; section = this.sectionAhead()) {
      if (!section || section === 'minimize' || section === 'maximize')
        return tokens.expected('a sign or the next section');
      const { text, place } = tokens.advance();
      while (!this.sectionAhead()) {
        if (tokens.peek().kind === 'end') tokens.expected('"End"');
        if (section === 'other') refuseFeature(`"${text}" sections`, place);
        if (section === 'constraints') this.constraint();
        else if (section === 'bounds') this.bound();
        else this.integer(section === 'binaries');
      }
    }
    tokens.advance();
    return tokens.peek().kind === 'end' ? model : tokens.expected('nothing more');
  }

  /** A word such as "bin" or "end" may also be a label or a variable. */
  private sectionAhead(): Section | undefined {
    const [{ section, text, place }, after] = [this.tokens.peek(), this.tokens.peek(1)];
    const isUsed = !after.startsLine && [':', ...COMPARISONS].includes(after.text);
    return isUsed || (place.column !== 1 && this.model.variables.has(text)) ? undefined : section;
  }

  private skipLabel(): void {
    if (this.tokens.peek(1).text !== ':') return;
    this.tokens.advance();
    this.tokens.advance();
  }

  private constraint(): void {
    const { tokens } = this;
    const { place } = tokens.peek();
    this.skipLabel();
    const ahead = ['+', '-'].includes(tokens.peek().text) ? 1 : 0;
    const isRange =
      this.isNumber(ahead) && COMPARISONS.includes(tokens.peek(ahead + 1).text) && !this.isLastNumber(ahead + 2);
    const first = isRange ? { value: this.number(), comparison: this.comparison() } : undefined;
    const terms = this.sum(false);
    if (first && (first.comparison === '=' || tokens.peek().text !== first.comparison))
      tokens.expected('the other end of the range');
    const [comparison, value] = [this.comparison(), this.number()];
    if (tokens.peek().text === '->') refuseFeature('indicator constraints', place);
    if (!tokens.peek().startsLine && tokens.peek(1).text !== ':')
      tokens.expected('a new line, after the one number on the right,');
    const lower = comparison === '<=' ? (first?.value ?? -Infinity) : value;
    this.model.addRow(terms, lower, comparison === '>=' ? (first?.value ?? Infinity) : value, place);
  }

  private bound(): void {
    const { model, tokens } = this;
    const { place } = tokens.peek();
    const first =
      tokens.peek().kind !== 'name' || this.isNumber(0)
        ? { value: this.number(), comparison: this.comparison() }
        : undefined;
    const name = this.name();
    const limit = (comparison: string, value: number, upperWhen: string) => {
      if (comparison === '=' || comparison === upperWhen) model.setBound(name, 'upper', value, place);
      if (comparison !== upperWhen) model.setBound(name, 'lower', value, place);
    };
    if (first) limit(first.comparison, first.value, '>=');
    if (!first && tokens.peek().text.toLowerCase() === 'free') {
      tokens.advance();
      model.setBound(name, 'lower', -Infinity, place);
      model.setBound(name, 'upper', Infinity, place);
    } else if (!first || COMPARISONS.includes(tokens.peek().text)) limit(this.comparison(), this.number(), '<=');
    if (!tokens.peek().startsLine) tokens.expected('a new line');
  }

  private integer(isBinary: boolean): void {
    const { place } = this.tokens.peek();
    const variable = this.model.variable(this.name(), place);
    variable.integer = true;
    if (isBinary)
      Object.assign(variable, { lower: Math.max(0, variable.lower ?? 0), upper: Math.min(1, variable.upper ?? 1) });
  }

  private sum(isObjective: boolean): FileTerm[] {
    const { tokens } = this;
    const terms: FileTerm[] = [];
    for (let isFirst = true; ; isFirst = false) {
      const sign = this.sign();
      if (!sign && (!isFirst || this.sectionAhead() || COMPARISONS.includes(tokens.peek().text))) return terms;
      const { place } = tokens.peek();
      if (tokens.take('[')) {
        if (!isObjective) refuseFeature('quadratic constraints', place);
        for (const [coefficient, ...names] of this.products()) terms.push([(sign ?? 1) * coefficient, ...names]);
      } else if (tokens.peek().kind !== 'number') terms.push([sign ?? 1, this.name()]);
      else {
        const coefficient = (sign ?? 1) * this.finite();
        const isConstant = !tokens.take('*') && (tokens.peek().kind !== 'name' || this.sectionAhead());
        terms.push(isConstant ? [coefficient] : [coefficient, this.name()]);
      }
    }
  }

  /** The inside of `[ 2 x^2 + 3 x * y ] / 2`, divided. */
  private products(): FileTerm[] {
    const { tokens } = this;
    const terms: FileTerm[] = [];
    while (!tokens.take(']')) {
      const sign = this.sign() ?? (terms.length === 0 ? 1 : tokens.expected('a sign or "]"'));
      const coefficient = sign * (tokens.peek().kind === 'number' ? this.finite() : 1);
      const name = this.name();
      const operator = tokens.take('^', '*') ?? tokens.expected('"^ 2" or "*"');
      if (operator === '^') this.two();
      terms.push([coefficient, name, operator === '^' ? name : this.name()]);
    }
    const divisor = tokens.take('/') ? this.two() : 1;
    return terms.map(([coefficient, ...names]) => [coefficient / divisor, ...names]);
  }

  private two(): number {
    return Number(this.tokens.peek().text) === 2 ? this.finite() : this.tokens.expected('2');
  }

  private sign(): number | undefined {
    let sign: number | undefined;
    for (let symbol; (symbol = this.tokens.take('+', '-'));) sign = (sign ?? 1) * (symbol === '-' ? -1 : 1);
    return sign;
  }

  private isNumber(ahead: number): boolean {
    const { kind, text } = this.tokens.peek(ahead);
    return kind === 'number' || INFINITY.test(text);
  }

  /** Whether a number stands here and ends its line, as in the empty row "0 >= -1". */
  private isLastNumber(ahead: number): boolean {
    const at = ahead + (['+', '-'].includes(this.tokens.peek(ahead).text) ? 1 : 0);
    return this.isNumber(at) && this.tokens.peek(at + 1).startsLine;
  }

  private number(): number {
    const sign = this.sign() ?? 1;
    if (!this.isNumber(0)) this.tokens.expected('a number');
    const { kind, text } = this.tokens.advance();
    return sign * (kind === 'number' ? Number(text) : Infinity);
  }

  private finite(): number {
    const { tokens } = this;
    return Number.isFinite(Number(tokens.peek().text))
      ? Number(tokens.advance().text)
      : tokens.expected('a finite number');
  }

  private comparison(): string {
    return this.tokens.take(...COMPARISONS) ?? this.tokens.expected('a sign or a comparison');
  }

  private name(): string {
    const { kind, text, place } = this.tokens.peek();
    if (kind !== 'name' || this.isNumber(0)) this.tokens.expected('a variable');
    this.model.variable(text, place);
    return this.tokens.advance().text;
  }
}

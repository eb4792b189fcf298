import { InputError, suggestName, type Place } from '@driftbound/model';
import { FileModel, refuseFeature, type FileTerm } from './file-model.ts';
import { misplaced, mpsLines, type MpsLine } from './mps-lines.ts';

const NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)([ed][+-]?\d+)?|inf(inity)?)$/i;
const BOUNDS_WITH_VALUE = ['UP', 'LO', 'FX', 'LI', 'UI'];
const BOUNDS_WITHOUT_VALUE = ['FR', 'MI', 'PL', 'BV'];

interface MpsRow {
  readonly kind: string;
  readonly place: Place;
  readonly entries: Map<string, number>;
  RHS?: number;
  RANGES?: number;
}

/** Reads the free MPS format, or else the fixed one. */
export function readMps(text: string, file: string): FileModel {
  const lineOf = (error: unknown) => (error instanceof InputError ? (error.place.line ?? 0) : Infinity);
  try {
    return new MpsReader().read(mpsLines(text, file, 'free'));
  } catch (free) {
    try {
      return new MpsReader().read(mpsLines(text, file, 'fixed'));
    } catch (fixed) {
      throw lineOf(fixed) > lineOf(free) ? fixed : free;
    }
  }
}

class MpsReader {
  private readonly model = new FileModel();
  private readonly rows = new Map<string, MpsRow>();
  private readonly setNames = new Map<string, string>();
  private objectiveName: string | undefined;
  private isMarkedInteger = false;

  read(lines: Iterable<MpsLine>): FileModel {
    const { model } = this;
    for (const line of lines) this.readLine(line);
    for (const [name, { kind, place, entries, RHS: side = 0, RANGES: range }] of this.rows) {
      const terms = [...entries].map(([variable, coefficient]): FileTerm => [coefficient, variable]);
      if (name === this.objectiveName)
        model.objective = [...terms, ...(side === 0 ? [] : [[-side] as const]), ...model.objective];
      if (kind === 'N') continue;
      const width = Math.abs(range ?? (kind === 'E' ? 0 : Infinity));
      const isBelow = kind === 'L' || (kind === 'E' && (range ?? 0) < 0);
      const far = width === Infinity ? (isBelow ? -width : width) : side + (isBelow ? -width : width);
      model.addRow(terms, isBelow ? far : side, isBelow ? side : far, place);
    }
    // As in most solvers, a marked integer without any bound is binary.
    for (const variable of model.variables.values()) if (variable.integer && !variable.place) variable.upper = 1;
    return model;
  }

  private readLine(line: MpsLine): void {
    const { section, fields, place } = line;
    const check = (isRight: boolean, what: string) => {
      if (!isRight) throw misplaced(fields.join(' '), what, place);
    };
    switch (section) {
      case 'NAME':
        throw misplaced(fields.join(' '), 'a section such as ROWS', place);
      case 'OBJSENSE':
        check(/^(max|min)(imi[sz]e)?$/i.test(fields.join(' ')), 'MAX or MIN');
        this.model.sense = /^max/i.test(fields[0]) ? 'maximize' : 'minimize';
        return;
      case 'OBJNAME':
        this.objectiveName = fields.join(' ');
        return;
      case 'ROWS': {
        const [kind, name] = [fields[0].toUpperCase(), fields[1]];
        check(fields.length === 2 && /^[NLGE]$/.test(kind), 'N, L, G or E and a name');
        check(!this.rows.has(name), 'a row with a new name');
        this.rows.set(name, { kind, place, entries: new Map() });
        if (kind === 'N') this.objectiveName ??= name;
        return;
      }
      case 'COLUMNS':
        if (fields[1] === "'MARKER'") {
          check(["'INTORG'", "'INTEND'"].includes(fields[2]), "an 'INTORG' or 'INTEND' marker");
          this.isMarkedInteger = fields[2] === "'INTORG'";
          return;
        }
        this.model.variable(fields[0], place).integer ||= this.isMarkedInteger;
        for (const [row, value] of this.entries(fields.slice(1), place)) {
          check(!row.entries.has(fields[0]) && Number.isFinite(value), 'a finite entry that is not yet given');
          row.entries.set(fields[0], value);
        }
        return;
      case 'RHS':
      case 'RANGES':
        for (const [row, value] of this.entries(this.withoutSetName(line, fields, fields.length % 2 === 1), place)) {
          check(row[section] === undefined, 'an entry that is not yet given');
          row[section] = value;
        }
        return;
      case 'BOUNDS':
        this.readBound(line);
        return;
      case 'QUADOBJ':
      case 'QMATRIX': {
        check(fields.length === 3, 'two variables and a number');
        const [first, second] = fields;
        for (const name of [first, second]) known(this.model.variables, name, 'variable', place);
        // The objective holds half of xᵀQx, and QUADOBJ lists one triangle of Q.
        const share = section === 'QUADOBJ' && first !== second ? 1 : 0.5;
        this.model.objective.push([share * numberOf(fields[2], place), first, second]);
      }
    }
  }

  private readBound(line: MpsLine): void {
    const { model } = this;
    const { fields, place } = line;
    const [kind, rest] = [fields[0].toUpperCase(), fields.slice(1)];
    if (kind === 'SC' || kind === 'SI') refuseFeature('semi-continuous variables', place);
    const hasValue = BOUNDS_WITH_VALUE.includes(kind);
    if (!(hasValue || BOUNDS_WITHOUT_VALUE.includes(kind)) || rest.length < (hasValue ? 2 : 1) || rest.length > 3) {
      throw misplaced(fields.join(' '), 'a bound such as "UP BND x 5"', place);
    }
    const [name, text] = this.withoutSetName(line, rest, rest.length > (hasValue ? 2 : 1));
    const variable = known(model.variables, name, 'variable', place);
    const value = hasValue ? numberOf(text, place) : 0;
    if (['LO', 'LI', 'FX', 'BV'].includes(kind)) model.setBound(name, 'lower', value, place);
    if (['UP', 'UI', 'FX', 'BV'].includes(kind)) model.setBound(name, 'upper', kind === 'BV' ? 1 : value, place);
    if (['FR', 'MI'].includes(kind)) model.setBound(name, 'lower', -Infinity, place);
    if (['FR', 'PL'].includes(kind)) model.setBound(name, 'upper', Infinity, place);
    variable.integer ||= ['LI', 'UI', 'BV'].includes(kind);
  }

  /** A section may hold several named sets of values, of which a solver would use one. */
  private withoutSetName({ section, place }: MpsLine, fields: readonly string[], isNamed: boolean): readonly string[] {
    if (!isNamed) return fields;
    if ((this.setNames.get(section) ?? fields[0]) !== fields[0]) {
      throw new InputError(
        `"${fields[0]}" starts a second set of ${section}.`,
        'Keep only the set that you mean.',
        place,
      );
    }
    this.setNames.set(section, fields[0]);
    return fields.slice(1);
  }

  private entries(fields: readonly string[], place: Place): [MpsRow, number][] {
    if (fields.length !== 2 && fields.length !== 4)
      throw misplaced(fields.join(' '), 'one or two rows, each with a number,', place);
    return (fields.length === 2 ? [0] : [0, 2]).map((at) => [
      known(this.rows, fields[at], 'row', place),
      numberOf(fields[at + 1], place),
    ]);
  }
}

function known<T>(declared: ReadonlyMap<string, T>, name: string, noun: string, place: Place): T {
  const found = declared.get(name);
  if (found === undefined)
    throw new InputError(`No ${noun} is named "${name}".`, suggestName(name, [...declared.keys()]), place);
  return found;
}

function numberOf(text: string, place: Place): number {
  if (!NUMBER.test(text)) throw misplaced(text, 'a number', place);
  return Number(text.replace(/inf.*/i, 'Infinity').replace(/d/i, 'e'));
}

import type { Affine, Objective, Variable } from '@driftbound/model';

/** terms ≤ 0, or = 0. */
export interface NamedRow {
  readonly name: string;
  readonly terms: Affine;
  readonly equality: boolean;
}

/** A mixed-integer program as a file holds it: unscaled, and with names that every solver reads. */
export interface PlainProgram {
  /** Lines for the top of the file. */
  readonly notes: readonly string[];
  readonly columns: readonly Variable[];
  /** Without a constant, since solvers disagree on how to read one. */
  readonly objective: Objective;
  readonly rows: readonly NamedRow[];
}

/** Words that open a section of an LP file, or that some reader takes for the start of a number. */
const RESERVED =
  /^(e\d*$|inf|nan|(min|max)(imi[sz]e|imum)?$|(st|subject|such|bounds?|free|gen|generals?|integers?|bin|binary|binaries|semis?|sos|end|rhs|bnd)$)/i;
const LONGEST = 90;

/** Hands out distinct names, each as near to the one wanted as is safe. */
export class Names {
  private readonly taken = new Set<string>();

  static isSafe(name: string): boolean {
    return /^[A-Za-z_]\w*$/.test(name) && !RESERVED.test(name) && name.length <= LONGEST;
  }

  claim(wanted: string): string {
    const plain = wanted.replace(/\W/g, '_').slice(0, LONGEST);
    const stem = Names.isSafe(plain) ? plain : `_${plain}`;
    let name = stem;
    for (let copy = 2; this.taken.has(name); copy++) name = `${stem}_${copy}`;
    this.taken.add(name);
    return name;
  }
}

import { InputError, type Place } from '@driftbound/model';
import { refuseFeature } from './file-model.ts';

const SECTIONS = [
  'NAME',
  'OBJSENSE',
  'OBJNAME',
  'ROWS',
  'COLUMNS',
  'RHS',
  'RANGES',
  'BOUNDS',
  'QUADOBJ',
  'QMATRIX',
] as const;
const UNSUPPORTED = [
  'SOS',
  'SETS',
  'QSECTION',
  'QCMATRIX',
  'CSECTION',
  'INDICATORS',
  'GENCONS',
  'PWLOBJ',
  'LAZYCONS',
  'USERCUTS',
];
/** The six fields of the fixed format, in which names may hold spaces. */
const FIXED = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12})$/;
const FIXED_WIDTH = 61;

export interface MpsLine {
  readonly section: (typeof SECTIONS)[number];
  /** Those that are not empty. */
  readonly fields: readonly string[];
  readonly place: Place;
}

/** The lines of an MPS file that hold data, each with its section. */
export function* mpsLines(text: string, file: string, layout: 'free' | 'fixed'): Generator<MpsLine> {
  let section: MpsLine['section'] | undefined;
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const place = { file, line: index + 1 };
    // PuLP gives the sense in a comment alone.
    if (line.startsWith('*SENSE:')) yield { section: 'OBJSENSE', fields: [line.slice('*SENSE:'.length).trim()], place };
    if (line.startsWith('*') || line.trim() === '') continue;
    const words = line.trim().split(/\s+/);
    const heading = /^\s/.test(line) || (section && words.length > 2) ? '' : words[0].toUpperCase();
    if (heading === 'ENDATA') return;
    if (UNSUPPORTED.includes(heading)) refuseFeature(`${heading} sections`, place);
    const opened = SECTIONS.find((name) => name === heading);
    section = opened ?? section;
    if (!section) throw misplaced(line, 'a section such as NAME or ROWS', place);
    if (opened) {
      if (words.length > 1 && opened !== 'NAME') yield { section, fields: words.slice(1), place };
    } else if (layout === 'free') yield { section, fields: words, place };
    else {
      const fields = FIXED.exec(line.trimEnd().padEnd(FIXED_WIDTH))?.slice(1);
      if (!fields) throw misplaced(line, 'a line with its fields in fixed columns', place);
      yield { section, fields: fields.map((field) => field.trim()).filter(Boolean), place };
    }
  }
  throw new InputError('The file ends without ENDATA.', 'Check that it is complete.', { file, line: lines.length });
}

export function misplaced(text: string, what: string, place: Place): InputError {
  return new InputError(
    `"${text.trim().slice(0, 60)}" stands where ${what} should be.`,
    'Write the file in MPS format.',
    place,
  );
}

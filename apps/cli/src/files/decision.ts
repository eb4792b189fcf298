import { InputError, parseCertificate } from '@driftbound/engine';
import Papa from 'papaparse';
import { plainNumber } from '../plain-number.ts';
import { isDataOf } from './certificate.ts';
import { readText } from './read.ts';

const REMEDY = 'Give JSON such as {"gas": 120}, a CSV file with the columns variable and value, or a certificate.';

/** A decision to audit on the data at `dataPath`. */
export function readDecision(file: string, dataPath: string): Record<string, number> {
  const text = readText(file, 'decision');
  return /^\s*[{[]/.test(text) ? fromJson(text, file, dataPath) : fromCsv(text, file);
}

function fromJson(text: string, file: string, dataPath: string): Record<string, number> {
  let value: Record<string, unknown>;
  try {
    value = JSON.parse(text) as Record<string, unknown>;
  } catch (error) {
    throw new InputError(`This is not valid JSON: ${(error as Error).message}.`, REMEDY, { file });
  }
  if (typeof value.evidence === 'object') {
    const certificate = parseCertificate(text, file);
    if (!certificate.solution) throw new InputError('This certificate holds no decision.', REMEDY, { file });
    if (!isDataOf(certificate, dataPath)) return certificate.solution;
    const remedy = 'Audit it on newer rows with --data FILE, or recheck it with "driftbound verify".';
    throw new InputError('This decision was made from the same data, so an audit would flatter it.', remedy, { file });
  }
  const odd = Object.keys(value).find((name) => typeof value[name] !== 'number');
  if (odd !== undefined) throw new InputError(`The value of "${odd}" is not a number.`, REMEDY, { file });
  return value as Record<string, number>;
}

function fromCsv(text: string, file: string): Record<string, number> {
  const [header = [], ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: 'greedy' }).data;
  const [names, values] = ['variable', 'value'].map((key) =>
    header.findIndex((cell) => cell.trim().toLowerCase() === key),
  );
  if (names < 0 || values < 0) throw new InputError('This is not a decision.', REMEDY, { file });
  const decision = new Map<string, number>();
  for (const row of rows) {
    // An exported name that looks like a formula has an apostrophe before it.
    const name = (row.at(names) ?? '').trim().replace(/^'(?=[=+\-@])/, '');
    const value = plainNumber(row.at(values) ?? '');
    if (decision.has(name)) throw new InputError(`"${name}" has two values.`, 'Keep one of them.', { file });
    if (row.length > header.length || !Number.isFinite(value)) {
      const remedy = 'Write it with a decimal point and without separators, such as 1234.5.';
      throw new InputError(`The value of "${name}" is not a plain number.`, remedy, { file });
    }
    decision.set(name, value);
  }
  return Object.fromEntries(decision);
}

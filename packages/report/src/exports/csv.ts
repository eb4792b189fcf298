import { InputError, type Certificate } from '@driftbound/engine';
import Papa from 'papaparse';

/** What makes a spreadsheet read a cell as a formula, also after spaces and in full-width form. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

/** The decision in full precision. Each row carries the status, so that no copy of it loses that. */
export function decisionCsv({ solution, status }: Certificate): string {
  if (!solution) {
    throw new InputError(
      `This result holds no decision: its status is ${status}.`,
      'Follow its advice, and solve again.',
    );
  }
  const data = Object.entries(solution).map(([name, value]) => [name, value, status]);
  // A spreadsheet that splits at semicolons or tabs would start a new cell within an unquoted name.
  const quotes = (cell: unknown) => typeof cell === 'string' && /[;\t]/.test(cell);
  const text = Papa.unparse({ fields: ['variable', 'value', 'status'], data }, { escapeFormulae: FORMULA, quotes });
  // Without a byte order mark Excel reads a legacy code page.
  return `${/\P{ASCII}/u.test(text) ? '\uFEFF' : ''}${text}\r\n`;
}

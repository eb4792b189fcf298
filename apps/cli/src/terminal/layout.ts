import type { Table, Tone } from '@driftbound/report';
import type { Block } from '../outcome.ts';
import { harmless, harmlessLine } from './harmless.ts';

export type Style = 'bold' | 'dim' | 'green' | 'yellow' | 'red';

export interface Screen {
  /** Infinite where a program reads, so that a sentence stays on one line. */
  width: number;
  paint: (style: Style[], text: string) => string;
}

const TONES: Record<Tone, Style> = { good: 'green', caution: 'yellow', bad: 'red' };
const INDENT = '  ';

/** One paragraph, whose later lines line up with the end of `lead`. */
export function wrap(text: string, width: number, lead = ''): string[] {
  const lines = [''];
  const room = Math.max(20, width - lead.length);
  for (const word of harmlessLine(text).split(' ')) {
    const line = lines[lines.length - 1];
    if (line && line.length + 1 + word.length > room) lines.push(word);
    else lines[lines.length - 1] = line ? `${line} ${word}` : word;
  }
  return lines.map((line, index) => (index === 0 ? lead : ' '.repeat(lead.length)) + line);
}

function widest(cells: string[]): number {
  return cells.reduce((most, cell) => Math.max(most, cell.length), 0);
}

/** A last column of text is wrapped. A table without labels gets no header. */
function tableLines({ columns, rows }: Table, { width, paint }: Screen): string[] {
  const labelled = columns.some(({ label }) => label);
  const cells = [...(labelled ? [columns.map(({ label }) => label)] : []), ...rows].map((row) => row.map(harmlessLine));
  const widths = columns.map((_, column) => widest(cells.map((row) => row[column])));
  const last = columns.length - 1;
  const lines = cells.flatMap((row) => {
    const padded = row.map((cell, c) => (columns[c].numeric ? cell.padStart(widths[c]) : cell.padEnd(widths[c])));
    if (columns[last].numeric) return INDENT + padded.join('  ');
    return wrap(row[last], width, INDENT + [...padded.slice(0, last), ''].join('  '));
  });
  return lines.map((line, index) => (labelled && index === 0 ? paint(['dim'], line.trimEnd()) : line.trimEnd()));
}

function blockLines({ verdict, heading, text, facts, table, list = [], code, note }: Block, screen: Screen): string[] {
  const { width, paint } = screen;
  const indent = heading ? INDENT : '';
  const unlabelled = { label: '', numeric: false };
  const factRows = facts?.map(({ label, value }) => [label, value]);
  return [
    verdict ? paint(['bold', TONES[verdict.tone]], verdict.headline.toUpperCase()) : [],
    verdict ? wrap(verdict.statement, width) : [],
    heading ? paint(['bold'], harmlessLine(heading)) : [],
    text ? wrap(text, width, indent) : [],
    factRows ? tableLines({ columns: [unlabelled, unlabelled], rows: factRows }, screen) : [],
    table ? tableLines(table, screen) : [],
    list.flatMap((item) => wrap(item, width, `${INDENT}- `)),
    code ? harmless(code).trimEnd() : [],
    note ? wrap(note, width, indent).map((line) => paint(['dim'], line)) : [],
  ].flat();
}

export function layOut(blocks: Block[], screen: Screen): string {
  return blocks.map((block) => `${blockLines(block, screen).join('\n')}\n`).join('\n');
}

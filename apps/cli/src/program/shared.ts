import type { DataSettings } from '@driftbound/engine';
import { Option, type Command } from 'commander';
import { listOf, path, positive, whole } from './values.ts';

export const PROBLEM = ['<problem>', 'a problem file, in YAML or JSON'] as const;
export const CERTIFICATE = ['<certificate>', 'a certificate, as solve wrote it'] as const;

export function dataOption(): Option {
  return new Option('--data <file>', 'the data file, in place of the one that is named').argParser(path);
}

export function jsonOption(what = 'the result'): Option {
  return new Option('--json', `print ${what} alone, as JSON`);
}

export function timeLimitOption(description: string): Option {
  return new Option('--time-limit <seconds>', description).argParser(positive);
}

export function withProgress(command: Command): Command {
  return command
    .option('--progress', 'show progress on standard error, even if that is not a terminal')
    .option('--no-progress', 'show no progress');
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  driftbound ${line}`).join('\n')}`;
}

/** The flags that settle how a data file is read. Each is named after its key under `data`. */
export function withReading(command: Command): Command {
  return command
    .optionsGroup('Reading the data (worked out from the file by default):')
    .option('--columns <names>', 'the columns to use, between commas', listOf(String))
    .option('--time <names>', 'the time column, or several from the largest unit down', listOf(String))
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--encoding <name>', 'such as utf-8 or windows-1252')
    .option('--separator <sign>', 'one character, tab or space')
    .option('--header-line <number>', 'the line of the header, or 0 for none', whole(0))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .addOption(new Option('--date-order <order>', 'of day, month and year').choices(['dmy', 'mdy', 'ymd']));
}

const READING_KEYS = ['time', 'sheet', 'encoding', 'separator', 'headerLine', 'decimal', 'dateOrder'];

export function settingsOf(flags: object): DataSettings {
  const given = Object.entries(flags).filter(([key]) => READING_KEYS.includes(key));
  const single = (value: unknown) => (Array.isArray(value) && value.length === 1 ? (value[0] as unknown) : value);
  return Object.fromEntries(given.map(([key, value]) => [key, single(value)]));
}

/** Without a problem file, a remedy that names a setting under `data` has to name its flag. */
export function nameFlags(error: unknown): never {
  if (error instanceof Error && error.name === 'InputError') {
    const keys = READING_KEYS.filter((key) => new RegExp(`data\\.${key}\\b`).test(error.message));
    const flags = keys.map((key) => `--${key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`);
    if (flags.length > 0) error.message += ` Without a problem file, use ${flags.join(' or ')}.`;
  }
  throw error;
}

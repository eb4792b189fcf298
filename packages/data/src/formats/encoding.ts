import { InputError } from '@driftbound/model';
import type { Choice } from '../types.ts';

export interface Utf8Text {
  /** Without a byte-order mark. */
  readonly bytes: Uint8Array;
  readonly encoding: Choice<string>;
}

const CHUNK = 1 << 20;
const SNIFFED = 1 << 16;
const MARKS = [
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];
/** Names that Windows and Python use, and the Encoding Standard does not. */
const ALIASES = new Map(
  Object.entries({
    ...{ cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5', 'latin-1': 'latin1' },
    ...{ 'utf-8-sig': 'utf-8', utf16: 'utf-16le', ansi: 'windows-1252', macroman: 'macintosh' },
  }),
);

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

/** Text stays in bytes and is decoded a block at a time, since one string of a large file would double its memory. */
export async function toUtf8(bytes: Uint8Array, setting: string | undefined, file: string): Promise<Utf8Text> {
  const marked = MARKS.find(({ mark }) => startsWith(bytes, mark));
  const body = bytes.subarray(marked?.mark.length ?? 0);
  const set = setting === undefined ? undefined : standardName(setting);
  // A byte-order mark is the file's own word, and outranks the setting.
  const value = marked?.encoding ?? set ?? (await guessEncoding(body));
  const utf8 = value === 'utf-8' ? body : transcode(body, value);
  const start = utf8.subarray(0, SNIFFED);
  if (start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length > 2 + start.length / 20) {
    const remedy = 'Use CSV or other text, .xlsx, JSON, JSON Lines or Parquet. If it is text, save it as UTF-8.';
    throw new InputError('This file is in no format that can be read as a table.', remedy, { file });
  }
  return { bytes: utf8, encoding: { value, source: value === set ? 'set' : 'guessed' } };
}

function standardName(name: string): string {
  const known = decoderName(ALIASES.get(name.toLowerCase()) ?? name);
  if (known) return known;
  const remedy = 'Use a name such as utf-8, utf-16le, windows-1252, windows-1251, shift_jis, gbk or euc-kr.';
  throw new InputError(`"${name}" is not a known encoding.`, remedy, { path: ['data', 'encoding'] });
}

function decoderName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function* decodeChunks(bytes: Uint8Array, encoding: string, fatal: boolean): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  // Streaming also avoids a shortcut in some versions of Node, which reads windows-1252 as Latin-1 and loses the €.
  for (let at = 0; at < bytes.length; at += CHUNK)
    yield decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true });
  yield decoder.decode();
}

function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const encoder = new TextEncoder();
  return concatenate(Array.from(decodeChunks(bytes, encoding, false), (text) => encoder.encode(text)));
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    const chunks = decodeChunks(bytes, encoding, true);
    while (!chunks.next().done);
    return true;
  } catch {
    return false;
  }
}

/** The words that are not ASCII, each followed by a space. They alone tell encodings apart. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const words: number[] = [];
  const inWord = (at: number) => bytes[at] >= 0x40;
  for (let at = 0; at < bytes.length && words.length < SNIFFED; at++) {
    if (bytes[at] < 0x80) continue;
    while (inWord(at - 1)) at--;
    for (; inWord(at) && words.length < SNIFFED; at++) words.push(bytes[at]);
    words.push(0x20);
  }
  return Uint8Array.from(words);
}

async function guessEncoding(bytes: Uint8Array): Promise<string> {
  const start = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.abs(even - odd) > start.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';

  const words = foreignWords(bytes);
  const asUtf8 = new TextDecoder().decode(words);
  const broken = asUtf8.split('\ufffd').length - 1;
  const sound = asUtf8.replace(/[ -\x7f\ufffd]/g, '').length;
  if (broken === 0 || sound > 2 * broken) return 'utf-8';

  // Accents stand alone among ASCII letters, where other scripts come in runs. Statistics fail on a few accents.
  const high = words.filter((byte) => byte >= 0x80).length;
  const inRuns = words.filter((byte, i) => byte >= 0x80 && (words[i - 1] >= 0x80 || words[i + 1] >= 0x80)).length;
  if (2 * inRuns <= high) return 'windows-1252';
  const { analyse } = await import('chardet');
  const whole = words.subarray(0, words.lastIndexOf(0x20, SNIFFED - 1));
  const likely = analyse(whole).flatMap(({ name }) => decoderName(name) ?? []);
  return likely.find((name) => !name.startsWith('utf') && isValid(whole, name)) ?? 'windows-1252';
}

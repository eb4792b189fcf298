import { decoderName, isValid } from './decode.ts';

const SNIFFED = 1 << 16;

const ASCII_BLOCK = 1 << 14;
const decoder = new TextDecoder();

/** Most files are ASCII throughout, which the decoder finds out far faster than a loop. */
function nextForeign(bytes: Uint8Array, from: number): number {
  let at = from;
  for (; at < bytes.length && bytes[at] < 0x80; at++) {
    while (at % ASCII_BLOCK === 0 && at + ASCII_BLOCK < bytes.length && isAscii(bytes.subarray(at, at + ASCII_BLOCK)))
      at += ASCII_BLOCK;
    if (bytes[at] >= 0x80) break;
  }
  return at;
}

function isAscii(block: Uint8Array): boolean {
  const text = decoder.decode(block);
  return text.length === block.length && !text.includes('\ufffd');
}

/** The words that are not ASCII, each followed by a space. They alone tell encodings apart. */
export function foreignWords(bytes: Uint8Array): Uint8Array {
  const words: number[] = [];
  const inWord = (at: number) => bytes[at] >= 0x40;
  for (let at = nextForeign(bytes, 0); at < bytes.length && words.length < SNIFFED; at = nextForeign(bytes, at)) {
    while (inWord(at - 1)) at--;
    for (; inWord(at) && words.length < 2 * SNIFFED; at++) words.push(bytes[at]);
    words.push(0x20);
  }
  return Uint8Array.from(words);
}

export async function guessEncoding(bytes: Uint8Array, words: Uint8Array): Promise<string> {
  const start = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.abs(even - odd) > start.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';

  const asUtf8 = new TextDecoder().decode(words);
  const broken = asUtf8.split('\ufffd').length - 1;
  const sound = asUtf8.replace(/[ -\x7f\ufffd]/g, '').length;
  if (broken === 0 || sound > 2 * broken) return 'utf-8';

  // Accents stand alone among ASCII letters, where other scripts come in runs. Statistics fail on a few accents.
  const high = words.filter((byte) => byte >= 0x80).length;
  const inRuns = words.filter((byte, i) => byte >= 0x80 && (words[i - 1] >= 0x80 || words[i + 1] >= 0x80)).length;
  if (2 * inRuns <= high) return 'windows-1252';
  const { default: chardet } = await import('chardet');

  const likely = chardet.analyse(words).flatMap(({ name }) => decoderName(name) ?? []);
  // Chinese read as Shift JIS is valid, but comes out as half-width katakana.
  const isSensible = (name: string) => !/[\uff61-\uffa0]{4}/.test(new TextDecoder(name).decode(words));
  return likely.find((name) => !name.startsWith('utf') && isValid(words, name) && isSensible(name)) ?? 'windows-1252';
}

import { checkLimit } from '../limits.ts';

const [LINE_FEED, RETURN, QUOTE] = [10, 13, 34];

/** UTF-8 text cut into lines, under any mixture of line ends. */
export class Lines {
  readonly bytes: Uint8Array;
  /** Where each line starts, and then the end of the text. */
  readonly starts: number[] = [0];
  /** The lines with an odd number of quotation marks, where a quoted cell may open or close. */
  readonly unbalanced: number[] = [];
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = bytes;
    const { starts, unbalanced } = this;
    let open = false;
    const endLine = (next: number) => {
      checkLimit('lineBytes', next - starts[starts.length - 1], 'A line', file);
      checkLimit('rows', starts.length, 'The file', file);
      if (open) unbalanced.push(starts.length - 1);
      open = false;
      starts.push(next);
    };
    for (let at = nextSpecial(bytes, 0); at < bytes.length; at = nextSpecial(bytes, at + 1)) {
      const byte = bytes[at];
      if (byte === QUOTE) open = !open;
      else if (byte === LINE_FEED) endLine(at + 1);
      // Two returns before a line feed come from writing CRLF to a Windows text stream.
      else if (byte === RETURN && bytes[bytes[at + 1] === RETURN ? at + 2 : at + 1] !== LINE_FEED) endLine(at + 1);
    }
    if (starts[starts.length - 1] < bytes.length) endLine(bytes.length);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** Lines `from` up to `to`, counted from 0, with a line feed between each two. */
  text(from: number, to = from + 1): string {
    const { bytes, starts } = this;
    let end = starts[to];
    if (bytes[end - 1] === LINE_FEED) end--;
    while (end > starts[to - 1] && bytes[end - 1] === RETURN) end--;
    const text = this.#decoder.decode(bytes.subarray(starts[from], end));
    return text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text;
  }
}

function nextSpecial(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] > QUOTE) at++;
  return at;
}

const CHUNK = 1 << 20;

export function decoderName(label: string): string | undefined {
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

export function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const encoder = new TextEncoder();
  return concatenate(Array.from(decodeChunks(bytes, encoding, false), (text) => encoder.encode(text)));
}

/** UTF-8 in which an editor has left some letters in windows-1252. */
export function mendStrayBytes(bytes: Uint8Array): Uint8Array {
  const letters = Array.from({ length: 0x80 }, (_, i) => transcode(Uint8Array.of(0x80 + i), 'windows-1252'));
  const continues = (at: number) => (bytes[at] & 0xc0) === 0x80;
  const mended = new Uint8Array(bytes.length + 2 * bytes.reduce((high, byte) => high + (byte >> 7), 0));
  let size = 0;
  for (let at = 0, owed = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    const following = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : 1;
    const leads =
      byte >= 0xc2 && continues(at + 1) && continues(at + following) && continues(at + ((following + 1) >> 1));
    if (byte < 0x80 || owed > 0 || leads) mended[size++] = byte;
    else for (const part of letters[byte - 0x80]) mended[size++] = part;
    owed = leads ? following : Math.max(0, owed - 1);
  }
  return mended.subarray(0, size);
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

export function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    const chunks = decodeChunks(bytes, encoding, true);
    while (!chunks.next().done);
    return true;
  } catch {
    return false;
  }
}

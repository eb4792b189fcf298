import type { JsonTable } from './json-tables.ts';

const [QUOTE, COMMA, OPEN_LIST, BACKSLASH, CLOSE_LIST, OPEN_RECORD, CLOSE_RECORD] = [34, 44, 91, 92, 93, 123, 125];
const BLOCK_ITEMS = 100;

/** Where the opening bracket, each outermost comma and the closing bracket stand, if the document is one list. */
function outerMarks(bytes: Uint8Array): number[] | undefined {
  const start = bytes.findIndex((byte) => byte > 0x20);
  if (bytes[start] !== OPEN_LIST) return undefined;
  const marks = [start];
  let depth = 1;
  for (let at = start + 1; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === COMMA) {
      if (depth === 1) marks.push(at);
    } else if (byte === OPEN_LIST || byte === OPEN_RECORD) depth++;
    else if ((byte === CLOSE_LIST || byte === CLOSE_RECORD) && --depth === 0) {
      marks.push(at);
      return byte === CLOSE_LIST && bytes.subarray(at + 1).every((rest) => rest <= 0x20) ? marks : undefined;
    }
  }
  return undefined;
}

/**
 * A document that is one long list, parsed a block of items at a time, so that they are never all objects at once.
 * An item that is not strict JSON throws a SyntaxError when it is reached.
 */
export function longList(bytes: Uint8Array): JsonTable | undefined {
  const marks = outerMarks(bytes);
  if (!marks || marks.length <= BLOCK_ITEMS) return undefined;
  const decoder = new TextDecoder();
  const length = marks.length - 1;
  let block = { first: NaN, items: [] as unknown[] };
  return {
    length,
    item(row) {
      const first = row - (row % BLOCK_ITEMS);
      if (first !== block.first) {
        const end = Math.min(first + BLOCK_ITEMS, length);
        block = {
          first,
          items: JSON.parse(`[${decoder.decode(bytes.subarray(marks[first] + 1, marks[end]))}]`) as unknown[],
        };
        if (block.items.length !== end - first) throw new SyntaxError('The list has an empty item.');
      }
      return block.items[row - first];
    },
  };
}

/** Indented JSON, such as a certificate, with each list of numbers on one line so that it can be read. */
export function jsonText(value: unknown): string {
  // JSON strings hold no line breaks, so a match is never inside one.
  const lists = /\[\n[\s\d.,e+-]+\]/g;
  const text = JSON.stringify(value, null, 2).replace(lists, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '));
  // JSON allows these raw, but a terminal would obey them.
  const controls = /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g;
  return `${text.replace(controls, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

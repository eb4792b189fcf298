/** Control characters other than the line feed, and those that reorder text. */
const CONTROLS = /(?!\n)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function spell(control: string): string {
  return control === '\t' ? ' ' : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Text that a terminal shows and does not obey. */
export function harmless(text: string): string {
  return text.replace(CONTROLS, spell);
}

/** The same on one line, so that a name cannot pose as a line of ours. */
export function harmlessLine(text: string): string {
  return harmless(text).replaceAll('\n', ' ');
}

/** Between what is typed into a field and the value that it stands for. */
export interface Spelling {
  show: (value: unknown) => string;
  /** Blank is undefined. Text that is not what was asked for is kept as text, so that the check can name it. */
  read: (text: string) => unknown;
}

const DECIMAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?$/i;

/** Moving the exponent keeps 7% at exactly 0.07, which 7 × 0.01 does not. */
function readNumber(text: string, shift = 0): number | string | undefined {
  const trimmed = text.trim();
  const match = DECIMAL.exec(trimmed);
  if (!match) return trimmed || undefined;
  const value = Number(`${match[1]}e${Number(match.at(2) ?? 0) + shift}`);
  return Number.isFinite(value) ? value : trimmed;
}

function show(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) return value.map(show).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export const asText: Spelling = { show, read: (text) => (text.trim() ? text : undefined) };

export const asNumber: Spelling = { show, read: (text) => readNumber(text) };

export const asPercent: Spelling = {
  show: (value) => show(typeof value === 'number' ? readNumber(String(value), 2) : value),
  read: (text) => readNumber(text.replace(/%\s*$/, ''), -2),
};

export const asList: Spelling = {
  show,
  read(text) {
    const items = text.split(',').flatMap((item) => readNumber(item) ?? []);
    return items.length ? items : undefined;
  },
};

import type { DecimalMark } from './plain-number.ts';
import { tidy } from './text.ts';

export interface Amount {
  readonly value: number;
  /** The percent sign, currency or unit beside the digits, or ''. */
  readonly unit: string;
}

const LONGEST_NUMBER = 400;
const CODES = 'USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|kr\\.?|Fr\\.|Rs\\.?|zł|Kč';
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|${CODES}`;
const WHOLE_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, 'u');
const AMOUNT = new RegExp(
  String.raw`^([+-]?) ?(${CURRENCY}|%)? ?([+(-]?) ?([\d.,](?:[\d.,' ]*[\d.,])?)(?:[eEdD]([+-]?\d{1,4}))?([)-]?)` +
    String.raw`( ?(?:${CURRENCY}|[%‰]|°[CF]?)(?:/\p{L}+)?| \p{L}[\p{L}/²³]{0,9})?$`,
  'u',
);
const DIGITS = {
  '.': /^(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};
const PLAIN_DECIMAL = /^-?\d{1,20}([.,])\d{1,20}$/;
const ONE_GROUP = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const SHIFTS: Partial<Record<string, number>> = { '%': -2, '‰': -3 };

/** A number as people write it: with any grouping, an accountant's minus, a currency, a unit or a percent sign. */
export function readAmount(cell: string, mark: DecimalMark): Amount | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  const text = tidy(cell)
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replace(/^'|^="(.*)"$/, '$1');
  const bracketed = text.startsWith('(') && text.endsWith(')');
  const match = AMOUNT.exec(bracketed ? text.slice(1, -1).trim() : text);
  if (!match) return undefined;
  const [, outer = '', prefix = '', inner = '', body = '', exponent = '0', closing = '', suffix = ''] =
    match as Partial<string[]>;
  const signs = [bracketed ? '-' : '', outer, inner, closing === ')' ? '' : closing].join('');
  const parts = DIGITS[mark].exec(body);
  if (!parts || signs.length > 1 || (inner === '(') !== (closing === ')') || (prefix && suffix)) return undefined;
  const [, whole = '', , fraction = ''] = parts as Partial<string[]>;
  const unit = prefix || suffix.trim();
  // Moving the exponent rounds once, where dividing by 100 would round twice.
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) + (SHIFTS[unit] ?? 0)}`);
  return Number.isFinite(size) ? { value: signs === '-' || signs === '(' ? -size : size, unit } : undefined;
}

export function isCurrency(unit: string): boolean {
  return WHOLE_CURRENCY.test(unit);
}

export function isShare(unit: string): boolean {
  return SHIFTS[unit] !== undefined;
}

/** The decimal mark that a cell proves, `either` for such as 1,234, or undefined if it says nothing. */
export function markShownBy(cell: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  // The usual cell is told by its shape, since a file with three decimals throughout has every sampled cell asked.
  const plain = PLAIN_DECIMAL.exec(cell);
  if (plain) return ONE_GROUP.test(cell) ? 'either' : (plain[1] as DecimalMark);
  const [point, comma] = [readAmount(cell, '.'), readAmount(cell, ',')];
  if (point && comma) return point.value === comma.value ? undefined : 'either';
  return point ? '.' : comma && ',';
}

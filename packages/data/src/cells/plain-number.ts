export type DecimalMark = '.' | ',';

const [PLUS, COMMA, MINUS, POINT, ZERO, LOWER_E] = [0x2b, 0x2c, 0x2d, 0x2e, 0x30, 0x65];
/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MOST_LOW_DIGITS = 7;
const SPLITTER = 2 ** 27 + 1;
const SLACK = 2 ** -40;

/** a·b − fl(a·b), exactly (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * (high·scale + low) / divisor correctly rounded, or NaN where that is too close to call. All four are exact integers.
 *
 * The numerator is p + t with p = fl(high·scale) and t an exact small integer. With q = fl(p / divisor) the remainder
 * p − q·divisor is exact too, so the true value is q + c, where c takes two roundings. Rounding is monotone: if both ends
 * of a far wider interval around c give one double, the true value gives it too.
 */
function divideLong(high: number, scale: number, low: number, divisor: number): number {
  const product = high * scale;
  const quotient = product / divisor;
  const remainder = product - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(high, scale) + low)) / divisor;
  const rounded = quotient + correction * (1 + SLACK);
  return rounded === quotient + correction * (1 - SLACK) ? rounded : NaN;
}

/**
 * The signed decimal that fills `text` from `from` up to `to`, perhaps with thousands grouped by the other mark, or with
 * an exponent. Anything else gives NaN.
 *
 * The result is the double that `Number` gives, without making a string for it. Up to 15 digits, the digits as an integer
 * and the power of ten are exact, so their quotient is rounded once. Up to 22, see `divideLong`.
 */
export function readPlainNumber(text: string, mark: DecimalMark, from = 0, to = text.length): number {
  if (from >= to) return NaN;
  const markCode = mark === '.' ? POINT : COMMA;
  const groupCode = POINT + COMMA - markCode;
  const sign = text.charCodeAt(from);
  const start = sign === MINUS || sign === PLUS ? from + 1 : from;
  let high = 0;
  let low = 0;
  let digits = 0;
  let lowDigits = 0;
  let beforeMark = -1;
  let beforeGroup = -1;
  let at = start;
  for (; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      digits++;
      if (high < 1e14) high = high * 10 + (code - ZERO);
      else {
        low = low * 10 + (code - ZERO);
        lowDigits++;
      }
    } else if (code === markCode && beforeMark < 0) beforeMark = digits;
    else if (code === groupCode && beforeMark < 0) {
      const grouped = beforeGroup < 0 ? digits <= 3 && text.charCodeAt(start) > ZERO : digits - beforeGroup === 3;
      if (!grouped) return NaN;
      beforeGroup = digits;
    } else break;
  }
  if (beforeMark < 0) beforeMark = digits;
  if (digits === 0 || (beforeGroup >= 0 && beforeMark - beforeGroup !== 3)) return NaN;
  if (at < to) {
    if (beforeGroup >= 0 || (text.charCodeAt(at) | 32) !== LOWER_E) return NaN;
  } else if (digits - beforeMark < POWERS_OF_TEN.length && lowDigits <= MOST_LOW_DIGITS) {
    const divisor = POWERS_OF_TEN[digits - beforeMark];
    const size = lowDigits === 0 ? high / divisor : divideLong(high, POWERS_OF_TEN[lowDigits], low, divisor);
    if (!Number.isNaN(size)) return sign === MINUS ? -size : size;
  }
  return readByEngine(text.slice(from, to), mark, beforeGroup >= 0);
}

function readByEngine(text: string, mark: DecimalMark, isGrouped: boolean): number {
  const ungrouped = isGrouped ? text.replaceAll(mark === '.' ? ',' : '.', '') : text;
  const value = Number(mark === '.' ? ungrouped : ungrouped.replace(',', '.'));
  return Number.isFinite(value) ? value : NaN;
}

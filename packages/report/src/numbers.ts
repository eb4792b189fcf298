type Rounding = 'ceil' | 'floor' | 'halfExpand';

/** A decision with more significant digits than this is shown rounded, and marked as such. */
const DECISION_DIGITS = 7;

const formats = new Map<string, Intl.NumberFormat>();

/** Intl rounds a number's shortest decimal spelling, so 0.07 is exactly 7%. Making a formatter is slow. */
function format(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  formats.set(key, formatter);
  return formatter.format(value).replace('E', 'e');
}

function significantDigits(value: number): number {
  return value.toExponential().replace(/e.*|\D/g, '').length;
}

/** A figure for reading. Whole digits are never rounded away. A missing one is a dash. */
export function formatNumber(value: number | null, digits = 6, roundingMode: Rounding = 'halfExpand'): string {
  if (value === null || Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) {
    return format(value, { notation: 'scientific', maximumSignificantDigits: digits, roundingMode });
  }
  if (size >= 10 ** digits) return format(value, { maximumFractionDigits: 0, roundingMode });
  return format(value, { maximumSignificantDigits: digits, roundingMode });
}

/** A variable's value: exact, or marked with ≈, since only the exact number is certified. */
export function formatDecision(value: number): string {
  if (Number.isSafeInteger(value) || significantDigits(value) <= DECISION_DIGITS) return formatNumber(value, 17);
  return `≈ ${formatNumber(value, DECISION_DIGITS)}`;
}

/** An upper limit on a probability. It is rounded up, so it never promises more than was shown. */
export function formatRisk(risk: number): string {
  const maximumSignificantDigits = significantDigits(risk) <= 6 ? 6 : 3;
  const form = risk > 0 && risk < 1e-6 ? ({ notation: 'scientific' } as const) : ({ style: 'percent' } as const);
  return format(risk, { ...form, maximumSignificantDigits, roundingMode: 'ceil' });
}

/** A lower limit on a probability. It is rounded down, two digits past its nines, so it never reads as 100%. */
export function formatConfidence(confidence: number): string {
  const nines = confidence < 1 ? Math.ceil(-Math.log10(1 - confidence)) : 0;
  const maximumSignificantDigits = Math.max(4, nines + 2);
  return format(confidence, { style: 'percent', maximumSignificantDigits, roundingMode: 'floor' });
}

/** An observed share. Only none reads as 0%, and only all as 100%. */
export function formatShare(share: number | null): string {
  if (share === null) return '–';
  if (share > 0 && share < 0.0005) return '<0.1%';
  if (share < 1 && share >= 0.9995) return '>99.9%';
  return format(share, { style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 });
}

/** An upper limit on a probability, given as its logarithm to base 10 because it may underflow. */
export function formatLog10Risk(log10: number): string {
  return log10 < -300 ? `<1e${Math.ceil(Math.max(log10, -1e9))}` : formatRisk(Math.min(1, 10 ** log10));
}

/** Such as `1 row` or `1,200 rows`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

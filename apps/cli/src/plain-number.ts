/** NaN unless the text is a decimal number. Number alone would read nothing as 0, and accept hexadecimal. */
export function plainNumber(text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

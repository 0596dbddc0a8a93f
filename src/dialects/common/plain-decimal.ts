/**
 * A JSON number without its exponent, with every digit and its scale: `1.50e-2` is `0.0150`.
 * `undefined` if that takes more than `mostDigits`, so that a short text cannot ask for a huge one.
 */
export function plainDecimal(literal: string, mostDigits: number): string | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(literal) ?? [];
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (Math.max(point, digits.length) + Math.max(1 - point, 0) > mostDigits) return undefined;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  const before = digits
    .slice(0, point)
    .padEnd(point, '0')
    .replace(/^0+(?=\d)/, '');
  return point < digits.length ? `${sign}${before}.${digits.slice(point)}` : sign + before;
}

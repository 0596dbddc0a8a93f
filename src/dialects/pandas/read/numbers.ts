import { kindOf, literalNumber } from '../../../kit/index.js';

/** The `parseFloat` hook. It keeps what a double would hide: that 1.0 is a float, and any further digits. */
export function readReal(text: string): unknown {
  const value = Number(text);
  const isHidden = Number.isInteger(value) || !Number.isFinite(value) || (text.length > 15 && `${value}` !== text);
  return isHidden ? literalNumber(text) : value;
}

/** Whether it is how some writer spells a double: in up to 17 digits, or as pandas does, to 15 places. */
export function isDouble(cell: unknown): boolean {
  if (kindOf(cell) !== 'json-number') return typeof cell === 'number';
  const [, whole = '', fraction = ''] = /^-?(\d+)(?:\.(\d+))?/.exec(String(cell)) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  if (!Number.isFinite(Number(cell)) || (Number(cell) === 0 && digits !== '')) return false;
  return digits.length <= 17 || (fraction.length <= 15 && whole.length <= 16);
}

export function isInteger(cell: unknown): boolean {
  return typeof cell === 'bigint' || Number.isSafeInteger(cell);
}

/** A bare integer that is the text of a double, such as 1e20 written out, was a number where bigints have a tag. */
export function restoreDouble(value: unknown): unknown {
  return typeof value === 'bigint' && String(Number(value)) === String(value) ? Number(value) : value;
}

/** The document is complete. */
export const END = 0;
/** The text ran out; `feed` more of it. */
export const MORE = 1;
export const BEGIN_OBJECT = 2;
export const BEGIN_ARRAY = 3;
export const END_OBJECT = 4;
export const END_ARRAY = 5;
export const KEY = 6;
export const STRING = 7;
export const INTEGER = 8;
/** A number with a fraction or an exponent. */
export const REAL = 9;
/** `NaN`, `Infinity` or `-Infinity`. */
export const CONSTANT = 10;
export const TRUE = 11;
export const FALSE = 12;
export const NULL = 13;
/** This and the two below are given only with the scanner's `punctuation` option. */
export const COMMA = 14;
export const COLON = 15;
export const COMMENT = 16;

export function opens(token: number): boolean {
  return token === BEGIN_OBJECT || token === BEGIN_ARRAY;
}

export function closes(token: number): boolean {
  return token === END_OBJECT || token === END_ARRAY;
}

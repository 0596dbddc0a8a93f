export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const RECORD_SEPARATOR = 30;
export const SPACE = 32;
export const QUOTE = 34;
export const APOSTROPHE = 39;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const NINE = 57;
export const COLON = 58;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const LOWER_E = 101;
export const LOWER_F = 102;
export const LOWER_N = 110;
export const LOWER_T = 116;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;
export const NONE = -1;

/** `NONE` past the end: one read out of bounds would make the engine drop its integer code for good. */
export function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : NONE;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export function isSpace(code: number): boolean {
  return code === SPACE || code === LINE_FEED || code === RETURN || code === TAB;
}

export function isExponentMark(code: number): boolean {
  return (code | 32) === LOWER_E;
}

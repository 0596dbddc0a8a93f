// What the characters around a piece of text tell about it, without parsing.

import * as Char from '../../../text/grammar/characters.js';
import { codeAt, isSpace } from '../../../text/grammar/characters.js';

export function startsValue(text: string, start: number): boolean {
  const before = start > 0 ? text.charCodeAt(start - 1) : Char.SPACE;
  return before === Char.COMMA || before === Char.COLON || before === Char.OPEN_BRACKET || isSpace(before);
}

export function isEndOfValue(text: string, end: number): boolean {
  const after = codeAt(text, end);
  return endsValue(after) || isSpace(after) || after === Char.NONE;
}

function endsValue(code: number): boolean {
  return code === Char.COMMA || code === Char.CLOSE_BRACKET || code === Char.CLOSE_BRACE;
}

/** Letters of `true`, `false`, `null`, `NaN` and `Infinity`, and the rest that can stand between strings. */
const BETWEEN_STRINGS = /[\s\d,:[\]{}.+\-EINaefilnrstuy]/;

/**
 * Whether what stands just before `start` shows that it is inside a string of a valid document.
 * A `false` may be wrong, which the caller finds out by counting; a `true` never is.
 */
export function isSurelyInString(text: string, start: number): boolean {
  let following = Char.NONE;
  for (let index = start - 1; index >= 0 && index > start - 40; index--) {
    const code = text.charCodeAt(index);
    if (code === Char.QUOTE) {
      let backslashes = 0;
      while (index > backslashes && text.charCodeAt(index - backslashes - 1) === Char.BACKSLASH) backslashes++;
      return backslashes % 2 === 1 || !(following === Char.COLON || endsValue(following));
    }
    if (code > Char.COLON && !BETWEEN_STRINGS.test(text[index] as string)) return true;
    if (!isSpace(code)) following = code;
  }
  return false;
}

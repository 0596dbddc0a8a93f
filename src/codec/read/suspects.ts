// Finds, without parsing, each place where the built-in parser might change a number. A number of up to
// 15 digits with an exponent of up to two always survives it, so only long runs and long exponents matter.

import * as Char from '../../text/characters.js';
import { codeAt, isDigit, isExponentMark, isSpace } from '../../text/characters.js';

const RUN = 16;
const LONG_EXPONENT = /\d[eE][-+\d]\d\d/g;
/** Past this share of long numbers, our reader is quicker than checking them and then parsing them again. */
const DENSE = 0.45;

/** Start and end of each suspect, in pairs. */
export type Spans = number[];

function isInRun(code: number): boolean {
  return code <= Char.NINE && code >= Char.DOT;
}

function isInNumber(code: number): boolean {
  return isDigit(code) || code === Char.DOT || code === Char.MINUS || code === Char.PLUS || isExponentMark(code);
}

/** All numbers and constants that need a look, in order; `undefined` if the text is mostly such numbers. */
export function findSuspects(text: string, withConstants: boolean): Spans | undefined {
  const spans: Spans = [];
  let covered = 0;
  // A run of 16 holds one of every 16th character, and one of the two that stand 8 away from that.
  for (let index = RUN - 1; index < text.length; index += RUN) {
    if (!isInRun(text.charCodeAt(index))) continue;
    if (!isInRun(text.charCodeAt(index - RUN / 2)) && !isInRun(codeAt(text, index + RUN / 2))) continue;
    let start = index;
    let end = index + 1;
    while (start > 0 && isInRun(text.charCodeAt(start - 1))) start--;
    while (isInRun(codeAt(text, end))) end++;
    if (end - start < RUN) continue;
    const count = spans.length;
    index = addNumber(spans, text, start, end) - 1;
    if (spans.length === count) continue;
    covered += end - start;
    if (count > 64 && covered > index * DENSE) return undefined;
  }

  const runCount = spans.length;
  for (LONG_EXPONENT.lastIndex = 0; LONG_EXPONENT.test(text); ) {
    const end = LONG_EXPONENT.lastIndex;
    if (isDigit(text.charCodeAt(end - 3)) || isDigit(codeAt(text, end))) {
      LONG_EXPONENT.lastIndex = addNumber(spans, text, end - 5, end);
    }
  }
  if (withConstants) {
    for (const word of ['NaN', 'Infinity']) {
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        addToken(spans, text, word !== 'NaN' && text[at - 1] === '-' ? at - 1 : at, at + word.length);
      }
    }
  }
  return spans.length > runCount && spans.length > 2 ? inOrder(spans) : spans;
}

/** Widens a part of a number to all of it, and returns where it ends. */
function addNumber(spans: Spans, text: string, from: number, to: number): number {
  let start = from;
  let end = to;
  while (start > 0 && isInNumber(text.charCodeAt(start - 1))) start--;
  while (isInNumber(codeAt(text, end))) end++;
  addToken(spans, text, start, end);
  return end;
}

function addToken(spans: Spans, text: string, start: number, end: number): void {
  const before = start > 0 ? text.charCodeAt(start - 1) : Char.SPACE;
  if (before !== Char.COLON && before !== Char.COMMA && before !== Char.OPEN_BRACKET && !isSpace(before)) return;
  const after = end < text.length ? text.charCodeAt(end) : Char.SPACE;
  if (endsValue(after) || isSpace(after)) spans.push(start, end);
}

function endsValue(code: number): boolean {
  return code === Char.COMMA || code === Char.CLOSE_BRACKET || code === Char.CLOSE_BRACE;
}

function inOrder(spans: Spans): Spans {
  const ends = new Map<number, number>();
  for (let index = 0; index < spans.length; index += 2) ends.set(spans[index] as number, spans[index + 1] as number);
  return [...ends].sort((a, b) => a[0] - b[0]).flat();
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

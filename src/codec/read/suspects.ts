// Finds, without parsing, each place where the built-in parser might change a number. A number of up to
// 15 digits with an exponent of up to two always survives it, so only long runs and long exponents matter.

import * as Char from '../../text/characters.js';
import { codeAt, isDigit, isSpace } from '../../text/characters.js';
import { Decimal } from '../../text/decimal.js';
import type { ReadPlan } from './plan.js';

const RUN = 16;
/** From one suspect in this many characters, our reader is quicker than swapping them all out and back. */
const DENSE = 48;

/** Start and end of each suspect, in pairs. */
export type Spans = number[];

/** What writing might spell otherwise: a fraction that ends in 0, an exponent, -0, a small fraction. */
const RESPELLED = /\.\d*0(?!\d)|\d(?=[eE][-+\d])|-0(?![.\d])|\.000000/g;

const decimal = new Decimal();
let longExponent: RegExp | undefined;

function compileLongExponent(): RegExp {
  const pattern = /\d[eE][-+\d]\d\d/g;
  // V8 plans how to skip through text from the first text of each width. A dull one gives the best plan.
  for (const filler of 'x\u0100') pattern.test(filler.repeat(1024));
  return pattern;
}

function isInRun(code: number): boolean {
  return code <= Char.NINE && code >= Char.MINUS;
}

/** The numbers and constants that need more than a double, in order; `undefined` if they are most of the text. */
export function findSuspects(text: string, { scanning, numbers }: ReadPlan): Spans | undefined {
  const { maxDigits, syntax } = scanning;
  const spans: Spans = [];
  let checked = 0;
  // A run of 16 holds one of every 16th character, and one of the two that stand 8 away from that.
  for (let index = RUN - 1; index < text.length; index += RUN) {
    if (!isInRun(text.charCodeAt(index))) continue;
    if (!isInRun(text.charCodeAt(index - RUN / 2)) && !isInRun(codeAt(text, index + RUN / 2))) continue;
    let start = startOfRun(text, index, checked);
    if (!isInRun(codeAt(text, start + RUN - 1))) continue;
    // Long numbers come in rows, so try each next one where it starts.
    do {
      checked = checkNumber(spans, text, start, maxDigits);
      if (checked - start < RUN) break;
      start = checked + 1;
      while (start < checked + 4 && !isInRun(codeAt(text, start))) start++;
      if (spans.length > 64 && spans.length * DENSE > 2 * checked) return undefined;
    } while (isInRun(codeAt(text, start)) && isInRun(codeAt(text, start + RUN - 1)));
    index = checked - 1;
  }

  const runCount = spans.length;
  longExponent ??= compileLongExponent();
  for (longExponent.lastIndex = 0; longExponent.test(text); ) {
    const end = longExponent.lastIndex;
    if (isDigit(text.charCodeAt(end - 3)) || isDigit(codeAt(text, end))) {
      longExponent.lastIndex = Math.max(end, checkNumber(spans, text, startOfRun(text, end - 5, 0), maxDigits));
    }
  }
  if (numbers === 'text') {
    for (RESPELLED.lastIndex = 0; RESPELLED.test(text); ) {
      const end = RESPELLED.lastIndex;
      RESPELLED.lastIndex = Math.max(end, checkNumber(spans, text, startOfRun(text, end - 1, 0), 0));
      if (spans.length - runCount > 64 && (spans.length - runCount) * DENSE > 2 * end) return undefined;
    }
  }
  if (syntax === 'python') {
    for (const word of ['NaN', 'Infinity']) {
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        const start = word !== 'NaN' && text[at - 1] === '-' ? at - 1 : at;
        if (startsValue(text, start) && isEndOfValue(text, at + word.length)) spans.push(start, at + word.length);
      }
    }
  }
  return spans.length > runCount && spans.length > 2 ? inOrder(spans) : spans;
}

function startOfRun(text: string, inside: number, least: number): number {
  let start = inside;
  while (start > least && isInRun(text.charCodeAt(start - 1))) start--;
  return start;
}

/** Adds what stands at `start` if it needs more than a double, or is longer than `maxDigits`. Returns where its run ends. */
function checkNumber(spans: Spans, text: string, start: number, maxDigits: number): number {
  let end = startsValue(text, start) ? decimal.scan(text, start) : -1;
  if (end >= 0 && isEndOfValue(text, end)) {
    const isSure = (decimal.isInteger && end - start > 17) || end - start > maxDigits;
    if (isSure || !(Math.abs(decimal.exactDouble(text, start, end)) <= Number.MAX_SAFE_INTEGER)) spans.push(start, end);
    return end;
  }
  // The digits of a long exponent are a run of their own, and the search for those finds their number.
  for (end = start + 1; isInRun(codeAt(text, end)); ) end++;
  return end;
}

function startsValue(text: string, start: number): boolean {
  const before = start > 0 ? text.charCodeAt(start - 1) : Char.SPACE;
  return before === Char.COMMA || before === Char.COLON || before === Char.OPEN_BRACKET || isSpace(before);
}

function isEndOfValue(text: string, end: number): boolean {
  const after = codeAt(text, end);
  return endsValue(after) || isSpace(after) || after === Char.NONE;
}

function endsValue(code: number): boolean {
  return code === Char.COMMA || code === Char.CLOSE_BRACKET || code === Char.CLOSE_BRACE;
}

function inOrder(spans: Spans): Spans {
  if (spans.every((offset, index) => index === 0 || offset > (spans[index - 1] as number))) return spans;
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

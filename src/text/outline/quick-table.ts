// A fast path for `tabulate`, on bytes, which the engine reads twice as fast as a string. It is right because it takes
// only what the scanner takes: an array or object of JSON or JSONC within the limits. At anything else it gives up, and
// the scanner starts over. Its loops test characters in place, since a call to another module slows them.

import * as Char from '../grammar/characters.js';
import { JSON_ESCAPE } from '../grammar/lexer.js';
import type { ScannerOptions } from '../grammar/scanner.js';
import { Table } from './table.js';

const ASTERISK = 42;
const PIECE_LENGTH = 4096;

// biome-ignore lint/complexity/noExcessiveCognitiveComplexity: a state machine: key, value, closing brackets, comma
export function tabulateQuickly(text: string, options: ScannerOptions): Table | undefined {
  const { syntax, maxDepth = Infinity, maxDigits = Infinity } = options;
  if (syntax === 'json5') return undefined;
  const isJsonc = syntax === 'jsonc';
  const bytes = oneByteEach(text);
  const table = new Table(text);
  const outerClosers: number[] = [];
  let closer = Char.NONE;
  for (let index = endOfGap(bytes, 0, isJsonc); ; ) {
    const memberStart = index;
    let keyEnd = index;
    if (closer === Char.CLOSE_BRACE) {
      if (bytes[index] !== Char.QUOTE) return undefined;
      keyEnd = endOfString(bytes, index, text);
      index = endOfGap(bytes, keyEnd, isJsonc);
      if (bytes[index] !== Char.COLON) return undefined;
      index = endOfGap(bytes, index + 1, isJsonc);
    }

    const first = bytes[index] as number;
    const opens = first === Char.OPEN_BRACE || first === Char.OPEN_BRACKET;
    let end = index + 1;
    if (first === Char.QUOTE) end = endOfString(bytes, index, text);
    else if (first <= Char.NINE) end = endOfNumber(bytes, index, maxDigits);
    else if (!opens) end = endOfLiteral(text, index, first);
    table.add(memberStart, keyEnd, index, end);
    if (opens) {
      if (outerClosers.push(closer) > maxDepth) return undefined;
      closer = first === Char.OPEN_BRACE ? Char.CLOSE_BRACE : Char.CLOSE_BRACKET;
      table.enter();
    } else if (closer === Char.NONE) return undefined;

    let wantsMember = opens;
    let mayClose = true;
    for (index = end; ; index++) {
      index = endOfGap(bytes, index, isJsonc);
      if (bytes[index] === Char.COMMA && !wantsMember) {
        wantsMember = true;
        mayClose = isJsonc;
      } else if (bytes[index] === closer && mayClose) {
        table.leave(index + 1);
        closer = outerClosers.pop() as number;
        wantsMember = false;
        if (closer === Char.NONE) return endOfGap(bytes, index + 1, isJsonc) === text.length ? table : undefined;
      } else break;
    }
    if (!wantsMember) return undefined;
  }
}

/** ASCII as it is, another byte for each other UTF-16 unit, and a zero at the end, which stops every loop. */
function oneByteEach(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length + 1);
  const encoder = new TextEncoder();
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    const end = Math.min(start + PIECE_LENGTH, text.length);
    if (encoder.encodeInto(text.slice(start, end), bytes.subarray(start, end)).read === end - start) continue;
    for (let index = start; index < end; index++) bytes[index] = Math.min(text.charCodeAt(index), 255);
  }
  return bytes;
}

function endOfGap(bytes: Uint8Array, start: number, isJsonc: boolean): number {
  const index = endOfSpace(bytes, start);
  return isJsonc && bytes[index] === Char.SLASH ? endOfComments(bytes, index) : index;
}

function endOfSpace(bytes: Uint8Array, start: number): number {
  let index = start;
  let code = bytes[index] as number;
  while (
    code <= Char.SPACE &&
    (code === Char.SPACE || code === Char.LINE_FEED || code === Char.RETURN || code === Char.TAB)
  ) {
    code = bytes[++index] as number;
  }
  return index;
}

/** Passes comments and the white space after them. It stops at a fault, and may stop at a control character. */
function endOfComments(bytes: Uint8Array, start: number): number {
  let passed = start;
  while (bytes[passed] === Char.SLASH) {
    let index = passed + 2;
    if (bytes[passed + 1] === Char.SLASH) {
      while ((bytes[index] as number) > Char.RETURN || bytes[index] === Char.TAB) index++;
    } else if (bytes[passed + 1] === ASTERISK) {
      while (bytes[index] !== 0 && !(bytes[index] === ASTERISK && bytes[index + 1] === Char.SLASH)) index++;
      if (bytes[index] === 0) break;
      index += 2;
    } else break;
    passed = endOfSpace(bytes, index);
  }
  return passed;
}

// At a fault these give the end of the text, where nothing can follow.

function endOfString(bytes: Uint8Array, start: number, text: string): number {
  for (let index = start + 1; ; index++) {
    const code = bytes[index] as number;
    if (code === Char.QUOTE) return index + 1;
    if (code < Char.SPACE) return text.length;
    if (code === Char.BACKSLASH) {
      JSON_ESCAPE.lastIndex = index++;
      if (!JSON_ESCAPE.test(text)) return text.length;
    }
  }
}

function endOfLiteral(text: string, start: number, first: number): number {
  const word = first === Char.LOWER_T ? 'true' : first === Char.LOWER_F ? 'false' : 'null';
  return text.startsWith(word, start) ? start + word.length : text.length;
}

function endOfNumber(bytes: Uint8Array, start: number, maxLength: number): number {
  let index = bytes[start] === Char.MINUS ? start + 1 : start;
  index = bytes[index] === Char.ZERO ? index + 1 : endOfDigits(bytes, index);
  if (bytes[index] === Char.DOT) index = endOfDigits(bytes, index + 1);
  if (((bytes[index] as number) | 32) === Char.LOWER_E) {
    const hasSign = bytes[index + 1] === Char.PLUS || bytes[index + 1] === Char.MINUS;
    index = endOfDigits(bytes, index + (hasSign ? 2 : 1));
  }
  return index - start > maxLength ? bytes.length - 1 : index;
}

function endOfDigits(bytes: Uint8Array, start: number): number {
  let index = start;
  while (((bytes[index] as number) - Char.ZERO) >>> 0 <= 9) index++;
  return index > start ? index : bytes.length - 1;
}

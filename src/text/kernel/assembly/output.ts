// Writes the tokens of matches. White space goes before the token that needs it, as the formatter has it.

import { OUTPUT } from '../protocol';
import { copyUnescaped } from './escapes';
import { all, copy, LINE_FEED, SPACE } from './lanes';
import { indentByte, indentWidth, matchLevel, stepCount } from './task';

/** The end of what has been written. */
export let out: usize = OUTPUT;

export function clearOutput(): void {
  out = OUTPUT;
}

export function writeByte(byte: u32): void {
  store<u8>(out++, byte);
}

export function writeBytes(from: usize, to: usize): void {
  out = inline.always(copy(out, from, to));
}

export function writeUnescaped(from: usize, to: usize, form: i32): void {
  out = copyUnescaped(out, from, to, form);
}

export function writeGap(): void {
  store<u8>(out, SPACE);
  out += <usize>(indentWidth !== 0);
}

/** Starts the line of something inside `depth` containers, if lines are broken. */
export function writeLineStart(depth: i32): void {
  if (indentWidth === 0) return;
  const end = out + 1 + (depth - stepCount + matchLevel) * indentWidth;
  const indent = all(indentByte);
  store<u8>(out, LINE_FEED);
  let at = out + 1;
  do {
    v128.store(at, indent);
    v128.store(at, indent, 16);
    at += 32;
  } while (at < end);
  out = end;
}
